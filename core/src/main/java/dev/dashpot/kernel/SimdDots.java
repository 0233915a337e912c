package dev.dashpot.kernel;

import static dev.dashpot.kernel.Alignment.DOUBLE_HEADER;
import static dev.dashpot.kernel.Alignment.FLOAT_HEADER;
import static dev.dashpot.kernel.Kernel.PADDING;
import static dev.dashpot.kernel.Lanes.DOUBLES;
import static dev.dashpot.kernel.Lanes.FLOATS;
import static dev.dashpot.kernel.Lanes.LANES;
import static dev.dashpot.kernel.Lanes.STEP;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.F2D;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/**
 * The lanes of rows' dot products, for {@link SimdFold} to add. Four rows share each load of the
 * coefficients, and give four independent chains of multiply-adds.
 */
final class SimdDots {
  private SimdDots() {}

  static void dots(double[] x, RowList rows, double[] w, double[] lanes) {
    if (Alignment.PAYS) {
      fromArray(DOUBLES, w, 0).intoArray(rows.head, PADDING);
    }
    for (int i = 0; i < rows.count; i += RowList.GROUP) {
      int lead = Alignment.lead(rows, i, DOUBLE_HEADER);
      int end = Kernel.padded(rows.width + lead);
      int rowA = rows.start(i) - lead;
      int rowB = rows.start(i + 1) - lead;
      int rowC = rows.start(i + 2) - lead;
      int rowD = rows.start(i + 3) - lead;
      for (int part = 0; part < STEP; part += LANES) {
        DoubleVector v =
            Alignment.PAYS
                ? fromArray(DOUBLES, rows.head, PADDING - lead)
                : fromArray(DOUBLES, w, part);
        DoubleVector none = zero(DOUBLES);
        DoubleVector a = fromArray(DOUBLES, x, rowA + part).fma(v, none);
        DoubleVector b = fromArray(DOUBLES, x, rowB + part).fma(v, none);
        DoubleVector c = fromArray(DOUBLES, x, rowC + part).fma(v, none);
        DoubleVector d = fromArray(DOUBLES, x, rowD + part).fma(v, none);
        // Below 8 lanes, two vectors take turns. These hold the lanes that come next.
        DoubleVector nextA = none;
        DoubleVector nextB = none;
        DoubleVector nextC = none;
        DoubleVector nextD = none;
        for (int j = part + STEP; j < end; j += STEP) {
          v = fromArray(DOUBLES, w, j - lead);
          DoubleVector sumA = fromArray(DOUBLES, x, rowA + j).fma(v, STEP == PADDING ? a : nextA);
          DoubleVector sumB = fromArray(DOUBLES, x, rowB + j).fma(v, STEP == PADDING ? b : nextB);
          DoubleVector sumC = fromArray(DOUBLES, x, rowC + j).fma(v, STEP == PADDING ? c : nextC);
          DoubleVector sumD = fromArray(DOUBLES, x, rowD + j).fma(v, STEP == PADDING ? d : nextD);
          nextA = STEP == PADDING ? none : a;
          nextB = STEP == PADDING ? none : b;
          nextC = STEP == PADDING ? none : c;
          nextD = STEP == PADDING ? none : d;
          a = sumA;
          b = sumB;
          c = sumC;
          d = sumD;
        }
        int at = i * PADDING + part;
        a.intoArray(lanes, at + PADDING - STEP);
        b.intoArray(lanes, at + 2 * PADDING - STEP);
        c.intoArray(lanes, at + 3 * PADDING - STEP);
        d.intoArray(lanes, at + 4 * PADDING - STEP);
        if (STEP < PADDING) {
          nextA.intoArray(lanes, at);
          nextB.intoArray(lanes, at + PADDING);
          nextC.intoArray(lanes, at + 2 * PADDING);
          nextD.intoArray(lanes, at + 3 * PADDING);
        }
      }
    }
  }

  static void dots(float[] x, RowList rows, double[] w, double[] lanes) {
    if (Alignment.PAYS) {
      fromArray(DOUBLES, w, 0).intoArray(rows.head, PADDING);
    }
    for (int i = 0; i < rows.count; i += RowList.GROUP) {
      int lead = Alignment.lead(rows, i, FLOAT_HEADER);
      int end = Kernel.padded(rows.width + lead);
      int rowA = rows.start(i) - lead;
      int rowB = rows.start(i + 1) - lead;
      int rowC = rows.start(i + 2) - lead;
      int rowD = rows.start(i + 3) - lead;
      for (int part = 0; part < STEP; part += LANES) {
        DoubleVector v =
            Alignment.PAYS
                ? fromArray(DOUBLES, rows.head, PADDING - lead)
                : fromArray(DOUBLES, w, part);
        DoubleVector none = zero(DOUBLES);
        DoubleVector a =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowA + part).convertShape(F2D, DOUBLES, 0))
                .fma(v, none);
        DoubleVector b =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowB + part).convertShape(F2D, DOUBLES, 0))
                .fma(v, none);
        DoubleVector c =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowC + part).convertShape(F2D, DOUBLES, 0))
                .fma(v, none);
        DoubleVector d =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowD + part).convertShape(F2D, DOUBLES, 0))
                .fma(v, none);
        DoubleVector nextA = none;
        DoubleVector nextB = none;
        DoubleVector nextC = none;
        DoubleVector nextD = none;
        for (int j = part + STEP; j < end; j += STEP) {
          v = fromArray(DOUBLES, w, j - lead);
          DoubleVector sumA =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowA + j).convertShape(F2D, DOUBLES, 0))
                  .fma(v, STEP == PADDING ? a : nextA);
          DoubleVector sumB =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowB + j).convertShape(F2D, DOUBLES, 0))
                  .fma(v, STEP == PADDING ? b : nextB);
          DoubleVector sumC =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowC + j).convertShape(F2D, DOUBLES, 0))
                  .fma(v, STEP == PADDING ? c : nextC);
          DoubleVector sumD =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowD + j).convertShape(F2D, DOUBLES, 0))
                  .fma(v, STEP == PADDING ? d : nextD);
          nextA = STEP == PADDING ? none : a;
          nextB = STEP == PADDING ? none : b;
          nextC = STEP == PADDING ? none : c;
          nextD = STEP == PADDING ? none : d;
          a = sumA;
          b = sumB;
          c = sumC;
          d = sumD;
        }
        int at = i * PADDING + part;
        a.intoArray(lanes, at + PADDING - STEP);
        b.intoArray(lanes, at + 2 * PADDING - STEP);
        c.intoArray(lanes, at + 3 * PADDING - STEP);
        d.intoArray(lanes, at + 4 * PADDING - STEP);
        if (STEP < PADDING) {
          nextA.intoArray(lanes, at);
          nextB.intoArray(lanes, at + PADDING);
          nextC.intoArray(lanes, at + 2 * PADDING);
          nextD.intoArray(lanes, at + 3 * PADDING);
        }
      }
    }
  }

  /**
   * The second vector's lanes follow the first's. Eight sums leave no registers for taking turns.
   */
  static void dotsOfPair(double[] x, RowList rows, double[] one, double[] other, double[] lanes) {
    int second = PADDING * Kernel.padded(rows.count);
    for (int i = 0; i < rows.count; i += RowList.GROUP) {
      int rowA = rows.start(i);
      int rowB = rows.start(i + 1);
      int rowC = rows.start(i + 2);
      int rowD = rows.start(i + 3);
      for (int part = 0; part < PADDING; part += LANES) {
        DoubleVector a = zero(DOUBLES);
        DoubleVector b = a;
        DoubleVector c = a;
        DoubleVector d = a;
        DoubleVector e = a;
        DoubleVector f = a;
        DoubleVector g = a;
        DoubleVector h = a;
        for (int j = part; j < rows.width; j += PADDING) {
          DoubleVector u = fromArray(DOUBLES, one, j);
          DoubleVector v = fromArray(DOUBLES, other, j);
          DoubleVector cells = fromArray(DOUBLES, x, rowA + j);
          a = cells.fma(u, a);
          e = cells.fma(v, e);
          cells = fromArray(DOUBLES, x, rowB + j);
          b = cells.fma(u, b);
          f = cells.fma(v, f);
          cells = fromArray(DOUBLES, x, rowC + j);
          c = cells.fma(u, c);
          g = cells.fma(v, g);
          cells = fromArray(DOUBLES, x, rowD + j);
          d = cells.fma(u, d);
          h = cells.fma(v, h);
        }
        int at = i * PADDING + part;
        a.intoArray(lanes, at);
        b.intoArray(lanes, at + PADDING);
        c.intoArray(lanes, at + 2 * PADDING);
        d.intoArray(lanes, at + 3 * PADDING);
        e.intoArray(lanes, second + at);
        f.intoArray(lanes, second + at + PADDING);
        g.intoArray(lanes, second + at + 2 * PADDING);
        h.intoArray(lanes, second + at + 3 * PADDING);
      }
    }
  }
}
