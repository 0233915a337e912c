package dev.dashpot.bench.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The verdicts of --baseline, on made-up forks whose times scatter by 5%. */
class ChangeTest {
  private static final int TRIALS = 1000;

  private static long count(Change.Verdict wanted, double factor, double scatter) {
    SplittableRandom random = new SplittableRandom(1);
    long found = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Change change = new Change();
      while (change.pairs() < 3 || change.wantsMore()) {
        // The machine's drift is far larger, but a pair shares it.
        double drift = random.nextDouble(1, 2);
        change.add(
            drift * Math.exp(scatter * random.nextGaussian()),
            drift * Math.exp(scatter * random.nextGaussian()) * factor);
      }
      found += change.verdict() == wanted ? 1 : 0;
    }
    return found;
  }

  @Test
  void equalCodeShowsNoChange() {
    assertThat(count(Change.Verdict.SAME, 1, 0.05)).isGreaterThan(995);
  }

  @Test
  void aFifthIsFoundEitherWay() {
    assertThat(count(Change.Verdict.SLOWER, 1.2, 0.05)).isGreaterThan(980);
    assertThat(count(Change.Verdict.FASTER, 1 / 1.2, 0.05)).isGreaterThan(980);
  }

  @Test
  void aSharedMachinesScatterStillGivesVerdicts() {
    assertThat(count(Change.Verdict.SAME, 1, 0.12)).isGreaterThan(985);
    assertThat(count(Change.Verdict.SLOWER, 1.2, 0.12)).isGreaterThan(900);
  }

  @Test
  void greatNoiseIsCalledNoiseAndNotASlowdown() {
    assertThat(count(Change.Verdict.SLOWER, 1, 0.3)).isLessThan(20);
    assertThat(count(Change.Verdict.UNCLEAR, 1, 0.3)).isGreaterThan(150);
  }

  @Test
  void intervalsAreStudentsAcrossForks() {
    // The standard error is 1/√3, and t is 4.3027 at two degrees of freedom.
    assertThat(Interval.mean(List.of(9.0, 10.0, 11.0)).high()).isCloseTo(12.4841, within(1e-4));
    assertThat(Interval.mean(List.of(9.0, 10.0)).high()).isNaN();
    Interval paired = Interval.ratio(List.of(2.0, 20.0, 8.0), List.of(1.0, 10.0, 4.0), 0.95);
    assertThat(paired.low()).isCloseTo(2, within(1e-12));
  }
}
