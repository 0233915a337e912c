package dev.dashpot.kernel;

import static dev.dashpot.kernel.Kernel.PADDING;
import static dev.dashpot.kernel.Lanes.DOUBLES;
import static dev.dashpot.kernel.Lanes.LANES;
import static dev.dashpot.kernel.Lanes.SWAP_FOURS;
import static dev.dashpot.kernel.Lanes.SWAP_TWOS;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.FMA;

import java.util.Objects;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;

/**
 * Sweeps along vectors: the momentum update, and the solver's small change. The 8 lanes of a sum
 * lie in the last one, two or four of the vectors a to d, which take turns.
 */
final class SimdVectors {
  private SimdVectors() {}

  static double momentum(
      double keep,
      double push,
      double timeStep,
      double look,
      double[] q,
      double[] p,
      double[] g,
      double @Nullable [] ahead,
      int from,
      int to) {
    DoubleVector a = zero(DOUBLES);
    DoubleVector b = a;
    DoubleVector c = a;
    DoubleVector d = a;
    int i = from;
    for (int end = from + ((to - from) & -PADDING); i < end; i += LANES) {
      DoubleVector gradient = fromArray(DOUBLES, g, i);
      DoubleVector velocity = fromArray(DOUBLES, p, i).lanewise(FMA, keep, gradient.mul(-push));
      DoubleVector position = velocity.lanewise(FMA, timeStep, fromArray(DOUBLES, q, i));
      velocity.intoArray(p, i);
      position.intoArray(q, i);
      if (ahead != null) {
        velocity.lanewise(FMA, look, position).intoArray(ahead, i);
      }
      DoubleVector sum = gradient.fma(velocity, LANES == 8 ? d : LANES == 4 ? c : a);
      a = LANES == 2 ? b : a;
      b = LANES == 2 ? c : b;
      c = LANES < 8 ? d : c;
      d = sum;
    }
    DoubleVector sums =
        LANES == 8
            ? d.add(d.rearrange(SWAP_FOURS))
            : LANES == 4 ? c.add(d) : a.add(c).add(b.add(d));
    sums = LANES > 2 ? sums.add(sums.rearrange(SWAP_TWOS)) : sums;
    double power = sums.lane(0) + sums.lane(1);
    for (; i < to; i++) {
      double gradient = g[i];
      p[i] = Math.fma(p[i], keep, gradient * -push);
      q[i] = Math.fma(p[i], timeStep, q[i]);
      if (ahead != null) {
        ahead[i] = Math.fma(p[i], look, q[i]);
      }
      power = Math.fma(gradient, p[i], power);
    }
    return power;
  }

  static double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    Objects.checkFromIndexSize(xFrom, length, x.length);
    Objects.checkFromIndexSize(yFrom, length, y.length);
    DoubleVector a = zero(DOUBLES);
    DoubleVector b = a;
    DoubleVector c = a;
    DoubleVector d = a;
    int i = 0;
    for (int end = length & -PADDING; i < end; i += LANES) {
      int left = xFrom + i;
      int right = yFrom + i;
      DoubleVector cells = fromArray(DOUBLES, x, left);
      DoubleVector factors = fromArray(DOUBLES, y, right);
      DoubleVector sum = cells.fma(factors, LANES == 8 ? d : LANES == 4 ? c : a);
      a = LANES == 2 ? b : a;
      b = LANES == 2 ? c : b;
      c = LANES < 8 ? d : c;
      d = sum;
    }
    DoubleVector sums =
        LANES == 8
            ? d.add(d.rearrange(SWAP_FOURS))
            : LANES == 4 ? c.add(d) : a.add(c).add(b.add(d));
    sums = LANES > 2 ? sums.add(sums.rearrange(SWAP_TWOS)) : sums;
    double total = sums.lane(0) + sums.lane(1);
    for (; i < length; i++) {
      total = Math.fma(x[xFrom + i], y[yFrom + i], total);
    }
    return total;
  }

  static void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int length) {
    Objects.checkFromIndexSize(xFrom, length, x.length);
    Objects.checkFromIndexSize(yFrom, length, y.length);
    DoubleVector factors = broadcast(DOUBLES, factor);
    int i = 0;
    for (int end = length & -(4 * LANES); i < end; i += 4 * LANES) {
      fromArray(DOUBLES, x, xFrom + i)
          .fma(factors, fromArray(DOUBLES, y, yFrom + i))
          .intoArray(y, yFrom + i);
      fromArray(DOUBLES, x, xFrom + i + LANES)
          .fma(factors, fromArray(DOUBLES, y, yFrom + i + LANES))
          .intoArray(y, yFrom + i + LANES);
      fromArray(DOUBLES, x, xFrom + i + 2 * LANES)
          .fma(factors, fromArray(DOUBLES, y, yFrom + i + 2 * LANES))
          .intoArray(y, yFrom + i + 2 * LANES);
      fromArray(DOUBLES, x, xFrom + i + 3 * LANES)
          .fma(factors, fromArray(DOUBLES, y, yFrom + i + 3 * LANES))
          .intoArray(y, yFrom + i + 3 * LANES);
    }
    for (int end = length & -LANES; i < end; i += LANES) {
      fromArray(DOUBLES, x, xFrom + i)
          .fma(factors, fromArray(DOUBLES, y, yFrom + i))
          .intoArray(y, yFrom + i);
    }
    for (; i < length; i++) {
      y[yFrom + i] = Math.fma(x[xFrom + i], factor, y[yFrom + i]);
    }
  }

  static void moments(double[] row, int width, double weight, double[] out, int at) {
    int squares = at + Kernel.padded(width);
    for (int j = 0; j < width; j += LANES) {
      DoubleVector x = fromArray(DOUBLES, row, j);
      DoubleVector weighted = x.mul(weight);
      weighted.add(fromArray(DOUBLES, out, at + j)).intoArray(out, at + j);
      weighted.fma(x, fromArray(DOUBLES, out, squares + j)).intoArray(out, squares + j);
    }
  }
}
