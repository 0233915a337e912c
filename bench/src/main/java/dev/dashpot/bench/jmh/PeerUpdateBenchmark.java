package dev.dashpot.bench.jmh;

import dev.dashpot.bench.peers.Updates;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/** The step of {@link UpdateBenchmark} as separate vectorised sweeps, and as ND4J's BLAS calls. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(
    value = 3,
    jvmArgsPrepend = {Jvm.VECTORS, Jvm.NATIVE_CODE})
@Warmup(iterations = 1, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class PeerUpdateBenchmark extends Jvm {
  @Param("nesterov")
  public String method;

  /** The length of the vectors. */
  @Param("100000")
  public int columns;

  @Param({"separate", "nd4j"})
  public String peer;

  private DoubleSupplier update;

  @Override
  void prepare() {
    var step = UpdateBenchmark.stepper(method).at(0);
    update =
        switch (peer) {
          case "separate" -> Updates.separate(step, UpdateBenchmark.gradient(columns));
          case "nd4j" -> Updates.nd4j(step, UpdateBenchmark.gradient(columns));
          default -> throw Workload.unknown("peer", peer, "separate or nd4j");
        };
  }

  @Benchmark
  public double update() {
    return update.getAsDouble();
  }

  @Override
  void rehearse() {
    update();
  }
}
