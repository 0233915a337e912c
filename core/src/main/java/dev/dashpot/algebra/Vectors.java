package dev.dashpot.algebra;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.threads.Slices;
import dev.dashpot.threads.Workers;
import org.jspecify.annotations.Nullable;

/** Level 1 of the BLAS, which threads share where the vectors are long. */
public record Vectors(Workers workers) {
  public static final Vectors SERIAL = new Vectors(Workers.SERIAL);

  public double dot(double[] a, double[] b) {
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
    return new Slices() {
      @Override
      protected void over(int from, int to, double[] sums, int at) {
        if (out != y) {
          System.arraycopy(y, from, out, from, to - from);
        }
        KERNEL.addScaled(factor, x, from, out, from, to - from);
        sums[at] = z == null ? 0 : KERNEL.dot(out, from, z, from, to - from);
      }
    }.run(workers, out.length)[0];
  }

  /** out[outFrom, outFrom + length) = factor·x[xFrom, xFrom + length). */
  public void scale(double factor, double[] x, int xFrom, double[] out, int outFrom, int length) {
    new Slices() {
      @Override
      protected void over(int from, int to, double[] sums, int at) {
        if (x != out || xFrom != outFrom) {
          System.arraycopy(x, xFrom + from, out, outFrom + from, to - from);
        }
        // C2 makes vector code of a loop over one array, which it cannot where two may overlap.
        for (int i = outFrom + from; factor != 1 && i < outFrom + to; i++) {
          out[i] *= factor;
        }
      }
    }.run(workers, length);
  }

  public void copy(double[] x, double[] out) {
    scale(1, x, 0, out, 0, x.length);
  }
}
