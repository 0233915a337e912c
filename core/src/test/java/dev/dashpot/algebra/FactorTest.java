package dev.dashpot.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FactorTest {
  /** Large enough for three bands of rows, the last of them short. */
  private static final int SIZE = 230;

  @Test
  void aSelectionFactorsThoseRowsAndColumnsAndHeedsLimits() {
    SplittableRandom random = new SplittableRandom(1);
    int stride = Panel.stride(SIZE);
    double[] r = new double[Panel.length(SIZE)];
    for (int i = 0; i < SIZE; i++) {
      for (int j = i; j < SIZE; j++) {
        r[i * stride + j] = i == j ? 10 : random.nextGaussian();
      }
    }
    int[] kept = IntStream.range(0, SIZE).filter(i -> i % 5 != 3).toArray();
    double[] extra = random.doubles(kept.length).toArray();
    int[] checks = {0};

    double[] found =
        Factor.revealRank(r.clone(), SIZE, new double[SIZE], () -> {})
            .select(kept, extra, () -> checks[0]++)
            .squared(() -> {});

    assertThat(checks[0]).isGreaterThan(1);
    for (int a = 0; a < kept.length; a++) {
      for (int b = a; b < kept.length; b++) {
        double expected = a == b ? extra[a] : 0;
        for (int i = 0; i < SIZE; i++) {
          expected += r[i * stride + kept[a]] * r[i * stride + kept[b]];
        }
        assertThat(found[a * Panel.stride(kept.length) + b]).isCloseTo(expected, within(1e-10));
      }
    }
  }
}
