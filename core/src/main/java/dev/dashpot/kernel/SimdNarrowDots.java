package dev.dashpot.kernel;

import static dev.dashpot.kernel.Lanes.DOUBLES;
import static dev.dashpot.kernel.Lanes.EVENS;
import static dev.dashpot.kernel.Lanes.FLOATS;
import static dev.dashpot.kernel.Lanes.LANES;
import static dev.dashpot.kernel.Lanes.ODD_FOURS;
import static dev.dashpot.kernel.Lanes.ODD_ONES;
import static dev.dashpot.kernel.Lanes.ODD_TWOS;
import static dev.dashpot.kernel.Lanes.SWAP_FOURS;
import static dev.dashpot.kernel.Lanes.SWAP_ONES;
import static dev.dashpot.kernel.Lanes.SWAP_TWOS;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.F2D;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/**
 * Dot products of rows of a few vectors. A loop along such a row would cost more to enter and leave
 * than to run, so there is none, and the coefficients and the lanes stay in registers. Each of four
 * rows has loads of its own, whose stride the prefetcher can follow.
 */
final class SimdNarrowDots {
  /** Two lanes cannot be shuffled, and have no such loop. */
  static final int WIDEST = LANES == 2 ? -1 : 4 * LANES;

  private SimdNarrowDots() {}

  static void dots(double[] x, RowList rows, double[] w, double bias, double[] out) {
    int width = rows.width;
    DoubleVector none = zero(DOUBLES);
    DoubleVector p = fromArray(DOUBLES, w, 0);
    DoubleVector q = fromArray(DOUBLES, w, width > LANES ? LANES : 0);
    DoubleVector r = fromArray(DOUBLES, w, width > 2 * LANES ? 2 * LANES : 0);
    DoubleVector s = fromArray(DOUBLES, w, width > 3 * LANES ? 3 * LANES : 0);
    for (int i = 0; i < rows.count; i += RowList.GROUP) {
      int rowA = rows.start(i);
      int rowB = rows.start(i + 1);
      int rowC = rows.start(i + 2);
      int rowD = rows.start(i + 3);
      DoubleVector a = fromArray(DOUBLES, x, rowA).fma(p, none);
      DoubleVector b = fromArray(DOUBLES, x, rowB).fma(p, none);
      DoubleVector c = fromArray(DOUBLES, x, rowC).fma(p, none);
      DoubleVector d = fromArray(DOUBLES, x, rowD).fma(p, none);
      // At 4 lanes, the first and third vectors make the low lanes, and the others the high ones.
      if (LANES == 4 && width > 2 * LANES) {
        a = fromArray(DOUBLES, x, rowA + 2 * LANES).fma(r, a);
        b = fromArray(DOUBLES, x, rowB + 2 * LANES).fma(r, b);
        c = fromArray(DOUBLES, x, rowC + 2 * LANES).fma(r, c);
        d = fromArray(DOUBLES, x, rowD + 2 * LANES).fma(r, d);
      }
      if (width > LANES) {
        DoubleVector highA = fromArray(DOUBLES, x, rowA + LANES).fma(q, LANES == 8 ? a : none);
        DoubleVector highB = fromArray(DOUBLES, x, rowB + LANES).fma(q, LANES == 8 ? b : none);
        DoubleVector highC = fromArray(DOUBLES, x, rowC + LANES).fma(q, LANES == 8 ? c : none);
        DoubleVector highD = fromArray(DOUBLES, x, rowD + LANES).fma(q, LANES == 8 ? d : none);
        if (LANES == 8 && width > 2 * LANES) {
          highA = fromArray(DOUBLES, x, rowA + 2 * LANES).fma(r, highA);
          highB = fromArray(DOUBLES, x, rowB + 2 * LANES).fma(r, highB);
          highC = fromArray(DOUBLES, x, rowC + 2 * LANES).fma(r, highC);
          highD = fromArray(DOUBLES, x, rowD + 2 * LANES).fma(r, highD);
        }
        if (width > 3 * LANES) {
          highA = fromArray(DOUBLES, x, rowA + 3 * LANES).fma(s, highA);
          highB = fromArray(DOUBLES, x, rowB + 3 * LANES).fma(s, highB);
          highC = fromArray(DOUBLES, x, rowC + 3 * LANES).fma(s, highC);
          highD = fromArray(DOUBLES, x, rowD + 3 * LANES).fma(s, highD);
        }
        a = LANES == 8 ? highA : a.add(highA);
        b = LANES == 8 ? highB : b.add(highB);
        c = LANES == 8 ? highC : c.add(highC);
        d = LANES == 8 ? highD : d.add(highD);
      }
      if (LANES == 8) {
        DoubleVector ac = a.blend(c, ODD_FOURS).add(c.blend(a, ODD_FOURS).rearrange(SWAP_FOURS));
        DoubleVector bd = b.blend(d, ODD_FOURS).add(d.blend(b, ODD_FOURS).rearrange(SWAP_FOURS));
        DoubleVector all = ac.blend(bd, ODD_TWOS).add(bd.blend(ac, ODD_TWOS).rearrange(SWAP_TWOS));
        all.add(all.rearrange(SWAP_ONES)).rearrange(EVENS).add(bias).intoArray(out, i);
      } else {
        DoubleVector ac = a.blend(c, ODD_TWOS).add(c.blend(a, ODD_TWOS).rearrange(SWAP_TWOS));
        DoubleVector bd = b.blend(d, ODD_TWOS).add(d.blend(b, ODD_TWOS).rearrange(SWAP_TWOS));
        ac.blend(bd, ODD_ONES)
            .add(bd.blend(ac, ODD_ONES).rearrange(SWAP_ONES))
            .add(bias)
            .intoArray(out, i);
      }
    }
  }

  static void dots(float[] x, RowList rows, double[] w, double bias, double[] out) {
    int width = rows.width;
    DoubleVector none = zero(DOUBLES);
    DoubleVector p = fromArray(DOUBLES, w, 0);
    DoubleVector q = fromArray(DOUBLES, w, width > LANES ? LANES : 0);
    DoubleVector r = fromArray(DOUBLES, w, width > 2 * LANES ? 2 * LANES : 0);
    DoubleVector s = fromArray(DOUBLES, w, width > 3 * LANES ? 3 * LANES : 0);
    for (int i = 0; i < rows.count; i += RowList.GROUP) {
      int rowA = rows.start(i);
      int rowB = rows.start(i + 1);
      int rowC = rows.start(i + 2);
      int rowD = rows.start(i + 3);
      DoubleVector a =
          ((DoubleVector) FloatVector.fromArray(FLOATS, x, rowA).convertShape(F2D, DOUBLES, 0))
              .fma(p, none);
      DoubleVector b =
          ((DoubleVector) FloatVector.fromArray(FLOATS, x, rowB).convertShape(F2D, DOUBLES, 0))
              .fma(p, none);
      DoubleVector c =
          ((DoubleVector) FloatVector.fromArray(FLOATS, x, rowC).convertShape(F2D, DOUBLES, 0))
              .fma(p, none);
      DoubleVector d =
          ((DoubleVector) FloatVector.fromArray(FLOATS, x, rowD).convertShape(F2D, DOUBLES, 0))
              .fma(p, none);
      if (LANES == 4 && width > 2 * LANES) {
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
      if (width > LANES) {
        DoubleVector highA =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowA + LANES).convertShape(F2D, DOUBLES, 0))
                .fma(q, LANES == 8 ? a : none);
        DoubleVector highB =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowB + LANES).convertShape(F2D, DOUBLES, 0))
                .fma(q, LANES == 8 ? b : none);
        DoubleVector highC =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowC + LANES).convertShape(F2D, DOUBLES, 0))
                .fma(q, LANES == 8 ? c : none);
        DoubleVector highD =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowD + LANES).convertShape(F2D, DOUBLES, 0))
                .fma(q, LANES == 8 ? d : none);
        if (LANES == 8 && width > 2 * LANES) {
          highA =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowA + 2 * LANES)
                          .convertShape(F2D, DOUBLES, 0))
                  .fma(r, highA);
          highB =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowB + 2 * LANES)
                          .convertShape(F2D, DOUBLES, 0))
                  .fma(r, highB);
          highC =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowC + 2 * LANES)
                          .convertShape(F2D, DOUBLES, 0))
                  .fma(r, highC);
          highD =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowD + 2 * LANES)
                          .convertShape(F2D, DOUBLES, 0))
                  .fma(r, highD);
        }
        if (width > 3 * LANES) {
          highA =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowA + 3 * LANES)
                          .convertShape(F2D, DOUBLES, 0))
                  .fma(s, highA);
          highB =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowB + 3 * LANES)
                          .convertShape(F2D, DOUBLES, 0))
                  .fma(s, highB);
          highC =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowC + 3 * LANES)
                          .convertShape(F2D, DOUBLES, 0))
                  .fma(s, highC);
          highD =
              ((DoubleVector)
                      FloatVector.fromArray(FLOATS, x, rowD + 3 * LANES)
                          .convertShape(F2D, DOUBLES, 0))
                  .fma(s, highD);
        }
        a = LANES == 8 ? highA : a.add(highA);
        b = LANES == 8 ? highB : b.add(highB);
        c = LANES == 8 ? highC : c.add(highC);
        d = LANES == 8 ? highD : d.add(highD);
      }
      if (LANES == 8) {
        DoubleVector ac = a.blend(c, ODD_FOURS).add(c.blend(a, ODD_FOURS).rearrange(SWAP_FOURS));
        DoubleVector bd = b.blend(d, ODD_FOURS).add(d.blend(b, ODD_FOURS).rearrange(SWAP_FOURS));
        DoubleVector all = ac.blend(bd, ODD_TWOS).add(bd.blend(ac, ODD_TWOS).rearrange(SWAP_TWOS));
        all.add(all.rearrange(SWAP_ONES)).rearrange(EVENS).add(bias).intoArray(out, i);
      } else {
        DoubleVector ac = a.blend(c, ODD_TWOS).add(c.blend(a, ODD_TWOS).rearrange(SWAP_TWOS));
        DoubleVector bd = b.blend(d, ODD_TWOS).add(d.blend(b, ODD_TWOS).rearrange(SWAP_TWOS));
        ac.blend(bd, ODD_ONES)
            .add(bd.blend(ac, ODD_ONES).rearrange(SWAP_ONES))
            .add(bias)
            .intoArray(out, i);
      }
    }
  }
}
