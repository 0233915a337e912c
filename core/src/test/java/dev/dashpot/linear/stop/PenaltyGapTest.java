package dev.dashpot.linear.stop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.rows.Layout;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PenaltyGapTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  private static PenaltyGap of(double l1, double l2, double lower, double upper) {
    return new PenaltyGap(
        new Regulariser(
            new Layout(1, 1, false),
            new double[] {l1, 0},
            new double[] {l2, 0},
            new double[] {lower},
            new double[] {upper}));
  }

  @Test
  void aTermIsHowFarItsCoefficientIsAboveTheLeastOnAGrid() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      double l1 = random.nextInt(3) * 0.4;
      double l2 = random.nextInt(3) * 0.7;
      double lower = random.nextInt(-3, 2);
      double upper = lower + random.nextInt(4);
      double w = lower + (upper - lower) * random.nextDouble();
      double slope = 2 * random.nextGaussian();
      DoubleUnaryOperator h = v -> slope * v + l1 * Math.abs(v) + l2 * v * v / 2;
      double least =
          IntStream.rangeClosed(0, 6000)
              .mapToDouble(i -> lower + (upper - lower) * i / 6000)
              .map(h)
              .min()
              .orElseThrow();
      PenaltyGap gap = of(l1, l2, lower, upper);
      gap.add(0, w, slope, 0);
      assertThat(gap.total(5)).isCloseTo(h.applyAsDouble(w) - least, within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({
    // l1, l2, w, G, rounding, the gap at F = 10
    "1, 0, 2, -0.75, 0, 0.5",
    "1, 0, 2, -1.25, 0, 2",
    "1, 0, -2, -1.25, 0, 6",
    "1, 0, 2, -1.25, 0.25, 0",
    "1, 0.5, 0, -2, 0, 1",
    "1, 0.01, 0, -2, 0, 5",
    "0, 0, 3, 1e-9, 0, Infinity",
    "0, 0, 3, 1e-9, 1e-8, 0"
  })
  void anExcessOverL1ShrinksTheDualPointUnlessItIsRounding(
      double l1, double l2, double w, double slope, double rounding, double expected) {
    PenaltyGap gap = of(l1, l2, -OPEN, OPEN);
    gap.add(0, w, slope, rounding);
    assertThat(gap.total(10)).isEqualTo(expected, within(1e-14));
  }

  @Test
  void termsAddUpAndTheWorstExcessShrinksThemAll() {
    PenaltyGap gap = of(1, 0, 0, OPEN);
    gap.add(0, 0, -2, 0);
    gap.add(0, 0, -1.25, 0);
    gap.add(0, 1, 3, 0);
    assertThat(gap.total(10)).isEqualTo(4 + 5);
  }
}
