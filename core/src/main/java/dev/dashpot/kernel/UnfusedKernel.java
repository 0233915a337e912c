package dev.dashpot.kernel;

/**
 * For a processor with no fused multiply-add, where {@code Math.fma} is very slow. Its bits differ.
 */
final class UnfusedKernel extends PlainKernel {
  @Override
  public void dots(double[] x, RowList rows, double[] w, double bias, double[] out) {
    for (int i = 0; i < rows.count; i++) {
      double sum = bias;
      for (int j = 0, row = rows.start(i); j < rows.width; j++) {
        sum += x[row + j] * w[j];
      }
      out[i] = sum;
    }
  }

  @Override
  public void dots(float[] x, RowList rows, double[] w, double bias, double[] out) {
    for (int i = 0; i < rows.count; i++) {
      double sum = bias;
      for (int j = 0, row = rows.start(i); j < rows.width; j++) {
        sum += x[row + j] * w[j];
      }
      out[i] = sum;
    }
  }

  @Override
  public void accumulate(double[] x, RowList rows, double[] factors, double[] sum, int at) {
    for (int i = 0; i < rows.count; i++) {
      for (int j = 0, row = rows.start(i); j < rows.width; j++) {
        sum[at + j] += factors[i] * x[row + j];
      }
    }
  }

  @Override
  public void accumulate(float[] x, RowList rows, double[] factors, double[] sum, int at) {
    for (int i = 0; i < rows.count; i++) {
      for (int j = 0, row = rows.start(i); j < rows.width; j++) {
        sum[at + j] += factors[i] * x[row + j];
      }
    }
  }

  @Override
  public void decay(double[] in, double[] out, int count) {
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
    for (int r = 0; r < depth * STRIP; r += STRIP) {
      for (int i = 0; i < rows; i++) {
        addScaled(sign * panel[left + r + i], panel, right + r, c, at + i * stride, columns);
      }
    }
  }
}
