package dev.dashpot.solver;

import java.util.function.Supplier;

/** What a {@link Listener} sees of one iteration. All but {@link #position} is immutable. */
public final class Iteration {
  private final Result.Effort effort;
  private final double objective;
  private final double gap;
  private final Supplier<double[]> position;

  Iteration(Result.Effort effort, double objective, double gap, Supplier<double[]> position) {
    this.effort = effort;
    this.objective = objective;
    this.gap = gap;
    this.position = position;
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

  /** Returns a copy of the method's own iterate. Call it before the listener returns. */
  public double[] position() {
    return position.get();
  }
}
