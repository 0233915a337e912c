package dev.dashpot.bench.jmh;

import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Model;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/** The margin of one dense row. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 3, jvmArgsPrepend = Jvm.VECTORS)
@Warmup(iterations = 2, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class ScoreBenchmark extends Jvm {
  @Param("64")
  public int columns;

  /** "model" is {@link Model#margin(double[])}, and "plain" a loop. */
  @Param({"model", "plain"})
  public String scorer;

  private boolean plain;
  private Model model;
  private double[] w;
  private double[] row;

  @Override
  Runnable prepare() {
    if (!scorer.matches("model|plain")) {
      throw Workload.unknown("scorer", scorer, "model or plain");
    }
    plain = scorer.equals("plain");
    w = new SplittableRandom(1).doubles(columns).toArray();
    row = new SplittableRandom(2).doubles(columns).toArray();
    model = Model.of(Loss.SQUARED, new double[][] {w}, new double[1], new double[0]);
    return this::score;
  }

  @Benchmark
  public double score() {
    if (!plain) {
      return model.margin(row);
    }
    double margin = 0;
    for (int j = 0; j < row.length; j++) {
      margin += row[j] * w[j];
    }
    return margin;
  }
}
