package dev.dashpot.kernel;

import static dev.dashpot.kernel.Fused.fma;
import static dev.dashpot.kernel.Kernel.PADDING;
import static dev.dashpot.kernel.Lanes.DOUBLES;
import static dev.dashpot.kernel.Lanes.LANES;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Objects;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import org.jspecify.annotations.Nullable;

/**
 * Logistic loss on a buffer of margins. With m the margin towards the row's own class and e =
 * exp(−|m|), it is max(−m, 0) + log1p(e). Nothing in that cancels or overflows, at any margin.
 */
public final class LogisticLoop implements LossLoop {
  private static final Kernel PLAIN = Fused.plainKernel();
  private static final long SIGN = Long.MIN_VALUE;
  private static final long ONE = Double.doubleToRawLongBits(1);

  @Override
  public void add(
      double[] margins,
      double[] labels,
      double @Nullable [] weights,
      double positive,
      int count,
      double[] slopes,
      double[] scratch,
      double[] sums,
      int at) {
    PLAIN.decay(margins, slopes, count);
    if (weights != null) {
      PLAIN.log1p(slopes, scratch, count);
    }
    for (int lane = 0; lane < PADDING; lane++) {
      double loss = 0;
      double total = 0;
      double product = sums[at + PRODUCT_LANES + lane];
      for (int i = lane; i < count; i += PADDING) {
        // Without a branch, which the labels and the margins would mispredict.
        long sign = (Double.doubleToRawLongBits(Math.abs(labels[i] - positive)) - 1) & SIGN;
        long against = Double.doubleToRawLongBits(margins[i]) ^ sign;
        long wrong = ~against >> (Long.SIZE - 1);
        double e = slopes[i];
        long top = (Double.doubleToRawLongBits(e) & ~wrong) | (ONE & wrong) | sign;
        double slope = Double.longBitsToDouble(top) / (e + 1);
        double linear = Double.longBitsToDouble(against & wrong);
        if (weights == null) {
          loss += linear;
          product = fma(e + 1, product, e);
        } else {
          slope *= weights[i];
          loss = fma(linear + scratch[i], weights[i], loss);
        }
        slopes[i] = slope;
        total += slope;
      }
      sums[at + LOSS_LANES + lane] += loss;
      sums[at + SLOPE_LANES + lane] += total;
      sums[at + PRODUCT_LANES + lane] = product;
    }
  }

  /**
   * Lanes are chosen by arithmetic on their bits. JDK 17 spends several instructions on each mask,
   * and cannot compile one of two lanes at all.
   */
  static final class Simd implements LossLoop {
    @Override
    public void add(
        double[] margins,
        double[] labels,
        double @Nullable [] weights,
        double positive,
        int count,
        double[] slopes,
        double[] scratch,
        double[] sums,
        int at) {
      // Rows that are certain and right fill the last vector, and add nothing.
      for (int i = count; i < Kernel.padded(count); i++) {
        margins[i] = Double.MAX_VALUE;
        labels[i] = positive;
        if (weights != null) {
          weights[i] = 0;
        }
      }
      int whole = Kernel.padded(count);
      SimdElementary.decay(margins, slopes, whole);
      if (weights == null) {
        logistic(margins, labels, positive, whole, slopes, sums, at);
      } else {
        SimdElementary.log1p(slopes, scratch, whole);
        weightedLogistic(margins, labels, positive, weights, whole, slopes, scratch, sums, at);
      }
    }

    /** On entry {@code slopes} holds e. */
    static void logistic(
        double[] margins,
        double[] labels,
        double positive,
        int count,
        double[] slopes,
        double[] sums,
        int at) {
      Objects.checkFromIndexSize(0, Kernel.padded(count), margins.length);
      Objects.checkFromIndexSize(0, Kernel.padded(count), labels.length);
      Objects.checkFromIndexSize(0, Kernel.padded(count), slopes.length);
      for (int part = 0; part < PADDING; part += LANES) {
        DoubleVector loss = zero(DOUBLES);
        DoubleVector total = loss;
        DoubleVector product = fromArray(DOUBLES, sums, at + PRODUCT_LANES + part);
        for (int i = part; i < count; i += PADDING) {

          // The sign of the slope: only a distance of 0 has bits that turn negative when 1 is
          // taken.
          LongVector sign =
              fromArray(DOUBLES, labels, i)
                  .sub(positive)
                  .abs()
                  .reinterpretAsLongs()
                  .sub(1)
                  .and(SIGN);
          LongVector against =
              fromArray(DOUBLES, margins, i).reinterpretAsLongs().lanewise(XOR, sign);
          LongVector wrong = against.not().lanewise(ASHR, Long.SIZE - 1);
          DoubleVector e = fromArray(DOUBLES, slopes, i);

          DoubleVector onePlus = e.add(1);
          DoubleVector slope =
              wrong
                  .and(ONE)
                  .max(e.reinterpretAsLongs())
                  .or(sign)
                  .reinterpretAsDoubles()
                  .div(onePlus);
          slope.intoArray(slopes, i);
          total = slope.add(total);
          loss = against.and(wrong).reinterpretAsDoubles().add(loss);
          product = onePlus.fma(product, e);
        }
        fromArray(DOUBLES, sums, at + LOSS_LANES + part)
            .add(loss)
            .intoArray(sums, at + LOSS_LANES + part);
        fromArray(DOUBLES, sums, at + SLOPE_LANES + part)
            .add(total)
            .intoArray(sums, at + SLOPE_LANES + part);
        zero(DOUBLES).add(product).intoArray(sums, at + PRODUCT_LANES + part);
      }
    }

    /** On entry {@code slopes} holds e, and {@code logs} holds log1p(e). */
    static void weightedLogistic(
        double[] margins,
        double[] labels,
        double positive,
        double[] weights,
        int count,
        double[] slopes,
        double[] logs,
        double[] sums,
        int at) {
      Objects.checkFromIndexSize(0, Kernel.padded(count), margins.length);
      Objects.checkFromIndexSize(0, Kernel.padded(count), labels.length);
      Objects.checkFromIndexSize(0, Kernel.padded(count), weights.length);
      Objects.checkFromIndexSize(0, Kernel.padded(count), slopes.length);
      for (int part = 0; part < PADDING; part += LANES) {
        DoubleVector loss = zero(DOUBLES);
        DoubleVector total = loss;
        for (int i = part; i < count; i += PADDING) {

          LongVector sign =
              fromArray(DOUBLES, labels, i)
                  .sub(positive)
                  .abs()
                  .reinterpretAsLongs()
                  .sub(1)
                  .and(SIGN);
          LongVector against =
              fromArray(DOUBLES, margins, i).reinterpretAsLongs().lanewise(XOR, sign);
          LongVector wrong = against.not().lanewise(ASHR, Long.SIZE - 1);
          DoubleVector e = fromArray(DOUBLES, slopes, i);
          DoubleVector weight = fromArray(DOUBLES, weights, i);
          DoubleVector slope =
              wrong
                  .and(ONE)
                  .max(e.reinterpretAsLongs())
                  .or(sign)
                  .reinterpretAsDoubles()
                  .div(e.add(1))
                  .mul(weight);
          slope.intoArray(slopes, i);
          total = slope.add(total);
          DoubleVector log = fromArray(DOUBLES, logs, i);
          loss = against.and(wrong).reinterpretAsDoubles().add(log).fma(weight, loss);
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
