package dev.dashpot.solver;

import dev.dashpot.solver.internal.Names;

/** How a run ended. Whatever it is, the result's point is finite. */
public enum Status {
  /** The gap is within the tolerance: see {@link Solver#withTolerance}. */
  CONVERGED("The gap is within the tolerance."),
  /** Another pass would have exceeded the limit. */
  PASS_LIMIT(
      "Allow more passes or loosen the tolerance. Of the methods, auto needs the fewest passes."),
  /** The time ran out. */
  TIME_LIMIT("Allow more time or loosen the tolerance. Of the methods, auto is the quickest."),
  /** Progress ended before the gap could be shown to be within the tolerance. */
  STALLED(
      "Progress ended short of the tolerance. A named method may be cycling or crawling: try auto. "
          + "Otherwise rounding is the limit: loosen the tolerance, add an l2 penalty, or drop nearly collinear columns. "
          + "For your own objective, check its gradient."),
  /** The objective rose and did not come back. */
  DIVERGED(
      "The step is too long. Lower the time step, raise the Lipschitz constant, or use the method auto or restart with neither."),
  /** There is no minimum at any finite point. */
  UNBOUNDED(
      "There is no finite minimum. For a classifier this means that the classes are separable, on all rows or on some, "
          + "so coefficients grow without limit. Every column that separates them needs a penalty, such as an l2 of 1/rows."),
  /** The listener stopped the run, or the thread was interrupted. The interrupt flag stays set. */
  CANCELLED("The run was stopped. Its point is the best so far, and can be the start of another.");

  private final String advice;

  Status(String advice) {
    this.advice = advice;
  }

  /** Returns the name in JSON, such as "pass-limit". */
  public String id() {
    return Names.of(this);
  }

  /** Returns what this ending means and what to try, in sentences fit to show to a user. */
  public String advice() {
    return advice;
  }
}
