package dev.dashpot.kernel;

import static dev.dashpot.kernel.Lanes.DOUBLES;
import static dev.dashpot.kernel.Lanes.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;

/** The inner loops of the Gram product and of the Cholesky update. */
final class SimdGram {
  /**
   * Four rows need 16 registers and some to spare. AVX2 has just 16, and three rows that are not
   * spilled run 1.6 times as fast.
   */
  private static final int ROWS = LANES == 4 ? 3 : 4;

  private static final int COLUMNS = 3 * LANES;

  private SimdGram() {}

  static void pack(
      double[] source,
      int from,
      int strips,
      double scale,
      double[] panel,
      int at,
      int stripLength) {
    for (int strip = 0; strip < strips; strip++) {
      for (int j = 0; j < Kernel.STRIP; j += LANES) {
        fromArray(DOUBLES, source, from + strip * Kernel.STRIP + j)
            .mul(scale)
            .intoArray(panel, at + strip * stripLength + j);
      }
    }
  }

  static void gramBlock(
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
    for (int i = 0; i < rows; i += ROWS) {
      for (int j = left == right ? i - i % COLUMNS : 0; j < columns; j += COLUMNS) {
        tile(panel, left + i, right + j, depth, sign, c, at + i * stride + j, stride);
      }
    }
  }

  /** A tile's sums stay in registers. */
  private static void tile(
      double[] panel, int left, int right, int depth, double sign, double[] c, int at, int stride) {
    DoubleVector a0 = zero(DOUBLES);
    DoubleVector a1 = a0;
    DoubleVector a2 = a0;
    DoubleVector b0 = a0;
    DoubleVector b1 = a0;
    DoubleVector b2 = a0;
    DoubleVector c0 = a0;
    DoubleVector c1 = a0;
    DoubleVector c2 = a0;
    DoubleVector d0 = a0;
    DoubleVector d1 = a0;
    DoubleVector d2 = a0;
    for (int r = 0; r < depth * Kernel.STRIP; r += Kernel.STRIP) {
      DoubleVector x0 = fromArray(DOUBLES, panel, right + r);
      DoubleVector x1 = fromArray(DOUBLES, panel, right + r + LANES);
      DoubleVector x2 = fromArray(DOUBLES, panel, right + r + 2 * LANES);
      DoubleVector factor = broadcast(DOUBLES, panel[left + r]);
      a0 = x0.fma(factor, a0);
      a1 = x1.fma(factor, a1);
      a2 = x2.fma(factor, a2);
      factor = broadcast(DOUBLES, panel[left + r + 1]);
      b0 = x0.fma(factor, b0);
      b1 = x1.fma(factor, b1);
      b2 = x2.fma(factor, b2);
      factor = broadcast(DOUBLES, panel[left + r + 2]);
      c0 = x0.fma(factor, c0);
      c1 = x1.fma(factor, c1);
      c2 = x2.fma(factor, c2);
      if (ROWS == 4) {
        factor = broadcast(DOUBLES, panel[left + r + 3]);
        d0 = x0.fma(factor, d0);
        d1 = x1.fma(factor, d1);
        d2 = x2.fma(factor, d2);
      }
    }
    DoubleVector signs = broadcast(DOUBLES, sign);
    int row = at;
    signs.fma(a0, fromArray(DOUBLES, c, row)).intoArray(c, row);
    signs.fma(a1, fromArray(DOUBLES, c, row + LANES)).intoArray(c, row + LANES);
    signs.fma(a2, fromArray(DOUBLES, c, row + 2 * LANES)).intoArray(c, row + 2 * LANES);
    row += stride;
    signs.fma(b0, fromArray(DOUBLES, c, row)).intoArray(c, row);
    signs.fma(b1, fromArray(DOUBLES, c, row + LANES)).intoArray(c, row + LANES);
    signs.fma(b2, fromArray(DOUBLES, c, row + 2 * LANES)).intoArray(c, row + 2 * LANES);
    row += stride;
    signs.fma(c0, fromArray(DOUBLES, c, row)).intoArray(c, row);
    signs.fma(c1, fromArray(DOUBLES, c, row + LANES)).intoArray(c, row + LANES);
    signs.fma(c2, fromArray(DOUBLES, c, row + 2 * LANES)).intoArray(c, row + 2 * LANES);
    if (ROWS == 4) {
      row += stride;
      signs.fma(d0, fromArray(DOUBLES, c, row)).intoArray(c, row);
      signs.fma(d1, fromArray(DOUBLES, c, row + LANES)).intoArray(c, row + LANES);
      signs.fma(d2, fromArray(DOUBLES, c, row + 2 * LANES)).intoArray(c, row + 2 * LANES);
    }
  }
}
