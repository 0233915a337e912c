package dev.dashpot.cli.timing;

import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.Iteration;
import dev.dashpot.solver.Listener;
import dev.dashpot.solver.Solver;

/**
 * What "time to tolerance" means, in {@code compare} and in the benchmarks: from the start of a
 * fit, set-up included, to the first iteration whose true gap (F − F*)/F* is within the tolerance.
 * As a listener it stops a run there, so a method is not charged for proving that it has arrived.
 * It serves one run at a time.
 */
public final class FinishLine implements Listener {
  private final double optimum;
  private final double tolerance;
  private double start;

  /** Takes F*, the objective of the {@link #reference} fit. */
  public FinishLine(double optimum, double tolerance) {
    this.optimum = optimum;
    this.tolerance = tolerance;
  }

  /** The fit that finds F*: {@code auto}, until rounding stops it. */
  public static Fit reference(Problem problem) {
    return problem.fit(Solver.create().withTolerance(0));
  }

  @Override
  public boolean proceed(Iteration iteration) {
    if (iteration.index() == 0) {
      start = Math.max(start, iteration.objective());
    }
    return !isReachedBy(iteration.objective());
  }

  public boolean isReachedBy(double objective) {
    return gap(objective) <= tolerance;
  }

  /** (F − F*)/F*. In an exact fit F* is only rounding, so there the start sets the scale. */
  public double gap(double objective) {
    return relative(Math.max(0, objective - optimum));
  }

  /** The same for F − F*. */
  public double relative(double excess) {
    return excess == 0 ? 0 : excess / Math.max(optimum, Math.ulp(start));
  }
}
