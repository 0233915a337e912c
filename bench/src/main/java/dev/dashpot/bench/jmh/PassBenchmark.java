package dev.dashpot.bench.jmh;

import dev.dashpot.bench.data.Data;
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

/** One pass of Dashpot: the loss and its gradient, from one read of the matrix. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 3, jvmArgsPrepend = Jvm.VECTORS)
@Warmup(iterations = 1, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class PassBenchmark extends Workload {
  @Param("500000")
  public int rows;

  @Param({"logistic", "squared"})
  public String loss;

  /** double or float. */
  @Param("double")
  public String storage;

  private DoubleSupplier pass;
  private double bytes;

  @Override
  void prepare() throws IOException {
    Data cells = load(rows, loss);
    Problem problem =
        switch (storage) {
          case "double" -> cells.problem();
          case "float" -> cells.floatProblem();
          default -> throw unknown("storage", storage, "double or float");
        };
    bytes = cells.bytes() / (storage.equals("float") ? 2.0 : 1.0);
    pass = evaluation(problem.withThreads(threadCount()).objective());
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

  static DoubleSupplier evaluation(Objective objective) {
    double[] point = point(objective.dimension());
    double[] gradient = new double[point.length];
    return () -> objective.evaluate(point, gradient);
  }

  /** Margins of both signs and of order 1, as in a fit. */
  static double[] point(int dimension) {
    double reach = 3 / Math.sqrt(dimension);
    return new SplittableRandom(0).doubles(dimension, -reach, reach).toArray();
  }
}
