package dev.dashpot.kernel;

import static dev.dashpot.kernel.Kernel.PADDING;
import static dev.dashpot.kernel.Lanes.DOUBLES;
import static dev.dashpot.kernel.Lanes.LANES;
import static dev.dashpot.kernel.Lanes.ODD_FOURS;
import static dev.dashpot.kernel.Lanes.ODD_ONES;
import static dev.dashpot.kernel.Lanes.ODD_TWOS;
import static dev.dashpot.kernel.Lanes.SWAP_FOURS;
import static dev.dashpot.kernel.Lanes.SWAP_ONES;
import static dev.dashpot.kernel.Lanes.SWAP_TWOS;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;

import jdk.incubator.vector.DoubleVector;

/**
 * Adds up each row's 8 lanes. As a transposition, that takes one shuffle a row instead of three.
 */
final class SimdFold {
  private SimdFold() {}

  /** out[i] = bias + the sum of lanes[from + 8i, from + 8i + 8). Both are padded. */
  static void fold(double[] lanes, int from, int count, double bias, double[] out) {
    for (int i = 0; i < count; i += LANES) {
      int at = from + i * PADDING;
      if (LANES == 2) {
        DoubleVector a = fromArray(DOUBLES, lanes, at).add(fromArray(DOUBLES, lanes, at + 4));
        a = a.add(fromArray(DOUBLES, lanes, at + 2).add(fromArray(DOUBLES, lanes, at + 6)));
        DoubleVector b = fromArray(DOUBLES, lanes, at + 8).add(fromArray(DOUBLES, lanes, at + 12));
        b = b.add(fromArray(DOUBLES, lanes, at + 10).add(fromArray(DOUBLES, lanes, at + 14)));
        out[i] = a.reduceLanes(ADD) + bias;
        out[i + 1] = b.reduceLanes(ADD) + bias;
        continue;
      }
      // The far half of the same row at 4 lanes, and the row four further on at 8.
      int far = LANES == 4 ? 4 : 4 * PADDING;
      DoubleVector a = fromArray(DOUBLES, lanes, at);
      DoubleVector farA = fromArray(DOUBLES, lanes, at + far);
      a =
          LANES == 4
              ? a.add(farA)
              : a.blend(farA, ODD_FOURS).add(farA.blend(a, ODD_FOURS).rearrange(SWAP_FOURS));
      DoubleVector b = fromArray(DOUBLES, lanes, at + 8);
      DoubleVector farB = fromArray(DOUBLES, lanes, at + 8 + far);
      b =
          LANES == 4
              ? b.add(farB)
              : b.blend(farB, ODD_FOURS).add(farB.blend(b, ODD_FOURS).rearrange(SWAP_FOURS));
      DoubleVector c = fromArray(DOUBLES, lanes, at + 16);
      DoubleVector farC = fromArray(DOUBLES, lanes, at + 16 + far);
      c =
          LANES == 4
              ? c.add(farC)
              : c.blend(farC, ODD_FOURS).add(farC.blend(c, ODD_FOURS).rearrange(SWAP_FOURS));
      DoubleVector d = fromArray(DOUBLES, lanes, at + 24);
      DoubleVector farD = fromArray(DOUBLES, lanes, at + 24 + far);
      d =
          LANES == 4
              ? d.add(farD)
              : d.blend(farD, ODD_FOURS).add(farD.blend(d, ODD_FOURS).rearrange(SWAP_FOURS));
      DoubleVector ac = a.blend(c, ODD_TWOS).add(c.blend(a, ODD_TWOS).rearrange(SWAP_TWOS));
      DoubleVector bd = b.blend(d, ODD_TWOS).add(d.blend(b, ODD_TWOS).rearrange(SWAP_TWOS));
      ac.blend(bd, ODD_ONES)
          .add(bd.blend(ac, ODD_ONES).rearrange(SWAP_ONES))
          .add(bias)
          .intoArray(out, i);
    }
  }
}
