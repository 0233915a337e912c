package dev.dashpot.solver;

/**
 * What a {@link Listener} sees of one iteration. What concerns the iterate is worked out on
 * request, so ask for it before the listener returns.
 */
public final class Iteration {
  private final Result.Effort effort;
  private final double objective;
  private final double gap;
  private final Iterate iterate;

  Iteration(Result.Effort effort, double objective, double gap, Iterate iterate) {
    this.effort = effort;
    this.objective = objective;
    this.gap = gap;
    this.iterate = iterate;
  }

  /** Returns the number of steps taken, which is 0 at the start. */
  public int index() {
    return effort.iterations();
  }

  /** Returns the passes so far, counted as in {@link Result#passes}. */
  public double passes() {
    return effort.passes();
  }

  /** Returns the wall-clock time so far, set-up included. */
  public double seconds() {
    return effort.seconds();
  }

  /** Returns the objective where the gradient was taken: for a momentum method, at q + look·p. */
  public double objective() {
    return objective;
  }

  /** Returns a running estimate of the relative gap. It promises nothing, and may be infinite. */
  public double gap() {
    return gap;
  }

  /** Returns a copy of the method's own iterate. */
  public double[] position() {
    return iterate.position();
  }

  /**
   * Returns the objective at the method's own iterate, which is what its theorems bound. That may
   * take an evaluation, which counts neither as a pass nor as time.
   */
  public double iterateObjective() {
    return iterate.objective();
  }

  /**
   * Returns the length of the gradient at the iterate, from the same evaluation. With l1 or bounds
   * it is that of the shortest subgradient.
   */
  public double gradientNorm() {
    return iterate.gradientNorm();
  }

  /**
   * Returns how often the method has been brought to rest: by its own rule, a raised L or a new
   * mass.
   */
  public int restarts() {
    return effort.restarts();
  }

  /** Returns the L now in use, or NaN if there is none, as before the first step. */
  public double lipschitz() {
    return effort.curvatures().greatest();
  }

  /** Returns the μ now in use, or NaN if there is none. */
  public double mu() {
    return effort.curvatures().least();
  }
}
