package dev.dashpot.linear.path;

import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.linear.mass.PathCache;
import dev.dashpot.linear.rows.RowSource;
import dev.dashpot.linear.run.LinearObjective;
import dev.dashpot.linear.run.Specification;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.threads.Workers;
import java.util.ArrayList;
import java.util.List;

/** Fits penalties in turn. Each fit takes over its neighbour's model, evaluation and Hessian. */
public final class Paths {
  private Paths() {}

  public static List<Result> fit(
      Specification problem,
      List<Strengths> penalties,
      Solver solver,
      double[] start,
      Runnable afterEachFit) {
    require(!penalties.isEmpty(), "there are no penalties to fit");
    Workers workers = problem.workers();
    RowSource rows = problem.open(workers);
    PathCache cache = new PathCache(true);
    List<Result> results = new ArrayList<>();
    for (Strengths penalty : penalties) {
      Specification penalised = problem.penalised(penalty.l1(), penalty.l2());
      double[] from = results.isEmpty() ? start : results.get(results.size() - 1).point();
      results.add(new LinearObjective(penalised, workers, rows, cache).minimise(solver, from));
      afterEachFit.run();
    }
    return results;
  }
}
