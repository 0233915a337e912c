package dev.dashpot.kernel;

import static dev.dashpot.kernel.Kernels.KERNEL;

import org.jspecify.annotations.Nullable;

/** The plain form of {@link SimdLogisticLoop}. */
final class PlainLogisticLoop implements LossLoop {
  @Override
  public void add(
      double[] margins,
      double[] labels,
      double @Nullable [] weights,
      double positive,
      int count,
      double[] slopes,
      double[] scratch,
      double[] sums,
      int at) {
    KERNEL.decay(margins, slopes, count);
    for (int i = 0; i < count; i++) {
      double sign = labels[i] == positive ? -1 : 1;
      double against = margins[i] * sign;
      double e = slopes[i];
      slopes[i] = sign * (against < 0 ? e : 1) / (1 + e);
      if (weights == null) {
        sums[at + LOSS_LANES] += Math.max(against, 0);
        sums[at + PRODUCT_LANES] = sums[at + PRODUCT_LANES] * (1 + e) + e;
      } else {
        slopes[i] *= weights[i];
        sums[at + LOSS_LANES] += (Math.max(against, 0) + StrictMath.log1p(e)) * weights[i];
      }
      sums[at + SLOPE_LANES] += slopes[i];
    }
  }
}
