package dev.dashpot.linear.stop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TargetTest {
  @Test
  void theGapIsRelativeToTheLeastThatTheOptimumCanBe() {
    Target target = Target.of(3, 0.6, 0, false);
    assertThat(target.relative(1)).isBetween(0.5, 0.501);
    assertThat(target.relative(0)).isZero();
    assertThat(target.relative(2.999)).as("too near all of F to trust").isInfinite();
    assertThat(target.isMetBy(1.1)).isTrue();
    assertThat(target.isMetBy(1.13)).isFalse();
    assertThat(target.isMetBy(Double.NaN)).isFalse();
  }

  @Test
  void onlyAGapBelowTheFloorIsMeasuredAgainstIt() {
    Target exact = Target.of(2e-30, 1e-10, 4e-30, false);
    assertThat(exact.relative(2e-30)).isCloseTo(0.5e-10, within(1e-20));
    assertThat(exact.relative(5e-30)).isInfinite();
    assertThat(Target.of(2e-30, 0, 4e-30, false).isMetBy(2e-30)).isFalse();
  }

  @Test
  void aStalledRunNeedReachOnlyRounding() {
    assertThat(Target.of(1, 0, 0, false).isMetBy(1e-14)).isFalse();
    assertThat(Target.of(1, 0, 0, true).isMetBy(1e-14)).isTrue();
    assertThat(Target.of(1, 0, 0, true).isMetBy(1e-13)).isFalse();
    assertThat(Target.of(1, 0, 1e-6, true).isMetBy(1e-5)).isTrue();
    assertThat(Target.of(1, 0, 1e-6, true).isMetBy(2e-5)).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void aForecastOrAnUnsettledPointNeverEndsARun(Gap.Basis basis) {
    Target target = Target.of(1, 1e-3, 0, false);
    assertThat(new Gap(0, basis).meets(target))
        .isEqualTo(basis == Gap.Basis.PROOF || basis == Gap.Basis.ESTIMATE);
    assertThat(new Gap(0.01, basis).meets(target)).isFalse();
    assertThat(new Gap(0, basis).isProved())
        .isEqualTo(basis == Gap.Basis.PROOF || basis == Gap.Basis.UNSETTLED);
    assertThat(new Gap(Double.POSITIVE_INFINITY, basis).isProved()).isFalse();
  }
}
