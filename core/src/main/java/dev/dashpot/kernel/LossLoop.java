package dev.dashpot.kernel;

import org.jspecify.annotations.Nullable;

/**
 * A loss's own fused loop over a buffer of margins. Row i is summed in lane i mod 8, so that its
 * plain and SIMD forms give the same bits.
 */
public interface LossLoop {
  /** Where, in the running sums of a loss, the lanes of the loss itself begin. */
  int LOSS_LANES = 0;

  /** Where the lanes of the summed slopes begin. */
  int SLOPE_LANES = Kernel.PADDING;

  /** Where the lanes of Π(1 + e) − 1 begin, whose log1p is still owed to the loss. */
  int PRODUCT_LANES = 2 * Kernel.PADDING;

  /** The length of the running sums of a loss. */
  int SUMS = 3 * Kernel.PADDING;

  /**
   * Writes the weighted slopes, and adds them and the weighted loss to the {@link #SUMS} cells from
   * {@code at}. All buffers are padded, and it may overwrite their padding and {@code scratch}.
   *
   * @param parameter a number of the loss's own, such as the positive label
   */
  void add(
      double[] margins,
      double[] labels,
      double @Nullable [] weights,
      double parameter,
      int count,
      double[] slopes,
      double[] scratch,
      double[] sums,
      int at);

  /**
   * Returns a loop that moves from this plain form to its nested class {@code Simd}, as the kernel
   * does. That is loaded by name, so that nothing links against the vector module before its time.
   */
  static LossLoop tiered(LossLoop plain) {
    if (Kernels.KERNEL instanceof TieredKernel) {
      return new TieredLoop(plain);
    }
    return Kernels.KERNEL instanceof PlainKernel ? plain : TieredLoop.simd(plain);
  }
}
