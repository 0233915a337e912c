package dev.dashpot.solver;

import java.util.function.Supplier;

/** What a {@link Listener} sees of one iteration. All but {@link #position} is immutable. */
public final class Iteration {
  private final int index;
  private final double passes;
  private final double seconds;
  private final double objective;
  private final double gap;
  private final Supplier<double[]> position;

  Iteration(
      int index,
      double passes,
      double seconds,
      double objective,
      double gap,
      Supplier<double[]> position) {
    this.index = index;
    this.passes = passes;
    this.seconds = seconds;
    this.objective = objective;
    this.gap = gap;
    this.position = position;
  }

  /** Returns the number of steps taken, which is 0 at the start. */
  public int index() {
    return index;
  }

  /** Returns the passes so far, counted as in {@link Result#passes}. */
  public double passes() {
    return passes;
  }

  /** Returns the wall-clock time so far, set-up included. */
  public double seconds() {
    return seconds;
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
