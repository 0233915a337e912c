package dev.dashpot.bench.jmh;

import dev.dashpot.bench.data.Data;
import dev.dashpot.bench.data.PlainPass;
import dev.dashpot.bench.peers.BareRead;
import dev.dashpot.bench.peers.Nd4jPass;
import dev.dashpot.bench.peers.OpenBlasProducts;
import dev.dashpot.threads.Workers;
import java.io.IOException;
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

/**
 * What stands beside {@link PassBenchmark}: a bare read of the matrix, the pass as a plain Java
 * loop and on ND4J, and OpenBLAS's two products without a loss.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 3,
    jvmArgsPrepend = {Jvm.VECTORS, Jvm.NATIVE_CODE})
@Warmup(iterations = 1, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class PeerPassBenchmark extends Workload {
  /** Native threads look like a compiler that never rests, and there is little to compile. */
  static final double NATIVE_SETTLING_SECONDS = 0.6;

  @Param("500000")
  public int rows;

  @Param("logistic")
  public String loss;

  @Param({"read", "plain", "openblas", "nd4j"})
  public String peer;

  private DoubleSupplier pass;
  private double bytes;

  @Override
  void prepare() throws IOException {
    Data cells = load(rows, loss);
    if (cells.isSparse() && isNative()) {
      throw new IllegalArgumentException(peer + " cannot take sparse rows: use -p peer=read,plain");
    }
    bytes = (double) cells.bytes();
    // The collector would otherwise move a small matrix after the read has tuned its alignment.
    System.gc();
    pass =
        switch (peer) {
          case "read" -> new BareRead(cells.values(), cells.indices(), threadCount()).tuned();
          case "plain" -> PassBenchmark.evaluation(plain(cells, threadCount()));
          case "nd4j" -> PassBenchmark.evaluation(new Nd4jPass(cells, threadCount()));
          case "openblas" -> products(cells);
          default -> throw unknown("peer", peer, "read, plain, openblas or nd4j");
        };
  }

  @Benchmark
  public double pass(Counters.Size size) {
    size.bytes = bytes;
    return pass.getAsDouble();
  }

  @Override
  void rehearse() {
    pass(new Counters.Size());
  }

  @Override
  double mostSettlingSeconds() {
    return isNative() ? NATIVE_SETTLING_SECONDS : super.mostSettlingSeconds();
  }

  private boolean isNative() {
    return peer.equals("openblas") || peer.equals("nd4j");
  }

  /** On Dashpot's own workers, so that handing over costs both the same. */
  static PlainPass plain(Data cells, int threads) {
    Workers workers = new Workers(threads, Workers.DAEMONS);
    return new PlainPass(
        cells, threads, work -> workers.run(threads, (share, worker) -> work.accept(share)));
  }

  private DoubleSupplier products(Data cells) {
    OpenBlasProducts products = new OpenBlasProducts(cells, threadCount());
    double[] point = PassBenchmark.point(cells.columns());
    double[] out = new double[point.length];
    return () -> {
      products.multiply(point, out);
      return out[0];
    };
  }
}
