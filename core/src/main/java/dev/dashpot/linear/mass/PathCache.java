package dev.dashpot.linear.mass;

import dev.dashpot.linear.hessian.Gram;
import dev.dashpot.linear.pass.ColumnRanges;
import dev.dashpot.linear.pass.Sweeper;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What one fit along a path leaves for the next, none of which depends on the penalty. */
public final class PathCache {
  /** A single fit does not pay for copies, so it keeps only the statistics. */
  public final boolean keeps;

  public @Nullable ColumnRanges ranges;
  public double @Nullable [] deviations;
  @Nullable Gram gram;
  private double @Nullable [] point;
  private double[] gradient = new double[0];
  private double @Nullable [] shift;
  private double loss;

  public PathCache(boolean keeps) {
    this.keeps = keeps;
  }

  /** As {@link Sweeper#evaluate}, with no pass if the point is the last one. */
  public double evaluate(Sweeper sweeper, double[] at, double[] out) {
    if (!keeps) {
      return sweeper.evaluate(at, out);
    }
    if (!(Arrays.equals(at, point) && Arrays.equals(sweeper.shift, shift))) {
      loss = sweeper.evaluate(at, out);
      point = at.clone();
      shift = sweeper.shift;
      gradient = out.clone();
    }
    System.arraycopy(gradient, 0, out, 0, out.length);
    return loss;
  }
}
