package dev.dashpot.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.linear.loss.LogisticLoss;
import dev.dashpot.linear.loss.SquaredLoss;
import java.math.BigDecimal;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@OnEveryKernel
class LossKernelsTest {
  private static final double POSITIVE = 7;
  private static final double NEGATIVE = -3;
  private static final int AT = 16;

  /** Running sums, which several calls may add to. */
  private static final class Sums {
    final double[] cells = new double[AT + LossLoop.SUMS];

    double[] logistic(double[] margins, double[] labels, double[] weights) {
      int count = margins.length;
      double[] slopes = pad(new double[count], Double.NaN);
      double[] z = pad(margins, Double.NaN);
      double[] y = pad(labels, POSITIVE);
      double[] padded = weights == null ? null : pad(weights, 5);
      LogisticLoss.LOOP.add(z, y, padded, POSITIVE, count, slopes, slopes.clone(), cells, AT);
      return slopes;
    }

    double loss() {
      return Arrays.stream(lanes(LossLoop.LOSS_LANES)).sum()
          + Arrays.stream(lanes(LossLoop.PRODUCT_LANES)).map(Math::log1p).sum();
    }

    double slope() {
      return Arrays.stream(lanes(LossLoop.SLOPE_LANES)).sum();
    }

    private double[] lanes(int first) {
      return Arrays.copyOfRange(cells, AT + first, AT + first + Kernel.PADDING);
    }
  }

  private static double[] pad(double[] values, double rubbish) {
    double[] padded = Arrays.copyOf(values, Kernel.padded(values.length));
    Arrays.fill(padded, values.length, padded.length, rubbish);
    return padded;
  }

  private static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void squaredLossAddsToItsSums(boolean weighted) {
    Draws draws = new Draws(2);
    Sums sums = new Sums();
    ExactSum loss = new ExactSum(0);
    ExactSum total = new ExactSum(0);
    for (int count = 1; count <= 35; count++) {
      double[] z = pad(draws.doubles(count), Double.NaN);
      double[] y = pad(draws.doubles(count), 9);
      double[] weights = pad(Arrays.stream(draws.doubles(count)).map(Math::abs).toArray(), 5);
      double[] slopes = pad(new double[count], Double.NaN);
      SquaredLoss.LOOP.add(
          z, y, weighted ? weights : null, 0, count, slopes, slopes.clone(), sums.cells, AT);
      for (int i = 0; i < count; i++) {
        BigDecimal residual = new BigDecimal(z[i]).subtract(new BigDecimal(y[i]));
        BigDecimal slope = residual.multiply(new BigDecimal(weighted ? weights[i] : 1));
        assertThat(Exact.ulps(slopes[i], slope)).isLessThanOrEqualTo(2);
        total.add(slope);
        loss.add(slope.multiply(residual).multiply(new BigDecimal("0.5")));
      }
      loss.check(sums.loss(), "the loss after %d rows", count);
      total.check(sums.slope(), "the slopes after %d rows", count);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void logisticLossAddsToItsSums(boolean weighted) {
    Draws draws = new Draws(3);
    Sums sums = new Sums();
    ExactSum loss = new ExactSum(0);
    ExactSum total = new ExactSum(0);
    for (int count = 1; count <= 19; count++) {
      double[] z = Arrays.stream(draws.doubles(count)).map(v -> v * v * v).toArray();
      double[] y = Arrays.stream(draws.doubles(count)).map(v -> v > 0 ? POSITIVE : 0).toArray();
      double[] weights = Arrays.stream(draws.doubles(count)).map(Math::abs).toArray();
      double[] slopes = sums.logistic(z, y, weighted ? weights : null);
      for (int i = 0; i < count; i++) {
        BigDecimal[] exact = Exact.logistic(new BigDecimal(z[i]), y[i] == POSITIVE);
        BigDecimal weight = new BigDecimal(weighted ? weights[i] : 1);
        assertThat(Exact.ulps(slopes[i], exact[1].multiply(weight))).isLessThanOrEqualTo(4);
        loss.add(exact[0].multiply(weight));
        total.add(exact[1].multiply(weight));
      }
      loss.check(sums.loss(), "the loss after %d rows", count);
      total.check(sums.slope(), "the slopes after %d rows", count);
    }
  }

  /** The other rows are so well classified that they add nothing, and so hide nothing. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-300, 40, -40, 700, -700, 710, -710, 1000, -1000})
  void anExtremeMarginIsExactInEveryLaneAndInTheTail(double margin) {
    BigDecimal[] exact = Exact.logistic(new BigDecimal(margin), true);
    double loss = exact[0].doubleValue();
    double slope = exact[1].doubleValue();
    int count = 19;
    for (int row = 0; row < count; row++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        for (double[] weights : new double[][] {null, filled(count, 1)}) {
          double[] z = filled(count, 2000);
          double[] y = filled(count, POSITIVE);
          z[row] = sign * margin;
          y[row] = sign > 0 ? POSITIVE : NEGATIVE;
          Sums sums = new Sums();
          double[] slopes = sums.logistic(z, y, weights);
          assertThat(sums.loss()).isCloseTo(loss, within(4 * Math.ulp(loss) + 1e-307));
          assertThat(slopes[row]).isCloseTo(sign * slope, within(4 * Math.ulp(slope) + 1e-307));
          assertThat(sums.slope()).isCloseTo(slopes[row], within(0.0));
        }
      }
    }
  }

  @Test
  void theLossAtAMarginOf40IsNotLost() {
    Sums sums = new Sums();
    sums.logistic(new double[] {40}, new double[] {POSITIVE}, null);
    assertThat(sums.loss()).isCloseTo(4.248354255291589e-18, within(1e-32));
    assertThat(Math.log(1 + Math.exp(-40))).as("the naive formula").isZero();
  }

  @Test
  void theProductHoldsAThousandRowsInOneLane() {
    Sums sums = new Sums();
    for (int row = 0; row < 1000; row++) {
      sums.logistic(new double[] {0}, new double[] {POSITIVE}, null);
    }
    assertThat(sums.loss()).isCloseTo(1000 * Math.log(2), within(1e-12));
  }

  @Test
  void aMarginOfNaNIsNotHidden() {
    for (double[] weights : new double[][] {null, {1, 1}}) {
      Sums sums = new Sums();
      sums.logistic(new double[] {1, Double.NaN}, new double[] {POSITIVE, NEGATIVE}, weights);
      assertThat(sums.loss()).isNaN();
    }
  }
}
