package dev.dashpot.kernel;

import static java.lang.Math.fma;

import org.jspecify.annotations.Nullable;

/**
 * The kernel in plain Java, which is what a new JVM runs. Its hottest loops call no method of ours,
 * for C1's code would count each call.
 */
class PlainKernel implements Kernel {
  /** A tile's sums and the cells that they share fit in 16 registers. */
  private static final int TILE_ROWS = 4;

  private static final int TILE_COLUMNS = 2;

  @Override
  public void dots(double[] x, RowList rows, double[] w, double bias, double[] out) {
    for (int i = 0; i < rows.count; i++) {
      out[i] = inLanes(x, rows.start(i), w, 0, Kernel.padded(rows.width)) + bias;
    }
  }

  @Override
  public void dots(float[] x, RowList rows, double[] w, double bias, double[] out) {
    for (int i = 0; i < rows.count; i++) {
      out[i] = inLanes(x, rows.start(i), w, 0, Kernel.padded(rows.width)) + bias;
    }
  }

  private static double inLanes(double[] x, int row, double[] w, int from, int length) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    double e = 0;
    double f = 0;
    double g = 0;
    double h = 0;
    for (int j = 0; j < length; j += PADDING) {
      a = fma(x[row + j], w[from + j], a);
      b = fma(x[row + j + 1], w[from + j + 1], b);
      c = fma(x[row + j + 2], w[from + j + 2], c);
      d = fma(x[row + j + 3], w[from + j + 3], d);
      e = fma(x[row + j + 4], w[from + j + 4], e);
      f = fma(x[row + j + 5], w[from + j + 5], f);
      g = fma(x[row + j + 6], w[from + j + 6], g);
      h = fma(x[row + j + 7], w[from + j + 7], h);
    }
    return ((a + e) + (c + g)) + ((b + f) + (d + h));
  }

  private static double inLanes(float[] x, int row, double[] w, int from, int length) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    double e = 0;
    double f = 0;
    double g = 0;
    double h = 0;
    for (int j = 0; j < length; j += PADDING) {
      a = fma(x[row + j], w[from + j], a);
      b = fma(x[row + j + 1], w[from + j + 1], b);
      c = fma(x[row + j + 2], w[from + j + 2], c);
      d = fma(x[row + j + 3], w[from + j + 3], d);
      e = fma(x[row + j + 4], w[from + j + 4], e);
      f = fma(x[row + j + 5], w[from + j + 5], f);
      g = fma(x[row + j + 6], w[from + j + 6], g);
      h = fma(x[row + j + 7], w[from + j + 7], h);
    }
    return ((a + e) + (c + g)) + ((b + f) + (d + h));
  }

  @Override
  public void dotsOfPair(
      double[] x, RowList rows, double[][] w, double[] bias, double[][] out, int k) {
    dots(x, rows, w[k], bias[k], out[k]);
    dots(x, rows, w[k + 1], bias[k + 1], out[k + 1]);
  }

  @Override
  public void accumulate(double[] x, RowList rows, double[] factors, double[] sum, int at) {
    for (int i = 0; i < rows.count; i += RowList.GROUP) {
      int rowA = rows.start(i);
      int rowB = rows.start(i + 1);
      int rowC = rows.start(i + 2);
      int rowD = rows.start(i + 3);
      double a = factors[i];
      double b = factors[i + 1];
      double c = factors[i + 2];
      double d = factors[i + 3];
      for (int j = 0; j < rows.width; j++) {
        double total = fma(x[rowB + j], b, fma(x[rowA + j], a, sum[at + j]));
        sum[at + j] = fma(x[rowD + j], d, fma(x[rowC + j], c, total));
      }
    }
  }

  @Override
  public void accumulate(float[] x, RowList rows, double[] factors, double[] sum, int at) {
    for (int i = 0; i < rows.count; i += RowList.GROUP) {
      int rowA = rows.start(i);
      int rowB = rows.start(i + 1);
      int rowC = rows.start(i + 2);
      int rowD = rows.start(i + 3);
      double a = factors[i];
      double b = factors[i + 1];
      double c = factors[i + 2];
      double d = factors[i + 3];
      for (int j = 0; j < rows.width; j++) {
        double total = fma(x[rowB + j], b, fma(x[rowA + j], a, sum[at + j]));
        sum[at + j] = fma(x[rowD + j], d, fma(x[rowC + j], c, total));
      }
    }
  }

  @Override
  public void accumulatePair(
      double[] x, RowList rows, double[] first, double[] second, double[] sum, int at) {
    accumulate(x, rows, first, sum, at);
    accumulate(x, rows, second, sum, at + Kernel.pitch(rows.stride));
  }

  @Override
  public void decay(double[] in, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = PlainElementary.decay(in[i]);
    }
  }

  @Override
  public void log1p(double[] in, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = PlainElementary.log1p(in[i]);
    }
  }

  @Override
  public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
    int whole = length & -PADDING;
    double sum = inLanes(a, aFrom, b, bFrom, whole);
    for (int i = whole; i < length; i++) {
      sum = fma(a[aFrom + i], b[bFrom + i], sum);
    }
    return sum;
  }

  @Override
  public void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int length) {
    for (int i = 0; i < length; i++) {
      y[yFrom + i] = fma(x[xFrom + i], factor, y[yFrom + i]);
    }
  }

  @Override
  public double momentum(
      double keep,
      double push,
      double timeStep,
      double look,
      double[] q,
      double[] p,
      double[] g,
      double @Nullable [] ahead,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      p[i] = Fused.fma(p[i], keep, g[i] * -push);
      q[i] = Fused.fma(p[i], timeStep, q[i]);
    }
    // The look-ahead point may overwrite the gradient.
    double power = dot(g, from, p, from, to - from);
    for (int i = from; ahead != null && i < to; i++) {
      ahead[i] = Fused.fma(p[i], look, q[i]);
    }
    return power;
  }

  @Override
  public void moments(double[] row, int width, double weight, double[] out, int at) {
    int squares = at + Kernel.padded(width);
    for (int j = 0; j < width; j++) {
      double weighted = row[j] * weight;
      out[at + j] += weighted;
      out[squares + j] = Fused.fma(weighted, row[j], out[squares + j]);
    }
  }

  @Override
  public void pack(
      double[] source,
      int from,
      int strips,
      double scale,
      double[] panel,
      int at,
      int stripLength) {
    for (int strip = 0; strip < strips; strip++) {
      for (int j = 0; j < STRIP; j++) {
        panel[at + strip * stripLength + j] = scale * source[from + strip * STRIP + j];
      }
    }
  }

  @Override
  public void gramBlock(
      double[] panel,
      int left,
      int right,
      int rows,
      int columns,
      int depth,
      double sign,
      double[] c,
      int at,
      int stride) {
    for (int i = 0; i < rows; i += TILE_ROWS) {
      for (int j = left == right ? i : 0; j < columns; j += TILE_COLUMNS) {
        tile(panel, left + i, right + j, depth, sign, c, at + i * stride + j, stride);
      }
    }
  }

  private static void tile(
      double[] panel,
      int left,
      int right,
      int depth,
      double sign,
      double[] out,
      int at,
      int stride) {
    double a0 = 0;
    double a1 = 0;
    double b0 = 0;
    double b1 = 0;
    double c0 = 0;
    double c1 = 0;
    double d0 = 0;
    double d1 = 0;
    for (int r = 0; r < depth * STRIP; r += STRIP) {
      double x0 = panel[right + r];
      double x1 = panel[right + r + 1];
      a0 = fma(x0, panel[left + r], a0);
      a1 = fma(x1, panel[left + r], a1);
      b0 = fma(x0, panel[left + r + 1], b0);
      b1 = fma(x1, panel[left + r + 1], b1);
      c0 = fma(x0, panel[left + r + 2], c0);
      c1 = fma(x1, panel[left + r + 2], c1);
      d0 = fma(x0, panel[left + r + 3], d0);
      d1 = fma(x1, panel[left + r + 3], d1);
    }
    out[at] = fma(sign, a0, out[at]);
    out[at + 1] = fma(sign, a1, out[at + 1]);
    out[at + stride] = fma(sign, b0, out[at + stride]);
    out[at + stride + 1] = fma(sign, b1, out[at + stride + 1]);
    out[at + 2 * stride] = fma(sign, c0, out[at + 2 * stride]);
    out[at + 2 * stride + 1] = fma(sign, c1, out[at + 2 * stride + 1]);
    out[at + 3 * stride] = fma(sign, d0, out[at + 3 * stride]);
    out[at + 3 * stride + 1] = fma(sign, d1, out[at + 3 * stride + 1]);
  }
}
