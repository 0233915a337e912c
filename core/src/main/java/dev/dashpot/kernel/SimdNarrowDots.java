package dev.dashpot.kernel;

import static dev.dashpot.kernel.Kernel.PADDING;
import static dev.dashpot.kernel.Lanes.DOUBLES;
import static dev.dashpot.kernel.Lanes.FLOATS;
import static dev.dashpot.kernel.Lanes.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.F2D;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/**
 * As {@link SimdDots}, for rows of a few vectors. A loop along such a row would cost more to enter
 * and leave than to run, so there is none, and the coefficients stay in registers.
 */
final class SimdNarrowDots {
  static final int WIDEST = 4 * PADDING;

  private SimdNarrowDots() {}

  static void dots(double[] x, RowList rows, double[] w, double[] lanes) {
    int width = rows.width;
    DoubleVector none = zero(DOUBLES);
    for (int part = 0; part < PADDING; part += LANES) {
      DoubleVector p = fromArray(DOUBLES, w, part);
      DoubleVector q = fromArray(DOUBLES, w, part + (width > PADDING ? PADDING : 0));
      DoubleVector r = fromArray(DOUBLES, w, part + (width > 2 * PADDING ? 2 * PADDING : 0));
      DoubleVector s = fromArray(DOUBLES, w, part + (width > 3 * PADDING ? 3 * PADDING : 0));
      for (int i = 0; i < rows.count; i += 2) {
        int rowA = rows.start(i) + part;
        int rowB = rows.start(i + 1) + part;
        DoubleVector a = fromArray(DOUBLES, x, rowA).fma(p, none);
        DoubleVector b = fromArray(DOUBLES, x, rowB).fma(p, none);
        if (width > PADDING) {
          a = fromArray(DOUBLES, x, rowA + PADDING).fma(q, a);
          b = fromArray(DOUBLES, x, rowB + PADDING).fma(q, b);
        }
        if (width > 2 * PADDING) {
          a = fromArray(DOUBLES, x, rowA + 2 * PADDING).fma(r, a);
          b = fromArray(DOUBLES, x, rowB + 2 * PADDING).fma(r, b);
        }
        if (width > 3 * PADDING) {
          a = fromArray(DOUBLES, x, rowA + 3 * PADDING).fma(s, a);
          b = fromArray(DOUBLES, x, rowB + 3 * PADDING).fma(s, b);
        }
        a.intoArray(lanes, i * PADDING + part);
        b.intoArray(lanes, (i + 1) * PADDING + part);
      }
    }
  }

  static void dots(float[] x, RowList rows, double[] w, double[] lanes) {
    int width = rows.width;
    DoubleVector none = zero(DOUBLES);
    for (int part = 0; part < PADDING; part += LANES) {
      DoubleVector p = fromArray(DOUBLES, w, part);
      DoubleVector q = fromArray(DOUBLES, w, part + (width > PADDING ? PADDING : 0));
      DoubleVector r = fromArray(DOUBLES, w, part + (width > 2 * PADDING ? 2 * PADDING : 0));
      DoubleVector s = fromArray(DOUBLES, w, part + (width > 3 * PADDING ? 3 * PADDING : 0));
      for (int i = 0; i < rows.count; i += 2) {
        int rowA = rows.start(i) + part;
        int rowB = rows.start(i + 1) + part;
        DoubleVector a =
            ((DoubleVector) FloatVector.fromArray(FLOATS, x, rowA).convertShape(F2D, DOUBLES, 0))
                .fma(p, none);
        DoubleVector b =
            ((DoubleVector) FloatVector.fromArray(FLOATS, x, rowB).convertShape(F2D, DOUBLES, 0))
                .fma(p, none);
        if (width > PADDING) {
          a =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowA + PADDING)
                          .convertShape(F2D, DOUBLES, 0))
                  .fma(q, a);
          b =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowB + PADDING)
                          .convertShape(F2D, DOUBLES, 0))
                  .fma(q, b);
        }
        if (width > 2 * PADDING) {
          a =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowA + 2 * PADDING)
                          .convertShape(F2D, DOUBLES, 0))
                  .fma(r, a);
          b =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowB + 2 * PADDING)
                          .convertShape(F2D, DOUBLES, 0))
                  .fma(r, b);
        }
        if (width > 3 * PADDING) {
          a =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowA + 3 * PADDING)
                          .convertShape(F2D, DOUBLES, 0))
                  .fma(s, a);
          b =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowB + 3 * PADDING)
                          .convertShape(F2D, DOUBLES, 0))
                  .fma(s, b);
        }
        a.intoArray(lanes, i * PADDING + part);
        b.intoArray(lanes, (i + 1) * PADDING + part);
      }
    }
  }
}
