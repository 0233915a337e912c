package dev.dashpot.kernel;

import org.jspecify.annotations.Nullable;

/** The plain form of {@link SimdSquaredLoop}. */
final class PlainSquaredLoop implements LossLoop {
  @Override
  public void add(
      double[] margins,
      double[] labels,
      double @Nullable [] weights,
      double parameter,
      int count,
      double[] slopes,
      double[] scratch,
      double[] sums,
      int at) {
    for (int i = 0; i < count; i++) {
      double residual = margins[i] - labels[i];
      slopes[i] = weights == null ? residual : residual * weights[i];
      sums[at + LOSS_LANES] += 0.5 * residual * slopes[i];
      sums[at + SLOPE_LANES] += slopes[i];
    }
  }
}
