package dev.dashpot.kernel;

import static dev.dashpot.kernel.Alignment.DOUBLE_HEADER;
import static dev.dashpot.kernel.Alignment.FLOAT_HEADER;
import static dev.dashpot.kernel.Lanes.DOUBLES;
import static dev.dashpot.kernel.Lanes.FLOATS;
import static dev.dashpot.kernel.Lanes.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.F2D;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/**
 * Weighted sums of rows that the dot products have just brought into cache. Four rows share each
 * load and store of the sum.
 */
final class SimdAccumulation {
  private SimdAccumulation() {}

  static void accumulate(double[] x, RowList rows, double[] factors, double[] sum, int at) {
    for (int i = 0; i < rows.count; i += RowList.GROUP) {
      int first = Alignment.PAYS ? LANES - Alignment.lead(rows, i, DOUBLE_HEADER) : 0;
      int rowA = rows.start(i);
      int rowB = rows.start(i + 1);
      int rowC = rows.start(i + 2);
      int rowD = rows.start(i + 3);
      DoubleVector a = broadcast(DOUBLES, factors[i]);
      DoubleVector b = broadcast(DOUBLES, factors[i + 1]);
      DoubleVector c = broadcast(DOUBLES, factors[i + 2]);
      DoubleVector d = broadcast(DOUBLES, factors[i + 3]);
      // Where the head overlaps the next vector, both work out the same sums.
      DoubleVector head = fromArray(DOUBLES, sum, at);
      for (int j = first; j < rows.width; j += LANES) {
        DoubleVector total = fromArray(DOUBLES, sum, at + j);
        total = fromArray(DOUBLES, x, rowA + j).fma(a, total);
        total = fromArray(DOUBLES, x, rowB + j).fma(b, total);
        total = fromArray(DOUBLES, x, rowC + j).fma(c, total);
        total = fromArray(DOUBLES, x, rowD + j).fma(d, total);
        total.intoArray(sum, at + j);
      }
      if (Alignment.PAYS) {
        head = fromArray(DOUBLES, x, rowA).fma(a, head);
        head = fromArray(DOUBLES, x, rowB).fma(b, head);
        head = fromArray(DOUBLES, x, rowC).fma(c, head);
        head = fromArray(DOUBLES, x, rowD).fma(d, head);
        head.intoArray(sum, at);
      }
    }
  }

  static void accumulate(float[] x, RowList rows, double[] factors, double[] sum, int at) {
    for (int i = 0; i < rows.count; i += RowList.GROUP) {
      int first = Alignment.PAYS ? LANES - Alignment.lead(rows, i, FLOAT_HEADER) : 0;
      int rowA = rows.start(i);
      int rowB = rows.start(i + 1);
      int rowC = rows.start(i + 2);
      int rowD = rows.start(i + 3);
      DoubleVector a = broadcast(DOUBLES, factors[i]);
      DoubleVector b = broadcast(DOUBLES, factors[i + 1]);
      DoubleVector c = broadcast(DOUBLES, factors[i + 2]);
      DoubleVector d = broadcast(DOUBLES, factors[i + 3]);
      DoubleVector head = fromArray(DOUBLES, sum, at);
      for (int j = first; j < rows.width; j += LANES) {
        DoubleVector total = fromArray(DOUBLES, sum, at + j);
        total =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowA + j).convertShape(F2D, DOUBLES, 0))
                .fma(a, total);
        total =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowB + j).convertShape(F2D, DOUBLES, 0))
                .fma(b, total);
        total =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowC + j).convertShape(F2D, DOUBLES, 0))
                .fma(c, total);
        total =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowD + j).convertShape(F2D, DOUBLES, 0))
                .fma(d, total);
        total.intoArray(sum, at + j);
      }
      if (Alignment.PAYS) {
        head =
            ((DoubleVector) FloatVector.fromArray(FLOATS, x, rowA).convertShape(F2D, DOUBLES, 0))
                .fma(a, head);
        head =
            ((DoubleVector) FloatVector.fromArray(FLOATS, x, rowB).convertShape(F2D, DOUBLES, 0))
                .fma(b, head);
        head =
            ((DoubleVector) FloatVector.fromArray(FLOATS, x, rowC).convertShape(F2D, DOUBLES, 0))
                .fma(c, head);
        head =
            ((DoubleVector) FloatVector.fromArray(FLOATS, x, rowD).convertShape(F2D, DOUBLES, 0))
                .fma(d, head);
        head.intoArray(sum, at);
      }
    }
  }

  static void accumulatePair(
      double[] x, RowList rows, double[] one, double[] other, double[] sum, int at) {
    int next = at + Kernel.pitch(rows.stride);
    for (int i = 0; i < rows.count; i += RowList.GROUP) {
      int rowA = rows.start(i);
      int rowB = rows.start(i + 1);
      int rowC = rows.start(i + 2);
      int rowD = rows.start(i + 3);
      DoubleVector a = broadcast(DOUBLES, one[i]);
      DoubleVector b = broadcast(DOUBLES, one[i + 1]);
      DoubleVector c = broadcast(DOUBLES, one[i + 2]);
      DoubleVector d = broadcast(DOUBLES, one[i + 3]);
      DoubleVector e = broadcast(DOUBLES, other[i]);
      DoubleVector f = broadcast(DOUBLES, other[i + 1]);
      DoubleVector g = broadcast(DOUBLES, other[i + 2]);
      DoubleVector h = broadcast(DOUBLES, other[i + 3]);
      for (int j = 0; j < rows.width; j += LANES) {
        DoubleVector u = fromArray(DOUBLES, sum, at + j);
        DoubleVector v = fromArray(DOUBLES, sum, next + j);
        DoubleVector cells = fromArray(DOUBLES, x, rowA + j);
        u = cells.fma(a, u);
        v = cells.fma(e, v);
        cells = fromArray(DOUBLES, x, rowB + j);
        u = cells.fma(b, u);
        v = cells.fma(f, v);
        cells = fromArray(DOUBLES, x, rowC + j);
        u = cells.fma(c, u);
        v = cells.fma(g, v);
        cells = fromArray(DOUBLES, x, rowD + j);
        u = cells.fma(d, u);
        v = cells.fma(h, v);
        u.intoArray(sum, at + j);
        v.intoArray(sum, next + j);
      }
    }
  }
}
