package dev.dashpot.kernel;

/** The multiply-add of plain code that {@link UnfusedKernel} does not replace. */
final class Fused {
  /**
   * Whether the processor fuses it. A processor passes a NaN's payload on, and the JDK's stand-in,
   * which goes through {@code BigDecimal}, does not. Reading the JVM's flags would take 40 ms.
   */
  static final boolean IN_HARDWARE = keepsPayload();

  private Fused() {}

  private static boolean keepsPayload() {
    long marked = Double.doubleToRawLongBits(Double.NaN) + 1;
    return Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(marked), 1, 1)) == marked;
  }

  static double fma(double a, double b, double c) {
    return IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
  }

  static PlainKernel plainKernel() {
    return IN_HARDWARE ? new PlainKernel() : new UnfusedKernel();
  }
}
