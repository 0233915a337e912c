package dev.dashpot.bench.peers;

import dev.dashpot.linear.Fit;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import java.time.Duration;

/**
 * Dashpot in a race: from bare arrays, knowing neither F*, L nor μ, and stopping by its own rule.
 */
public final class DashpotFit implements Contender {
  public static final int MOST_PASSES = 50_000;

  private final Goal goal;
  private final int threads;
  private final Solver solver;

  /**
   * @throws Capped if a trial run does not converge in time
   */
  public DashpotFit(Goal goal, Method method, int threads, Duration patience) {
    this.goal = goal;
    this.threads = threads;
    solver = Solver.create().withMethod(method).withTolerance(Goal.GAP).withMaxPasses(MOST_PASSES);
    Fit trial = goal.problem().withThreads(threads).fit(solver.withTimeLimit(patience));
    Result result = trial.result();
    if (result.status() != Status.CONVERGED) {
      throw new Capped(result.status().id(), result.seconds(), result.passes());
    }
    double gap = goal.gapAt(Goal.point(trial));
    if (!(gap <= Goal.GAP)) {
      throw new IllegalStateException("said converged at a gap of " + gap);
    }
  }

  @Override
  public Finish solve() {
    Fit fit = goal.problem().withThreads(threads).fit(solver);
    return new Finish(Goal.point(fit), fit.result().passes());
  }
}
