package dev.dashpot.kernel;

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
final class SimdSquaredLoop implements LossLoop {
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
    DoubleVector loss = zero(DOUBLES);
    DoubleVector total = loss;
    if (weights == null) {
      for (int i = 0; i < count; i += LANES) {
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
      for (int i = 0; i < count; i += LANES) {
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
    fromArray(DOUBLES, sums, at + LOSS_LANES).add(loss).intoArray(sums, at + LOSS_LANES);
    fromArray(DOUBLES, sums, at + SLOPE_LANES).add(total).intoArray(sums, at + SLOPE_LANES);
  }
}
