package dev.dashpot.bench.jmh;

import dev.dashpot.bench.data.Data;
import dev.dashpot.bench.peers.Liblinear;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The fit of {@link FitBenchmark} by {@link Liblinear}. Building its nodes is not timed, and the
 * search for its tolerance is its warm-up. If a run is stopped, {@code reached} is 0.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 3, jvmArgsPrepend = Jvm.VECTORS)
@Warmup(iterations = 0)
@Measurement(iterations = 1, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class LiblinearBenchmark extends Workload {
  public static final Duration PATIENCE = Duration.ofSeconds(3);

  @Param("50000")
  public int rows;

  @Param("0")
  public double l1;

  @Param(ONE_OVER_ROWS)
  public String l2;

  private Liblinear liblinear;

  @Override
  Runnable prepare() throws IOException {
    Data cells = loadForPeer(rows);
    liblinear = new Liblinear(cells, penalty(l1, l2, cells), PATIENCE);
    return () -> fit(new Counters.Ending());
  }

  @Benchmark
  public Optional<double[]> fit(Counters.Ending ending) {
    ending.reached = liblinear.arrives();
    return liblinear.solve();
  }
}
