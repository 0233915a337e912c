package dev.dashpot.bench.jmh;

import dev.dashpot.bench.data.Data;
import dev.dashpot.bench.data.PlainPass;
import dev.dashpot.bench.peers.BareRead;
import dev.dashpot.bench.peers.Nd4jPass;
import dev.dashpot.bench.peers.OpenBlasProducts;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.Objective;
import java.io.IOException;
import java.util.SplittableRandom;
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

/** One pass: the loss and its gradient, from one read of the matrix. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 3,
    jvmArgsPrepend = {Jvm.VECTORS, Jvm.NATIVE_CODE})
@Warmup(iterations = 1, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class PassBenchmark extends Workload {
  @Param("500000")
  public int rows;

  /** Dashpot's: double, float, or doubles in a mapped file. */
  @Param("double")
  public String storage;

  /** Who else runs it: a bare read, a plain loop, nd4j, or openblas's two products with no loss. */
  @Param("none")
  public String peer;

  private DoubleSupplier pass;

  @Override
  Runnable prepare() throws IOException {
    Data cells = peer.equals("none") ? load(rows) : loadForPeer(rows);
    if (peer.matches("openblas|nd4j")) {
      // Native threads look like a compiler that never rests, and there is little to compile.
      mostSettlingSeconds = 0.6;
      if (cells.isSparse()) {
        throw new IllegalArgumentException(peer + " takes no sparse rows: use -p peer=read,plain");
      }
    }
    // The collector would otherwise move a small matrix after the read has tuned its alignment.
    System.gc();
    int count = threadCount();
    pass =
        switch (peer) {
          case "none" -> evaluation(stored(cells).withThreads(count).objective());
          case "read" -> new BareRead(cells.values(), cells.indices(), count).tuned();
          case "plain" -> evaluation(new PlainPass(cells, count));
          case "nd4j" -> evaluation(new Nd4jPass(cells, count));
          case "openblas" -> new OpenBlasProducts(cells, point(cells.columns()), count);
          default -> throw unknown("peer", peer, "none, read, plain, openblas or nd4j");
        };
    return this::pass;
  }

  @Benchmark
  public double pass() {
    return pass.getAsDouble();
  }

  private Problem stored(Data cells) throws IOException {
    return switch (storage) {
      case "double" -> cells.problem();
      case "float" -> cells.floatProblem();
      case "mapped" -> cells.mappedProblem();
      default -> throw unknown("storage", storage, "double, float or mapped");
    };
  }

  static DoubleSupplier evaluation(Objective objective) {
    double[] point = point(objective.dimension());
    double[] gradient = new double[point.length];
    return () -> objective.evaluate(point, gradient);
  }

  /** Margins of both signs and of order 1, as in a fit. */
  private static double[] point(int dimension) {
    double reach = 3 / Math.sqrt(dimension);
    return new SplittableRandom(0).doubles(dimension, -reach, reach).toArray();
  }
}
