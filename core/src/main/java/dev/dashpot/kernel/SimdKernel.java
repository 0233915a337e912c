package dev.dashpot.kernel;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The kernel on {@code jdk.incubator.vector}. The loops are in one class for each job. */
final class SimdKernel implements Kernel {
  SimdKernel() {
    // Compiled code is thrown away when more vector classes are loaded, so all come first.
    Objects.requireNonNull(Lanes.INDICES);
  }

  @Override
  public void dots(double[] x, RowList rows, double[] w, double bias, double[] out) {
    if (rows.width <= SimdNarrowDots.WIDEST) {
      SimdNarrowDots.dots(x, rows, w, bias, out);
    } else {
      SimdDots.dots(x, rows, w, rows.lanes());
      SimdFold.fold(rows.lanes(), 0, rows.count, bias, out);
    }
  }

  @Override
  public void dots(float[] x, RowList rows, double[] w, double bias, double[] out) {
    if (rows.width <= SimdNarrowDots.WIDEST) {
      SimdNarrowDots.dots(x, rows, w, bias, out);
    } else {
      SimdDots.dots(x, rows, w, rows.lanes());
      SimdFold.fold(rows.lanes(), 0, rows.count, bias, out);
    }
  }

  @Override
  public void dotsOfPair(
      double[] x, RowList rows, double[][] w, double[] bias, double[][] out, int k) {
    double[] lanes = rows.lanes();
    SimdDots.dotsOfPair(x, rows, w[k], w[k + 1], lanes);
    SimdFold.fold(lanes, 0, rows.count, bias[k], out[k]);
    SimdFold.fold(lanes, PADDING * Kernel.padded(rows.count), rows.count, bias[k + 1], out[k + 1]);
  }

  @Override
  public void accumulate(double[] x, RowList rows, double[] factors, double[] sum, int at) {
    if (rows.width <= SimdNarrowAccumulation.WIDEST) {
      SimdNarrowAccumulation.accumulate(x, rows, factors, sum, at);
    } else {
      SimdAccumulation.accumulate(x, rows, factors, sum, at);
    }
  }

  @Override
  public void accumulate(float[] x, RowList rows, double[] factors, double[] sum, int at) {
    if (rows.width <= SimdNarrowAccumulation.WIDEST) {
      SimdNarrowAccumulation.accumulate(x, rows, factors, sum, at);
    } else {
      SimdAccumulation.accumulate(x, rows, factors, sum, at);
    }
  }

  @Override
  public void accumulatePair(
      double[] x, RowList rows, double[] first, double[] second, double[] sum, int at) {
    SimdAccumulation.accumulatePair(x, rows, first, second, sum, at);
  }

  @Override
  public void decay(double[] in, double[] out, int count) {
    SimdElementary.decay(in, out, count);
  }

  @Override
  public void log1p(double[] in, double[] out, int count) {
    SimdElementary.log1p(in, out, count);
  }

  @Override
  public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
    return SimdVectors.dot(a, aFrom, b, bFrom, length);
  }

  @Override
  public void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int length) {
    SimdVectors.addScaled(factor, x, xFrom, y, yFrom, length);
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
    return SimdVectors.momentum(keep, push, timeStep, look, q, p, g, ahead, from, to);
  }

  @Override
  public void moments(double[] row, int width, double weight, double[] out, int at) {
    SimdVectors.moments(row, width, weight, out, at);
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
    SimdGram.pack(source, from, strips, scale, panel, at, stripLength);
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
    SimdGram.gramBlock(panel, left, right, rows, columns, depth, sign, c, at, stride);
  }
}
