package dev.dashpot.bench.jmh;

import dev.dashpot.linear.CrossValidation;
import dev.dashpot.linear.Penalty;
import dev.dashpot.linear.Problem;
import java.io.IOException;
import java.util.List;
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
 * A lasso path of fifty penalties on all rows and on each of five folds, to a tolerance of 1e-8.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 3, jvmArgsPrepend = Jvm.VECTORS)
@Warmup(iterations = 1, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class CrossValidationBenchmark extends Workload {
  public static final int FOLDS = 5;

  @Param("200000")
  public int rows;

  private Problem problem;
  private List<Penalty> penalties;

  @Override
  Runnable prepare() throws IOException {
    mostSettlingSeconds = 3;
    problem = load(rows).problem().withThreads(threadCount());
    penalties = problem.penalties(PathBenchmark.PENALTIES, 1);
    return () -> crossValidate(new Counters.Ending());
  }

  @Benchmark
  public CrossValidation crossValidate(Counters.Ending ending) {
    CrossValidation found =
        problem.crossValidate(penalties, FOLDS, 1, FitBenchmark.SOLVER, () -> {});
    ending.reached = found.unconverged() == 0;
    return found;
  }
}
