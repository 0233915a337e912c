package dev.dashpot.bench.jmh;

import dev.dashpot.bench.data.Data;
import dev.dashpot.bench.data.Goal;
import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Penalty;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A fit as a user makes it: from bare arrays, by {@code auto}, until it stops by its own rule at a
 * tolerance of 1e-8. A plain loop checks the gap afterwards, so {@code -wi 0 -bm ss} is a cold fit.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 3, jvmArgsPrepend = Jvm.VECTORS)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class FitBenchmark extends Workload {
  static final Solver SOLVER = Solver.create().withTolerance(Goal.GAP);

  @Param("50000")
  public int rows;

  @Param("0")
  public double l1;

  @Param(ONE_OVER_ROWS)
  public String l2;

  private Data cells;
  private Penalty penalty;
  private Fit last;

  @Override
  Runnable prepare() throws IOException {
    cells = load(rows);
    penalty = penalty(l1, l2, cells);
    return () -> fit(new Counters.Ending());
  }

  @Benchmark
  public Fit fit(Counters.Ending ending) {
    last = cells.problem(penalty).withThreads(threadCount()).fit(SOLVER);
    ending.passes = last.result().passes();
    ending.reached = last.result().status() == Status.CONVERGED;
    return last;
  }

  /** The plain loop has no multinomial loss: there the caller has to check. */
  @TearDown
  public void checkGap() {
    if (last.result().status() == Status.CONVERGED
        && cells.loss() != Loss.MULTINOMIAL
        && !new Goal(cells, penalty).isMetBy(Goal.point(last.model(), 0))) {
      throw new IllegalStateException("the fit said converged, short of the gap");
    }
  }
}
