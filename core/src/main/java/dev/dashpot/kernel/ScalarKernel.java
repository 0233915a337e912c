package dev.dashpot.kernel;

import org.jspecify.annotations.Nullable;

/** The kernel in plain Java. It avoids {@code Math.fma}, which is very slow without hardware. */
final class ScalarKernel implements Kernel {
  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void dots(double[] x, RowList rows, double[] w, double bias, double[] out) {
    for (int i = 0; i < rows.count; i += 4) {
      int rowA = rows.start(i);
      int rowB = rows.start(i + 1);
      int rowC = rows.start(i + 2);
      int rowD = rows.start(i + 3);
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int j = 0; j < rows.width; j++) {
        a += x[rowA + j] * w[j];
        b += x[rowB + j] * w[j];
        c += x[rowC + j] * w[j];
        d += x[rowD + j] * w[j];
      }
      out[i] = a + bias;
      out[i + 1] = b + bias;
      out[i + 2] = c + bias;
      out[i + 3] = d + bias;
    }
  }

  @Override
  public void dots(float[] x, RowList rows, double[] w, double bias, double[] out) {
    for (int i = 0; i < rows.count; i += 4) {
      int rowA = rows.start(i);
      int rowB = rows.start(i + 1);
      int rowC = rows.start(i + 2);
      int rowD = rows.start(i + 3);
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int j = 0; j < rows.width; j++) {
        a += x[rowA + j] * w[j];
        b += x[rowB + j] * w[j];
        c += x[rowC + j] * w[j];
        d += x[rowD + j] * w[j];
      }
      out[i] = a + bias;
      out[i + 1] = b + bias;
      out[i + 2] = c + bias;
      out[i + 3] = d + bias;
    }
  }

  @Override
  public void dotsOfPair(
      double[] x, RowList rows, double[][] w, double[] bias, double[][] out, int k) {
    dots(x, rows, w[k], bias[k], out[k]);
    dots(x, rows, w[k + 1], bias[k + 1], out[k + 1]);
  }

  @Override
  public void accumulate(double[] x, RowList rows, double[] factors, double[] sum, int at) {
    for (int i = 0; i < rows.count; i++) {
      int row = rows.start(i);
      double factor = factors[i];
      for (int j = 0; j < rows.width; j++) {
        sum[at + j] += factor * x[row + j];
      }
    }
  }

  @Override
  public void accumulate(float[] x, RowList rows, double[] factors, double[] sum, int at) {
    for (int i = 0; i < rows.count; i++) {
      int row = rows.start(i);
      double factor = factors[i];
      for (int j = 0; j < rows.width; j++) {
        sum[at + j] += factor * x[row + j];
      }
    }
  }

  @Override
  public void accumulatePair(
      double[] x, RowList rows, double[] first, double[] second, double[] sum, int at) {
    accumulate(x, rows, first, sum, at);
    accumulate(x, rows, second, sum, at + Kernel.pitch(rows.width));
  }

  @Override
  public void decay(double[] in, double[] out, int count) {
    // Math.exp may give other bits once compiled.
    for (int i = 0; i < count; i++) {
      double size = Math.abs(in[i]);
      out[i] = size > DECAY_LIMIT ? 0 : StrictMath.exp(-size);
    }
  }

  @Override
  public void log1p(double[] in, double[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = StrictMath.log1p(in[i]);
    }
  }

  @Override
  public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[aFrom + i] * b[bFrom + i];
    }
    return sum;
  }

  @Override
  public void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int length) {
    for (int i = 0; i < length; i++) {
      y[yFrom + i] += factor * x[xFrom + i];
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
      double @Nullable [] ahead) {
    double power = 0;
    for (int i = 0; i < q.length; i++) {
      double gradient = g[i];
      p[i] = keep * p[i] - push * gradient;
      q[i] += timeStep * p[i];
      if (ahead != null) {
        ahead[i] = q[i] + look * p[i];
      }
      power += gradient * p[i];
    }
    return power;
  }

  @Override
  public void moments(double[] row, int width, double weight, double[] out, int at) {
    int squares = at + Kernel.padded(width);
    for (int j = 0; j < width; j++) {
      out[at + j] += weight * row[j];
      out[squares + j] += weight * row[j] * row[j];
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
  public int tileRows() {
    return 4;
  }

  @Override
  public int tileColumns() {
    return 4;
  }

  @Override
  public void gramTile(
      double[] panel, int left, int right, int depth, double sign, double[] c, int at, int stride) {
    for (int j = 0; j < tileColumns(); j++) {
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int r = 0; r < depth * STRIP; r += STRIP) {
        double x = panel[right + r + j];
        first += x * panel[left + r];
        second += x * panel[left + r + 1];
        third += x * panel[left + r + 2];
        fourth += x * panel[left + r + 3];
      }
      c[at + j] += sign * first;
      c[at + stride + j] += sign * second;
      c[at + 2 * stride + j] += sign * third;
      c[at + 3 * stride + j] += sign * fourth;
    }
  }
}
