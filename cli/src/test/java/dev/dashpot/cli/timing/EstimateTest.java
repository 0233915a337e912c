package dev.dashpot.cli.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
  @ParameterizedTest
  @CsvSource({"2, 12.706", "5, 2.776", "11, 2.228", "12, 2.201", "31, 2.042"})
  void aMeanHasStudentsInterval(int rounds, double t) {
    Estimate mean = Estimate.mean(IntStream.rangeClosed(1, rounds).boxed().toList(), n -> n);
    assertThat(mean.value()).isEqualTo((rounds + 1) / 2.0);
    // The variance of 1 to n is n(n + 1)/12.
    assertThat(mean.error()).isCloseTo(t * Math.sqrt((rounds + 1) / 12.0), withinPercentage(0.1));
  }

  @Test
  void aSharedDriftLeavesARatioExact() {
    Estimate speedUp = Estimate.pairedRatio(List.of(2, 6, 20, 99), List.of(1, 3, 10), n -> n);
    assertThat(speedUp).isEqualTo(new Estimate(2, 0));
    assertThat(speedUp.format()).isEqualTo("2");
  }

  @Test
  void oneRoundPromisesNothing() {
    assertThat(Estimate.mean(List.of(3), n -> n).error()).isInfinite();
  }

  @Test
  void theErrorIsShownAsAShareAndRoundedUp() {
    assertThat(new Estimate(1.9234, 0.04).format()).isEqualTo("1.92 ± 3%");
  }
}
