package dev.dashpot.kernel;

import static dev.dashpot.kernel.Fused.fma;
import static dev.dashpot.kernel.Kernel.PADDING;
import static dev.dashpot.kernel.Lanes.DOUBLES;
import static dev.dashpot.kernel.Lanes.INDICES;
import static dev.dashpot.kernel.Lanes.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.ASHR;

import java.util.Objects;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import org.jspecify.annotations.Nullable;

/** (z − y)²/2 on a buffer of margins. */
public final class SquaredLoop implements LossLoop {
  @Override
  public void add(
      double[] margins,
      double[] labels,
      double @Nullable [] weights,
      double parameter,
      int count,
      double[] slopes,
      double[] scratch,
      double[] sums,
      int at) {
    for (int lane = 0; lane < PADDING; lane++) {
      double loss = 0;
      double total = 0;
      for (int i = lane; i < count; i += PADDING) {
        double residual = margins[i] - labels[i];
        slopes[i] = weights == null ? residual : residual * weights[i];
        loss = fma(residual * 0.5, slopes[i], loss);
        total += slopes[i];
      }
      sums[at + LOSS_LANES + lane] += loss;
      sums[at + SLOPE_LANES + lane] += total;
    }
  }

  static final class Simd implements LossLoop {
    @Override
    public void add(
        double[] margins,
        double[] labels,
        double @Nullable [] weights,
        double parameter,
        int count,
        double[] slopes,
        double[] scratch,
        double[] sums,
        int at) {
      Objects.checkFromIndexSize(0, Kernel.padded(count), margins.length);
      Objects.checkFromIndexSize(0, Kernel.padded(count), labels.length);
      Objects.checkFromIndexSize(0, Kernel.padded(count), slopes.length);
      for (int part = 0; part < PADDING; part += LANES) {
        DoubleVector loss = zero(DOUBLES);
        DoubleVector total = loss;
        if (weights == null) {
          for (int i = part; i < count; i += PADDING) {
            LongVector live = INDICES.sub(count - i).lanewise(ASHR, Long.SIZE - 1);
            DoubleVector residual =
                fromArray(DOUBLES, margins, i)
                    .sub(fromArray(DOUBLES, labels, i))
                    .reinterpretAsLongs()
                    .and(live)
                    .reinterpretAsDoubles();
            residual.intoArray(slopes, i);
            loss = residual.mul(0.5).fma(residual, loss);
            total = residual.add(total);
          }
        } else {
          for (int i = part; i < count; i += PADDING) {
            LongVector live = INDICES.sub(count - i).lanewise(ASHR, Long.SIZE - 1);
            DoubleVector residual =
                fromArray(DOUBLES, margins, i)
                    .sub(fromArray(DOUBLES, labels, i))
                    .reinterpretAsLongs()
                    .and(live)
                    .reinterpretAsDoubles();
            DoubleVector slope = residual.mul(fromArray(DOUBLES, weights, i));
            slope.intoArray(slopes, i);
            loss = residual.mul(0.5).fma(slope, loss);
            total = slope.add(total);
          }
        }
        fromArray(DOUBLES, sums, at + LOSS_LANES + part)
            .add(loss)
            .intoArray(sums, at + LOSS_LANES + part);
        fromArray(DOUBLES, sums, at + SLOPE_LANES + part)
            .add(total)
            .intoArray(sums, at + SLOPE_LANES + part);
      }
    }
  }
}
