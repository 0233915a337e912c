package dev.dashpot.linear.mass;

import dev.dashpot.linear.hessian.Gram;
import dev.dashpot.linear.pass.ColumnRanges;
import dev.dashpot.linear.pass.Sweeper;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What one fit along a path leaves for the next, none of which depends on the penalty. */
public final class PathCache {
  private final boolean keeps;
  public @Nullable ColumnRanges ranges;
  public double @Nullable [] deviations;
  private @Nullable Gram gram;
  private double[] point = new double[0];
  private double[] gradient = new double[0];
  private double @Nullable [] shift;
  private double loss;

  /**
   * A single fit does not pay for copies: with {@code keeps} false, only the statistics are held.
   */
  public PathCache(boolean keeps) {
    this.keeps = keeps;
  }

  boolean keeps() {
    return keeps;
  }

  void keepGram(Gram taken) {
    gram = keeps ? taken.copy() : null;
  }

  @Nullable Gram takeGram() {
    Gram taken = gram;
    gram = null;
    return taken;
  }

  /** As {@link Sweeper#evaluate}, with no pass if the point is the last one. */
  public double evaluate(Sweeper sweeper, double[] at, double[] out) {
    return keeps || isLast(sweeper, at)
        ? evaluateAndKeep(sweeper, at, out)
        : sweeper.evaluate(at, out);
  }

  /** As {@link #evaluate}, for a point that will be asked for again. */
  double evaluateAndKeep(Sweeper sweeper, double[] at, double[] out) {
    if (!isLast(sweeper, at)) {
      loss = sweeper.evaluate(at, out);
      point = at.clone();
      shift = sweeper.shift;
      gradient = out.clone();
    }
    System.arraycopy(gradient, 0, out, 0, out.length);
    return loss;
  }

  private boolean isLast(Sweeper sweeper, double[] at) {
    return at.length > 0 && Arrays.equals(at, point) && Arrays.equals(sweeper.shift, shift);
  }
}
