package dev.dashpot.kernel;

import org.jspecify.annotations.Nullable;

/** A loss's own fused loop over a buffer of margins, in a plain form and perhaps a SIMD one. */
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
   * {@code at}. All buffers are padded, and it may overwrite {@code scratch}.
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
   * Returns this package's {@code Simd<name>Loop}, or its {@code Plain<name>Loop} if the kernel is
   * scalar. It is loaded by name, so that nothing links against the vector module where that is
   * missing.
   */
  static LossLoop named(String name) {
    String form = (Kernels.whyScalar().isPresent() ? "Plain" : "Simd") + name + "Loop";
    try {
      return Class.forName(LossLoop.class.getPackageName() + "." + form)
          .asSubclass(LossLoop.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError("there is no loop " + form, missing);
    }
  }
}
