package dev.dashpot.kernel;

import static dev.dashpot.kernel.Lanes.DOUBLES;
import static dev.dashpot.kernel.Lanes.FLOATS;
import static dev.dashpot.kernel.Lanes.LANES;
import static dev.dashpot.kernel.Lanes.ODD_ONES;
import static dev.dashpot.kernel.Lanes.ODD_TWOS;
import static dev.dashpot.kernel.Lanes.SWAP_FOURS;
import static dev.dashpot.kernel.Lanes.SWAP_ONES;
import static dev.dashpot.kernel.Lanes.SWAP_TWOS;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.F2D;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/**
 * Dot products of rows of a few vectors. A loop along such a row would cost more to enter and leave
 * than to run, so there is none, and the coefficients stay in registers.
 */
final class SimdNarrowDots {
  static final int WIDEST = 4 * LANES;

  private SimdNarrowDots() {}

  static void dots(double[] x, RowList rows, double[] w, double bias, double[] out) {
    int width = rows.width;
    DoubleVector p = fromArray(DOUBLES, w, 0);
    DoubleVector q = fromArray(DOUBLES, w, width > LANES ? LANES : 0);
    DoubleVector r = fromArray(DOUBLES, w, width > 2 * LANES ? 2 * LANES : 0);
    DoubleVector s = fromArray(DOUBLES, w, width > 3 * LANES ? 3 * LANES : 0);
    for (int i = 0; i < rows.count; i += 4) {
      int rowA = rows.start(i);
      int rowB = rows.start(i + 1);
      int rowC = rows.start(i + 2);
      int rowD = rows.start(i + 3);
      DoubleVector a = fromArray(DOUBLES, x, rowA).mul(p);
      DoubleVector b = fromArray(DOUBLES, x, rowB).mul(p);
      DoubleVector c = fromArray(DOUBLES, x, rowC).mul(p);
      DoubleVector d = fromArray(DOUBLES, x, rowD).mul(p);
      if (width > LANES) {
        a = fromArray(DOUBLES, x, rowA + LANES).fma(q, a);
        b = fromArray(DOUBLES, x, rowB + LANES).fma(q, b);
        c = fromArray(DOUBLES, x, rowC + LANES).fma(q, c);
        d = fromArray(DOUBLES, x, rowD + LANES).fma(q, d);
      }
      if (width > 2 * LANES) {
        a = fromArray(DOUBLES, x, rowA + 2 * LANES).fma(r, a);
        b = fromArray(DOUBLES, x, rowB + 2 * LANES).fma(r, b);
        c = fromArray(DOUBLES, x, rowC + 2 * LANES).fma(r, c);
        d = fromArray(DOUBLES, x, rowD + 2 * LANES).fma(r, d);
      }
      if (width > 3 * LANES) {
        a = fromArray(DOUBLES, x, rowA + 3 * LANES).fma(s, a);
        b = fromArray(DOUBLES, x, rowB + 3 * LANES).fma(s, b);
        c = fromArray(DOUBLES, x, rowC + 3 * LANES).fma(s, c);
        d = fromArray(DOUBLES, x, rowD + 3 * LANES).fma(s, d);
      }
      if (LANES == 2) {
        out[i] = a.reduceLanes(ADD) + bias;
        out[i + 1] = b.reduceLanes(ADD) + bias;
        out[i + 2] = c.reduceLanes(ADD) + bias;
        out[i + 3] = d.reduceLanes(ADD) + bias;
      } else {
        DoubleVector ab = a.blend(b, ODD_ONES).add(b.blend(a, ODD_ONES).rearrange(SWAP_ONES));
        DoubleVector cd = c.blend(d, ODD_ONES).add(d.blend(c, ODD_ONES).rearrange(SWAP_ONES));
        DoubleVector all = ab.blend(cd, ODD_TWOS).add(cd.blend(ab, ODD_TWOS).rearrange(SWAP_TWOS));
        (LANES == 8 ? all.add(all.rearrange(SWAP_FOURS)) : all).add(bias).intoArray(out, i);
      }
    }
  }

  static void dots(float[] x, RowList rows, double[] w, double bias, double[] out) {
    int width = rows.width;
    DoubleVector p = fromArray(DOUBLES, w, 0);
    DoubleVector q = fromArray(DOUBLES, w, width > LANES ? LANES : 0);
    DoubleVector r = fromArray(DOUBLES, w, width > 2 * LANES ? 2 * LANES : 0);
    DoubleVector s = fromArray(DOUBLES, w, width > 3 * LANES ? 3 * LANES : 0);
    for (int i = 0; i < rows.count; i += 4) {
      int rowA = rows.start(i);
      int rowB = rows.start(i + 1);
      int rowC = rows.start(i + 2);
      int rowD = rows.start(i + 3);
      DoubleVector a =
          ((DoubleVector) FloatVector.fromArray(FLOATS, x, rowA).convertShape(F2D, DOUBLES, 0))
              .mul(p);
      DoubleVector b =
          ((DoubleVector) FloatVector.fromArray(FLOATS, x, rowB).convertShape(F2D, DOUBLES, 0))
              .mul(p);
      DoubleVector c =
          ((DoubleVector) FloatVector.fromArray(FLOATS, x, rowC).convertShape(F2D, DOUBLES, 0))
              .mul(p);
      DoubleVector d =
          ((DoubleVector) FloatVector.fromArray(FLOATS, x, rowD).convertShape(F2D, DOUBLES, 0))
              .mul(p);
      if (width > LANES) {
        a =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowA + LANES).convertShape(F2D, DOUBLES, 0))
                .fma(q, a);
        b =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowB + LANES).convertShape(F2D, DOUBLES, 0))
                .fma(q, b);
        c =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowC + LANES).convertShape(F2D, DOUBLES, 0))
                .fma(q, c);
        d =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowD + LANES).convertShape(F2D, DOUBLES, 0))
                .fma(q, d);
      }
      if (width > 2 * LANES) {
        a =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowA + 2 * LANES)
                        .convertShape(F2D, DOUBLES, 0))
                .fma(r, a);
        b =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowB + 2 * LANES)
                        .convertShape(F2D, DOUBLES, 0))
                .fma(r, b);
        c =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowC + 2 * LANES)
                        .convertShape(F2D, DOUBLES, 0))
                .fma(r, c);
        d =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowD + 2 * LANES)
                        .convertShape(F2D, DOUBLES, 0))
                .fma(r, d);
      }
      if (width > 3 * LANES) {
        a =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowA + 3 * LANES)
                        .convertShape(F2D, DOUBLES, 0))
                .fma(s, a);
        b =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowB + 3 * LANES)
                        .convertShape(F2D, DOUBLES, 0))
                .fma(s, b);
        c =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowC + 3 * LANES)
                        .convertShape(F2D, DOUBLES, 0))
                .fma(s, c);
        d =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowD + 3 * LANES)
                        .convertShape(F2D, DOUBLES, 0))
                .fma(s, d);
      }
      if (LANES == 2) {
        out[i] = a.reduceLanes(ADD) + bias;
        out[i + 1] = b.reduceLanes(ADD) + bias;
        out[i + 2] = c.reduceLanes(ADD) + bias;
        out[i + 3] = d.reduceLanes(ADD) + bias;
      } else {
        DoubleVector ab = a.blend(b, ODD_ONES).add(b.blend(a, ODD_ONES).rearrange(SWAP_ONES));
        DoubleVector cd = c.blend(d, ODD_ONES).add(d.blend(c, ODD_ONES).rearrange(SWAP_ONES));
        DoubleVector all = ab.blend(cd, ODD_TWOS).add(cd.blend(ab, ODD_TWOS).rearrange(SWAP_TWOS));
        (LANES == 8 ? all.add(all.rearrange(SWAP_FOURS)) : all).add(bias).intoArray(out, i);
      }
    }
  }
}
