package dev.dashpot.algebra;

import static dev.dashpot.kernel.Kernel.STRIP;
import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.threads.Workers;

/** Upper triangular factors R, held row by row at the stride of {@link Panel#stride}. */
public final class Triangle {
  /** Rows eliminated together. More would make the slow, unpacked part of the work larger. */
  private static final int BAND = 2 * STRIP;

  /** Columns of a band that one task eliminates: 24 KB, within the first-level cache. */
  private static final int SLICE = 8 * STRIP;

  private Triangle() {}

  /**
   * Replaces the upper triangle of a symmetric matrix A by R with RᵀR = A. Returns false, leaving
   * rubble, if a pivot is not positive.
   */
  public static boolean cholesky(double[] a, int size, Workers workers) {
    int stride = Panel.stride(size);
    Panel panel = size > BAND ? new Panel(size) : null;
    for (int top = 0; top < size; top += BAND) {
      int from = top;
      int to = Math.min(size, top + BAND);
      if (!factorCorner(a, stride, from, to)) {
        return false;
      }
      if (panel == null || to == size) {
        break;
      }
      workers.run(
          (size - to + SLICE - 1) / SLICE,
          new Workers.Task() {
            @Override
            public void run(int slice, int worker) {
              int column = to + slice * SLICE;
              eliminate(a, stride, from, to, column, Math.min(SLICE, size - column));
            }
          });
      for (int row = from; row < to; row++) {
        panel.set(row - from, a, row * stride, 1, to / STRIP);
      }
      panel.addProduct(BAND, -1, to / STRIP, a, 0, workers);
    }
    return true;
  }

  private static boolean factorCorner(double[] a, int stride, int from, int to) {
    for (int row = from; row < to; row++) {
      int diagonal = row * stride + row;
      for (int above = from; above < row; above++) {
        KERNEL.addScaled(-a[above * stride + row], a, above * stride + row, a, diagonal, to - row);
      }
      if (!(a[diagonal] > 0 && a[diagonal] < Double.POSITIVE_INFINITY)) {
        return false;
      }
      scale(a, diagonal, to - row, 1 / Math.sqrt(a[diagonal]));
    }
    return true;
  }

  private static void eliminate(double[] a, int stride, int from, int to, int column, int width) {
    for (int row = from; row < to; row++) {
      for (int above = from; above < row; above++) {
        KERNEL.addScaled(
            -a[above * stride + row], a, above * stride + column, a, row * stride + column, width);
      }
      scale(a, row * stride + column, width, 1 / a[row * stride + row]);
    }
  }

  private static void scale(double[] a, int from, int length, double factor) {
    for (int i = from; i < from + length; i++) {
      a[i] *= factor;
    }
  }

  /** Replaces x by (RᵀR)⁻¹x. A row whose pivot is 0 is left out, and gets 0. */
  public static void solve(double[] r, int size, double[] x) {
    int stride = Panel.stride(size);
    for (int row = 0; row < size; row++) {
      int diagonal = row * stride + row;
      x[row] = r[diagonal] == 0 ? 0 : x[row] / r[diagonal];
      KERNEL.addScaled(-x[row], r, diagonal + 1, x, row + 1, size - row - 1);
    }
    backSubstitute(r, stride, size, x);
  }

  /** Replaces the first {@code size} cells of x by R⁻¹x, with the same rule for a pivot of 0. */
  public static void backSubstitute(double[] r, int stride, int size, double[] x) {
    for (int row = size - 1; row >= 0; row--) {
      int diagonal = row * stride + row;
      double rest = x[row] - KERNEL.dot(r, diagonal + 1, x, row + 1, size - row - 1);
      x[row] = r[diagonal] == 0 ? 0 : rest / r[diagonal];
    }
  }

  /**
   * Updates R so that RᵀR gains BᵀB, by Householder reflections, which do not square the condition
   * number. B is {@code count} rows, held column by column {@code pitch} apart, and is destroyed.
   * Its columns before {@code first} are taken as 0.
   */
  public static void absorb(
      double[] r, int size, int first, double[] b, int count, int pitch, Runnable checkpoint) {
    int stride = Panel.stride(size);
    for (int j = first; j < size; j++) {
      if (j % BAND == 0) {
        checkpoint.run();
      }
      double below = KERNEL.dot(b, j * pitch, b, j * pitch, count);
      if (below < Double.MIN_NORMAL) {
        continue;
      }
      double pivot = r[j * stride + j];
      double reflected = -Math.copySign(Math.sqrt(pivot * pivot + below), pivot);
      double head = pivot - reflected;
      scale(b, j * pitch, count, 1 / head);
      double strength = -head / reflected;
      r[j * stride + j] = reflected;
      for (int k = j + 1; k < size; k++) {
        double share =
            strength * (r[j * stride + k] + KERNEL.dot(b, j * pitch, b, k * pitch, count));
        r[j * stride + k] -= share;
        KERNEL.addScaled(-share, b, j * pitch, b, k * pitch, count);
      }
    }
  }

  /** Updates R so that RᵀR gains SᵀS, for another triangle S. */
  public static void absorbTriangle(double[] r, int size, double[] s, Runnable checkpoint) {
    int stride = Panel.stride(size);
    double[] columns = new double[size * BAND];
    for (int top = 0; top < size; top += BAND) {
      int count = Math.min(BAND, size - top);
      for (int j = top; j < size; j++) {
        for (int i = 0; i < count; i++) {
          columns[j * BAND + i] = s[(top + i) * stride + j];
        }
      }
      absorb(r, size, top, columns, count, BAND, checkpoint);
    }
  }
}
