package dev.dashpot.cli.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class RoundsTest {
  private final AtomicInteger clock = new AtomicInteger();

  @Test
  void casesTakeTurnsUntilEachHasHadEnough() {
    List<List<String>> turns =
        Rounds.interleave(
            List.of("a", "b", "c"),
            name -> name + clock.incrementAndGet(),
            so -> so.size() < (so.get(0).startsWith("b") ? 1 : 3));
    assertThat(turns)
        .containsExactly(List.of("a1", "a4", "a6"), List.of("b2"), List.of("c3", "c5", "c7"));
  }

  @Test
  void withoutTimeThereAreStillAWarmUpAndRoundsForAnInterval() {
    Supplier<Integer> tick = clock::incrementAndGet;
    assertThat(Rounds.warmAndInterleave(List.of(tick, tick), 0))
        .containsExactly(List.of(3, 5, 7), List.of(4, 6, 8));
  }

  @Test
  void withoutTimeACallIsMadeOnce() {
    Rounds.repeat(clock::incrementAndGet, 0);
    assertThat(clock).hasValue(1);
  }

  @Test
  void theMedianIsOneOfTheTurns() {
    assertThat(Rounds.median(List.of(9, 1, 4), n -> n)).isEqualTo(4);
    assertThat(Rounds.median(List.of(9, 1, 4, 5), n -> n)).isEqualTo(4);
  }
}
