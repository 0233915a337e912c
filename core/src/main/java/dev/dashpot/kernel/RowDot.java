package dev.dashpot.kernel;

/**
 * One row's dot product, with the bits of {@link Kernel#dots} and no padding. It is always plain
 * code, so it is as quick in a service's first minute as later, and eight sums hide the latency
 * that bounds a simple loop.
 */
public final class RowDot {
  private RowDot() {}

  /** Returns x[from, from + width) · w. */
  public static double of(double[] x, int from, double[] w, int width) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    double e = 0;
    double f = 0;
    double g = 0;
    double h = 0;
    int j = 0;
    for (; j < (width & -Kernel.PADDING); j += Kernel.PADDING) {
      a = Fused.fma(x[from + j], w[j], a);
      b = Fused.fma(x[from + j + 1], w[j + 1], b);
      c = Fused.fma(x[from + j + 2], w[j + 2], c);
      d = Fused.fma(x[from + j + 3], w[j + 3], d);
      e = Fused.fma(x[from + j + 4], w[j + 4], e);
      f = Fused.fma(x[from + j + 5], w[j + 5], f);
      g = Fused.fma(x[from + j + 6], w[j + 6], g);
      h = Fused.fma(x[from + j + 7], w[j + 7], h);
    }
    a = j < width ? Fused.fma(x[from + j], w[j], a) : a;
    b = j + 1 < width ? Fused.fma(x[from + j + 1], w[j + 1], b) : b;
    c = j + 2 < width ? Fused.fma(x[from + j + 2], w[j + 2], c) : c;
    d = j + 3 < width ? Fused.fma(x[from + j + 3], w[j + 3], d) : d;
    e = j + 4 < width ? Fused.fma(x[from + j + 4], w[j + 4], e) : e;
    f = j + 5 < width ? Fused.fma(x[from + j + 5], w[j + 5], f) : f;
    g = j + 6 < width ? Fused.fma(x[from + j + 6], w[j + 6], g) : g;
    return ((a + e) + (c + g)) + ((b + f) + (d + h));
  }
}
