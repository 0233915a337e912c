package dev.dashpot.bench.jmh;

import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Penalty;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.Status;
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

/** Fifty elastic-net fits to a tolerance of 1e-8: as one path, or each from zero. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 3, jvmArgsPrepend = Jvm.VECTORS)
@Warmup(iterations = 1)
@Measurement(iterations = 1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class PathBenchmark extends Workload {
  public static final int PENALTIES = 50;
  public static final double L1_RATIO = 0.5;

  @Param("200000")
  public int rows;

  /** "warm" is {@code Problem.path}, and "zero" is separate fits. */
  @Param({"warm", "zero"})
  public String start;

  private Problem problem;
  private List<Penalty> penalties;

  @Override
  Runnable prepare() throws IOException {
    // So long a call would otherwise take ten seconds to settle.
    mostSettlingSeconds = 3;
    problem = load(rows).problem().withThreads(threadCount());
    penalties = problem.penalties(PENALTIES, L1_RATIO);
    return () -> path(new Counters.Ending());
  }

  @Benchmark
  public List<Fit> path(Counters.Ending ending) {
    List<Fit> fits =
        switch (start) {
          case "warm" -> problem.path(penalties, FitBenchmark.SOLVER, () -> {});
          case "zero" -> penalties.stream().map(this::fromZero).toList();
          default -> throw unknown("start", start, "warm or zero");
        };
    ending.passes = fits.stream().mapToDouble(fit -> fit.result().passes()).sum();
    ending.reached = fits.stream().allMatch(fit -> fit.result().status() == Status.CONVERGED);
    return fits;
  }

  private Fit fromZero(Penalty penalty) {
    return problem.withL1(penalty.l1()).withL2(penalty.l2()).fit(FitBenchmark.SOLVER);
  }
}
