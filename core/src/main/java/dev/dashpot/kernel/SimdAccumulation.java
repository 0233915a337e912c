package dev.dashpot.kernel;

import static dev.dashpot.kernel.Alignment.DOUBLE_HEADER;
import static dev.dashpot.kernel.Alignment.FLOAT_HEADER;
import static dev.dashpot.kernel.Kernel.PADDING;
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
    for (int i = 0; i < rows.count; i += 4) {
      int first = Alignment.firstWhole(rows, i, DOUBLE_HEADER);
      int rowA = rows.start(i) + first;
      int rowB = rows.start(i + 1) + first;
      int rowC = rows.start(i + 2) + first;
      int rowD = rows.start(i + 3) + first;
      DoubleVector a = broadcast(DOUBLES, factors[i]);
      DoubleVector b = broadcast(DOUBLES, factors[i + 1]);
      DoubleVector c = broadcast(DOUBLES, factors[i + 2]);
      DoubleVector d = broadcast(DOUBLES, factors[i + 3]);
      for (int j = 0, length = rows.width - first; j < length; j += LANES) {
        DoubleVector total = fromArray(DOUBLES, sum, at + first + j);
        total = fromArray(DOUBLES, x, rowA + j).fma(a, total);
        total = fromArray(DOUBLES, x, rowB + j).fma(b, total);
        total = fromArray(DOUBLES, x, rowC + j).fma(c, total);
        total = fromArray(DOUBLES, x, rowD + j).fma(d, total);
        total.intoArray(sum, at + first + j);
      }
      if (Alignment.PAYS) {
        DoubleVector head = fromArray(DOUBLES, rows.headLanes, PADDING - first);
        DoubleVector total = fromArray(DOUBLES, x, rowA - first).mul(a);
        total = fromArray(DOUBLES, x, rowB - first).fma(b, total);
        total = fromArray(DOUBLES, x, rowC - first).fma(c, total);
        total = fromArray(DOUBLES, x, rowD - first).fma(d, total);
        total.fma(head, fromArray(DOUBLES, sum, at)).intoArray(sum, at);
      }
    }
  }

  static void accumulate(float[] x, RowList rows, double[] factors, double[] sum, int at) {
    for (int i = 0; i < rows.count; i += 4) {
      int first = Alignment.firstWhole(rows, i, FLOAT_HEADER);
      int rowA = rows.start(i) + first;
      int rowB = rows.start(i + 1) + first;
      int rowC = rows.start(i + 2) + first;
      int rowD = rows.start(i + 3) + first;
      DoubleVector a = broadcast(DOUBLES, factors[i]);
      DoubleVector b = broadcast(DOUBLES, factors[i + 1]);
      DoubleVector c = broadcast(DOUBLES, factors[i + 2]);
      DoubleVector d = broadcast(DOUBLES, factors[i + 3]);
      for (int j = 0, length = rows.width - first; j < length; j += LANES) {
        DoubleVector total = fromArray(DOUBLES, sum, at + first + j);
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
        total.intoArray(sum, at + first + j);
      }
      if (Alignment.PAYS) {
        DoubleVector head = fromArray(DOUBLES, rows.headLanes, PADDING - first);
        DoubleVector total =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowA - first).convertShape(F2D, DOUBLES, 0))
                .mul(a);
        total =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowB - first).convertShape(F2D, DOUBLES, 0))
                .fma(b, total);
        total =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowC - first).convertShape(F2D, DOUBLES, 0))
                .fma(c, total);
        total =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowD - first).convertShape(F2D, DOUBLES, 0))
                .fma(d, total);
        total.fma(head, fromArray(DOUBLES, sum, at)).intoArray(sum, at);
      }
    }
  }

  static void accumulatePair(
      double[] x, RowList rows, double[] one, double[] other, double[] sum, int at) {
    int next = at + Kernel.pitch(rows.width);
    for (int i = 0; i < rows.count; i += 4) {
      int first = Alignment.firstWhole(rows, i, DOUBLE_HEADER);
      int rowA = rows.start(i) + first;
      int rowB = rows.start(i + 1) + first;
      int rowC = rows.start(i + 2) + first;
      int rowD = rows.start(i + 3) + first;
      DoubleVector a = broadcast(DOUBLES, one[i]);
      DoubleVector b = broadcast(DOUBLES, one[i + 1]);
      DoubleVector c = broadcast(DOUBLES, one[i + 2]);
      DoubleVector d = broadcast(DOUBLES, one[i + 3]);
      DoubleVector e = broadcast(DOUBLES, other[i]);
      DoubleVector f = broadcast(DOUBLES, other[i + 1]);
      DoubleVector g = broadcast(DOUBLES, other[i + 2]);
      DoubleVector h = broadcast(DOUBLES, other[i + 3]);
      for (int j = 0, length = rows.width - first; j < length; j += LANES) {
        DoubleVector u = fromArray(DOUBLES, sum, at + first + j);
        DoubleVector v = fromArray(DOUBLES, sum, next + first + j);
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
        u.intoArray(sum, at + first + j);
        v.intoArray(sum, next + first + j);
      }
      if (Alignment.PAYS) {
        DoubleVector head = fromArray(DOUBLES, rows.headLanes, PADDING - first);
        DoubleVector cells = fromArray(DOUBLES, x, rowA - first);
        DoubleVector u = cells.mul(a);
        DoubleVector v = cells.mul(e);
        cells = fromArray(DOUBLES, x, rowB - first);
        u = cells.fma(b, u);
        v = cells.fma(f, v);
        cells = fromArray(DOUBLES, x, rowC - first);
        u = cells.fma(c, u);
        v = cells.fma(g, v);
        cells = fromArray(DOUBLES, x, rowD - first);
        u = cells.fma(d, u);
        v = cells.fma(h, v);
        u.fma(head, fromArray(DOUBLES, sum, at)).intoArray(sum, at);
        v.fma(head, fromArray(DOUBLES, sum, next)).intoArray(sum, next);
      }
    }
  }
}
