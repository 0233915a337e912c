package dev.dashpot.bench.jmh;

import dev.dashpot.bench.data.Data;
import dev.dashpot.bench.data.Generator;
import dev.dashpot.bench.peers.Nd4jPass;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Pass;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Stepper;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/** A momentum step on one batch of rows that are in cache, on one thread. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(
    value = 3,
    jvmArgsPrepend = {Jvm.VECTORS, Jvm.NATIVE_CODE})
@Warmup(iterations = 2, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class BatchBenchmark extends Jvm {
  /** They take turns, and together fit in a core's second-level cache. */
  private static final int BATCHES = 4;

  @Param("logistic")
  public String loss;

  /** Of one batch. */
  @Param("256")
  public int rows;

  @Param("64")
  public int columns;

  /**
   * "step" is {@link Pass#step}; "share" is a batch's share of one pass over all; "nd4j" takes its
   * gradient there.
   */
  @Param({"step", "share", "nd4j"})
  public String by;

  private final Stepper stepper = Stepper.of(Method.NESTEROV, 100, 1);
  private double[] position;
  private double[] velocity;
  private DoubleSupplier epoch;

  @Override
  Runnable prepare() {
    Data cells = new Generator(Loss.of(loss), BATCHES * rows, columns).dense(1);
    position = new double[columns + 1];
    velocity = new double[columns + 1];
    epoch =
        switch (by) {
          case "step" -> steps(cells);
          case "share" -> PassBenchmark.evaluation(cells.problem().withThreads(1).objective());
          case "nd4j" -> stepsOnNd4j(cells);
          default -> throw Workload.unknown("by", by, "step, share or nd4j");
        };
    return this::batch;
  }

  @Benchmark
  @OperationsPerInvocation(BATCHES)
  public double batch() {
    return epoch.getAsDouble();
  }

  private DoubleSupplier steps(Data cells) {
    Pass pass = cells.loss() == Loss.LOGISTIC ? Pass.logistic(columns) : Pass.leastSquares(columns);
    return () -> {
      double sum = 0;
      for (int k = 0; k < BATCHES; k++) {
        sum +=
            pass.step(
                cells.values(), cells.labels(), k * rows, rows, stepper, k, position, velocity);
      }
      return sum;
    };
  }

  /** The batches are ND4J's arrays already, and the update is Dashpot's, which is the quicker. */
  private DoubleSupplier stepsOnNd4j(Data cells) {
    mostSettlingSeconds = 1;
    Nd4jPass[] batches = new Nd4jPass[BATCHES];
    for (int k = 0; k < BATCHES; k++) {
      double[] values =
          Arrays.copyOfRange(cells.values(), k * rows * columns, (k + 1) * rows * columns);
      double[] labels = Arrays.copyOfRange(cells.labels(), k * rows, (k + 1) * rows);
      batches[k] = new Nd4jPass(Data.dense(cells.loss(), columns, values, labels), 1);
    }
    double[] ahead = position.clone();
    double[] gradient = position.clone();
    return () -> {
      double sum = 0;
      for (int k = 0; k < BATCHES; k++) {
        sum += batches[k].evaluate(ahead, gradient);
        stepper.step(k, position, velocity, gradient, ahead);
      }
      return sum;
    };
  }
}
