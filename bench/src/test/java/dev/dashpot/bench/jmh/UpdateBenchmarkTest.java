package dev.dashpot.bench.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class UpdateBenchmarkTest {
  private static UpdateBenchmark prepared(String sweeps) throws IOException {
    UpdateBenchmark benchmark = new UpdateBenchmark();
    benchmark.method = "nesterov";
    benchmark.columns = 14;
    benchmark.sweeps = sweeps;
    benchmark.prepare().run();
    return benchmark;
  }

  @Test
  void separateSweepsTakeTheSameStepsAsTheFusedOne() throws IOException {
    UpdateBenchmark fused = prepared("fused");
    UpdateBenchmark separate = prepared("separate");
    for (int step = 0; step < 4; step++) {
      assertThat(separate.update()).isNegative().isCloseTo(fused.update(), within(1e-14));
      assertThat(separate.ahead).containsExactly(fused.ahead, within(1e-14));
    }
  }
}
