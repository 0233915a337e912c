package dev.dashpot.bench.jmh;

import dev.dashpot.bench.data.Data;
import dev.dashpot.bench.data.Generator;
import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Loss;
import dev.dashpot.solver.Status;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/** One l1 fit on far more columns than rows, from bare arrays to a tolerance of 1e-8. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 3, jvmArgsPrepend = Jvm.VECTORS)
@Warmup(iterations = 1, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class WideLassoBenchmark extends Jvm {
  @Param({"logistic", "squared"})
  public String loss;

  @Param("500")
  public int rows;

  @Param("20000")
  public int columns;

  /** The penalty, as a share of the least that leaves no coefficient. */
  @Param("0.1")
  public double share;

  private Data cells;
  private double l1;

  @Override
  Runnable prepare() {
    mostSettlingSeconds = 3;
    cells = new Generator(Loss.of(loss), rows, columns).dense(1);
    l1 = share * cells.problem().penalties(1, 1).get(0).l1();
    return () -> fit(new Counters.Ending());
  }

  @Benchmark
  public Fit fit(Counters.Ending ending) {
    Fit fit = cells.problem().withL1(l1).fit(FitBenchmark.SOLVER);
    ending.passes = fit.result().passes();
    ending.reached = fit.result().status() == Status.CONVERGED;
    return fit;
  }
}
