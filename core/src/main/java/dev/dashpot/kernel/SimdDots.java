package dev.dashpot.kernel;

import static dev.dashpot.kernel.Alignment.DOUBLE_HEADER;
import static dev.dashpot.kernel.Alignment.FLOAT_HEADER;
import static dev.dashpot.kernel.Kernel.PADDING;
import static dev.dashpot.kernel.Lanes.DOUBLES;
import static dev.dashpot.kernel.Lanes.FLOATS;
import static dev.dashpot.kernel.Lanes.LANES;
import static dev.dashpot.kernel.Lanes.ODD_ONES;
import static dev.dashpot.kernel.Lanes.ODD_TWOS;
import static dev.dashpot.kernel.Lanes.SWAP_FOURS;
import static dev.dashpot.kernel.Lanes.SWAP_ONES;
import static dev.dashpot.kernel.Lanes.SWAP_TWOS;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.F2D;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;

/**
 * Dot products of rows with a vector. Four rows share each load of the vector and give four
 * independent chains of multiply-adds. Their lanes are then added as a transposition, which costs
 * four shuffles for the four rows instead of three for each. A row's head comes last, when its
 * cache lines are there.
 */
final class SimdDots {
  private SimdDots() {}

  static void dots(double[] x, RowList rows, double[] w, double bias, double[] out) {
    for (int i = 0; i < rows.count; i += 4) {
      int first = Alignment.firstWhole(rows, i, DOUBLE_HEADER);
      int rowA = rows.start(i) + first;
      int rowB = rows.start(i + 1) + first;
      int rowC = rows.start(i + 2) + first;
      int rowD = rows.start(i + 3) + first;
      DoubleVector a = zero(DOUBLES);
      DoubleVector b = a;
      DoubleVector c = a;
      DoubleVector d = a;
      for (int j = 0, length = rows.width - first; j < length; j += LANES) {
        DoubleVector v = fromArray(DOUBLES, w, first + j);
        a = fromArray(DOUBLES, x, rowA + j).fma(v, a);
        b = fromArray(DOUBLES, x, rowB + j).fma(v, b);
        c = fromArray(DOUBLES, x, rowC + j).fma(v, c);
        d = fromArray(DOUBLES, x, rowD + j).fma(v, d);
      }
      if (Alignment.PAYS) {
        DoubleVector head = fromArray(DOUBLES, rows.headLanes, PADDING - first);
        DoubleVector v = fromArray(DOUBLES, w, 0).mul(head);
        a = fromArray(DOUBLES, x, rowA - first).fma(v, a);
        b = fromArray(DOUBLES, x, rowB - first).fma(v, b);
        c = fromArray(DOUBLES, x, rowC - first).fma(v, c);
        d = fromArray(DOUBLES, x, rowD - first).fma(v, d);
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
    for (int i = 0; i < rows.count; i += 4) {
      int first = Alignment.firstWhole(rows, i, FLOAT_HEADER);
      int rowA = rows.start(i) + first;
      int rowB = rows.start(i + 1) + first;
      int rowC = rows.start(i + 2) + first;
      int rowD = rows.start(i + 3) + first;
      DoubleVector a = zero(DOUBLES);
      DoubleVector b = a;
      DoubleVector c = a;
      DoubleVector d = a;
      for (int j = 0, length = rows.width - first; j < length; j += LANES) {
        DoubleVector v = fromArray(DOUBLES, w, first + j);
        a =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowA + j).convertShape(F2D, DOUBLES, 0))
                .fma(v, a);
        b =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowB + j).convertShape(F2D, DOUBLES, 0))
                .fma(v, b);
        c =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowC + j).convertShape(F2D, DOUBLES, 0))
                .fma(v, c);
        d =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowD + j).convertShape(F2D, DOUBLES, 0))
                .fma(v, d);
      }
      if (Alignment.PAYS) {
        DoubleVector head = fromArray(DOUBLES, rows.headLanes, PADDING - first);
        DoubleVector v = fromArray(DOUBLES, w, 0).mul(head);
        a =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowA - first).convertShape(F2D, DOUBLES, 0))
                .fma(v, a);
        b =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowB - first).convertShape(F2D, DOUBLES, 0))
                .fma(v, b);
        c =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowC - first).convertShape(F2D, DOUBLES, 0))
                .fma(v, c);
        d =
            ((DoubleVector)
                    FloatVector.fromArray(FLOATS, x, rowD - first).convertShape(F2D, DOUBLES, 0))
                .fma(v, d);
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

  static void dotsOfPair(
      double[] x, RowList rows, double[][] w, double[] bias, double[][] out, int k) {
    double[] one = w[k];
    double[] other = w[k + 1];
    for (int i = 0; i < rows.count; i += 4) {
      int first = Alignment.firstWhole(rows, i, DOUBLE_HEADER);
      int rowA = rows.start(i) + first;
      int rowB = rows.start(i + 1) + first;
      int rowC = rows.start(i + 2) + first;
      int rowD = rows.start(i + 3) + first;
      DoubleVector a = zero(DOUBLES);
      DoubleVector b = a;
      DoubleVector c = a;
      DoubleVector d = a;
      DoubleVector e = a;
      DoubleVector f = a;
      DoubleVector g = a;
      DoubleVector h = a;
      for (int j = 0, length = rows.width - first; j < length; j += LANES) {
        DoubleVector u = fromArray(DOUBLES, one, first + j);
        DoubleVector v = fromArray(DOUBLES, other, first + j);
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
      if (Alignment.PAYS) {
        DoubleVector head = fromArray(DOUBLES, rows.headLanes, PADDING - first);
        DoubleVector u = fromArray(DOUBLES, one, 0).mul(head);
        DoubleVector v = fromArray(DOUBLES, other, 0).mul(head);
        DoubleVector cells = fromArray(DOUBLES, x, rowA - first);
        a = cells.fma(u, a);
        e = cells.fma(v, e);
        cells = fromArray(DOUBLES, x, rowB - first);
        b = cells.fma(u, b);
        f = cells.fma(v, f);
        cells = fromArray(DOUBLES, x, rowC - first);
        c = cells.fma(u, c);
        g = cells.fma(v, g);
        cells = fromArray(DOUBLES, x, rowD - first);
        d = cells.fma(u, d);
        h = cells.fma(v, h);
      }
      if (LANES == 2) {
        out[k][i] = a.reduceLanes(ADD) + bias[k];
        out[k][i + 1] = b.reduceLanes(ADD) + bias[k];
        out[k][i + 2] = c.reduceLanes(ADD) + bias[k];
        out[k][i + 3] = d.reduceLanes(ADD) + bias[k];
      } else {
        DoubleVector ab = a.blend(b, ODD_ONES).add(b.blend(a, ODD_ONES).rearrange(SWAP_ONES));
        DoubleVector cd = c.blend(d, ODD_ONES).add(d.blend(c, ODD_ONES).rearrange(SWAP_ONES));
        DoubleVector all = ab.blend(cd, ODD_TWOS).add(cd.blend(ab, ODD_TWOS).rearrange(SWAP_TWOS));
        (LANES == 8 ? all.add(all.rearrange(SWAP_FOURS)) : all).add(bias[k]).intoArray(out[k], i);
      }
      if (LANES == 2) {
        out[k + 1][i] = e.reduceLanes(ADD) + bias[k + 1];
        out[k + 1][i + 1] = f.reduceLanes(ADD) + bias[k + 1];
        out[k + 1][i + 2] = g.reduceLanes(ADD) + bias[k + 1];
        out[k + 1][i + 3] = h.reduceLanes(ADD) + bias[k + 1];
      } else {
        DoubleVector ef = e.blend(f, ODD_ONES).add(f.blend(e, ODD_ONES).rearrange(SWAP_ONES));
        DoubleVector gh = g.blend(h, ODD_ONES).add(h.blend(g, ODD_ONES).rearrange(SWAP_ONES));
        DoubleVector all = ef.blend(gh, ODD_TWOS).add(gh.blend(ef, ODD_TWOS).rearrange(SWAP_TWOS));
        (LANES == 8 ? all.add(all.rearrange(SWAP_FOURS)) : all)
            .add(bias[k + 1])
            .intoArray(out[k + 1], i);
      }
    }
  }
}
