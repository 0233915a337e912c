package dev.dashpot.algebra;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.threads.Slices;
import dev.dashpot.threads.Workers;
import org.jspecify.annotations.Nullable;

/** Level 1 of the BLAS. Threads share long vectors, and short ones cause no allocation. */
public record Vectors(Workers workers) {
  public static final Vectors SERIAL = new Vectors(Workers.SERIAL);

  public double dot(double[] a, double[] b) {
    if (Slices.isWhole(a.length)) {
      return KERNEL.dot(a, b);
    }
    return new Slices() {
      @Override
      protected void over(int from, int to, double[] sums, int at) {
        sums[at] = KERNEL.dot(a, from, b, from, to - from);
      }
    }.run(workers, a.length)[0];
  }

  /** out = y + factor·x, where out may be y. */
  public void addScaled(double[] y, double factor, double[] x, double[] out) {
    addScaledAndDot(y, factor, x, out, null);
  }

  /** As {@link #addScaled}, and returns out·z from the same sweep, or 0 if z is null. */
  public double addScaledAndDot(
      double[] y, double factor, double[] x, double[] out, double @Nullable [] z) {
    if (Slices.isWhole(out.length)) {
      return addSlice(y, factor, x, out, z, 0, out.length);
    }
    return new Slices() {
      @Override
      protected void over(int from, int to, double[] sums, int at) {
        sums[at] = addSlice(y, factor, x, out, z, from, to - from);
      }
    }.run(workers, out.length)[0];
  }

  private static double addSlice(
      double[] y,
      double factor,
      double[] x,
      double[] out,
      double @Nullable [] z,
      int from,
      int length) {
    if (out != y) {
      System.arraycopy(y, from, out, from, length);
    }
    KERNEL.addScaled(factor, x, from, out, from, length);
    return z == null ? 0 : KERNEL.dot(out, from, z, from, length);
  }

  /** out[outFrom, outFrom + length) = factor·x[xFrom, xFrom + length). */
  public void scale(double factor, double[] x, int xFrom, double[] out, int outFrom, int length) {
    if (Slices.isWhole(length) || workers.threads() == 1) {
      scaleSlice(factor, x, xFrom, out, outFrom, length);
      return;
    }
    new Slices() {
      @Override
      protected void over(int from, int to, double[] sums, int at) {
        scaleSlice(factor, x, xFrom + from, out, outFrom + from, to - from);
      }
    }.run(workers, length);
  }

  private static void scaleSlice(
      double factor, double[] x, int xFrom, double[] out, int outFrom, int length) {
    if (x != out || xFrom != outFrom) {
      System.arraycopy(x, xFrom, out, outFrom, length);
    }
    // C2 makes vector code of a loop over one array, which it cannot where two may overlap.
    for (int i = outFrom; factor != 1 && i < outFrom + length; i++) {
      out[i] *= factor;
    }
  }

  public void copy(double[] x, double[] out) {
    scale(1, x, 0, out, 0, x.length);
  }
}
