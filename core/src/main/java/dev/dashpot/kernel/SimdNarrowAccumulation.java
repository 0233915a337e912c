package dev.dashpot.kernel;

import static dev.dashpot.kernel.Lanes.DOUBLES;
import static dev.dashpot.kernel.Lanes.FLOATS;
import static dev.dashpot.kernel.Lanes.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.F2D;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/** Weighted sums of short rows. Up to four vectors of the sum stay in registers over all rows. */
final class SimdNarrowAccumulation {
  /** Two sweeps down the rows. With more, one loop along each row is as fast. */
  static final int WIDEST = 8 * LANES;

  private SimdNarrowAccumulation() {}

  static void accumulate(double[] x, RowList rows, double[] factors, double[] sum, int at) {
    int column = 0;
    for (; rows.width - column > 2 * LANES; column += 4 * LANES) {
      // Past the row's end, the first vector is loaded again and lands past the sum.
      int last = rows.width - column > 3 * LANES ? 3 * LANES : 0;
      int to = at + column;
      DoubleVector a = fromArray(DOUBLES, sum, to);
      DoubleVector b = fromArray(DOUBLES, sum, to + LANES);
      DoubleVector c = fromArray(DOUBLES, sum, to + 2 * LANES);
      DoubleVector d = fromArray(DOUBLES, sum, to + 3 * LANES);
      for (int i = 0; i < rows.count; i++) {
        int row = rows.start(i) + column;
        DoubleVector factor = broadcast(DOUBLES, factors[i]);
        a = fromArray(DOUBLES, x, row).fma(factor, a);
        b = fromArray(DOUBLES, x, row + LANES).fma(factor, b);
        c = fromArray(DOUBLES, x, row + 2 * LANES).fma(factor, c);
        d = fromArray(DOUBLES, x, row + last).fma(factor, d);
      }
      a.intoArray(sum, to);
      b.intoArray(sum, to + LANES);
      c.intoArray(sum, to + 2 * LANES);
      d.intoArray(sum, to + 3 * LANES);
    }
    if (column < rows.width) {
      int last = rows.width - column > LANES ? LANES : 0;
      int to = at + column;
      DoubleVector a = fromArray(DOUBLES, sum, to);
      DoubleVector b = fromArray(DOUBLES, sum, to + LANES);
      for (int i = 0; i < rows.count; i++) {
        int row = rows.start(i) + column;
        DoubleVector factor = broadcast(DOUBLES, factors[i]);
        a = fromArray(DOUBLES, x, row).fma(factor, a);
        b = fromArray(DOUBLES, x, row + last).fma(factor, b);
      }
      a.intoArray(sum, to);
      b.intoArray(sum, to + LANES);
    }
  }

  static void accumulate(float[] x, RowList rows, double[] factors, double[] sum, int at) {
    int column = 0;
    for (; rows.width - column > 2 * LANES; column += 4 * LANES) {
      int last = rows.width - column > 3 * LANES ? 3 * LANES : 0;
      int to = at + column;
      DoubleVector a = fromArray(DOUBLES, sum, to);
      DoubleVector b = fromArray(DOUBLES, sum, to + LANES);
      DoubleVector c = fromArray(DOUBLES, sum, to + 2 * LANES);
      DoubleVector d = fromArray(DOUBLES, sum, to + 3 * LANES);
      for (int i = 0; i < rows.count; i++) {
        int row = rows.start(i) + column;
        DoubleVector factor = broadcast(DOUBLES, factors[i]);
        a =
            ((DoubleVector) FloatVector.fromArray(FLOATS, x, row).convertShape(F2D, DOUBLES, 0))
                .fma(factor, a);
        b =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, row + LANES).convertShape(F2D, DOUBLES, 0))
                .fma(factor, b);
        c =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, row + 2 * LANES).convertShape(F2D, DOUBLES, 0))
                .fma(factor, c);
        d =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, row + last).convertShape(F2D, DOUBLES, 0))
                .fma(factor, d);
      }
      a.intoArray(sum, to);
      b.intoArray(sum, to + LANES);
      c.intoArray(sum, to + 2 * LANES);
      d.intoArray(sum, to + 3 * LANES);
    }
    if (column < rows.width) {
      int last = rows.width - column > LANES ? LANES : 0;
      int to = at + column;
      DoubleVector a = fromArray(DOUBLES, sum, to);
      DoubleVector b = fromArray(DOUBLES, sum, to + LANES);
      for (int i = 0; i < rows.count; i++) {
        int row = rows.start(i) + column;
        DoubleVector factor = broadcast(DOUBLES, factors[i]);
        a =
            ((DoubleVector) FloatVector.fromArray(FLOATS, x, row).convertShape(F2D, DOUBLES, 0))
                .fma(factor, a);
        b =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, row + last).convertShape(F2D, DOUBLES, 0))
                .fma(factor, b);
      }
      a.intoArray(sum, to);
      b.intoArray(sum, to + LANES);
    }
  }
}
