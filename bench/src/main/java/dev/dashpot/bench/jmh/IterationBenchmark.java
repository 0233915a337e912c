package dev.dashpot.bench.jmh;

import dev.dashpot.bench.data.Data;
import dev.dashpot.cli.options.MethodChoice;
import dev.dashpot.linear.Penalty;
import dev.dashpot.solver.Objective;
import dev.dashpot.solver.Solver;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One iteration of a method in the solver's own loop, on the benchmark's thread: a pass, and the
 * update, which is all that happens before the next pass. The counters show the two apart. L and μ
 * are given, so no set-up is timed, and a trial step of a line search counts as an iteration.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 3, jvmArgsPrepend = Jvm.VECTORS)
@Warmup(iterations = 1, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 2, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class IterationBenchmark extends Workload {
  /** Enough to hide the start of a run, and to fill L-BFGS's memory. */
  private static final int ITERATIONS = 16;

  /** An iteration's cost does not depend on μ, so it is only assumed. */
  private static final double ASSUMED_CONDITION = 100;

  /** cg too, for the squared loss. */
  @Param({
    "gd",
    "heavy-ball",
    "nesterov",
    "nesterov-convex",
    "triple-momentum",
    "restart",
    "item",
    "ogm",
    "chebyshev",
    "lbfgs"
  })
  public String method;

  /** A .java file or a jar, whose schedules {@code method} can then name. */
  @Param("")
  public String plugin = "";

  @Param("500000")
  public int rows;

  @Param(ONE_OVER_ROWS)
  public String l2;

  private Objective objective;
  private Solver solver;

  @Override
  Runnable prepare() throws IOException {
    MethodChoice choice = method(method, plugin);
    if (choice.isAuto()) {
      throw new IllegalArgumentException("auto's few iterations differ: see ToleranceBenchmark");
    }
    Data cells = load(rows);
    if (!choice.suits(cells.loss())) {
      throw choice.refusal(cells.loss());
    }
    Penalty penalty = penalty(0, l2, cells);
    objective = cells.problem(penalty).withThreads(threadCount()).objective();
    // The trace of the Hessian of least squares bounds L for both losses, the intercept included.
    double lipschitz = 1 + cells.squares() / cells.rows() + penalty.l2();
    solver =
        choice
            .select(Solver.create())
            .withLipschitz(lipschitz)
            .withMu(lipschitz / ASSUMED_CONDITION)
            .withTolerance(0);
    return () -> iterate(ITERATIONS / 4, new Counters.Parts());
  }

  @Benchmark
  @OperationsPerInvocation(ITERATIONS)
  public double iteration(Counters.Parts parts) {
    return iterate(ITERATIONS, parts);
  }

  /** A run that ends early, as on an easy problem, starts again. */
  private double iterate(int count, Counters.Parts parts) {
    double value = 0;
    for (long end = parts.passes + count; parts.passes < end; ) {
      Solver rest = solver.withMaxPasses((int) (end - parts.passes));
      value = rest.minimize(new Stopwatch(parts), new double[objective.dimension()]).objective();
    }
    return value;
  }

  private final class Stopwatch implements Objective {
    private final Counters.Parts parts;
    private boolean running;
    private long lastEnd;

    Stopwatch(Counters.Parts parts) {
      this.parts = parts;
    }

    @Override
    public int dimension() {
      return objective.dimension();
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
      long start = System.nanoTime();
      if (running) {
        parts.updates++;
        parts.updateNanos += start - lastEnd;
      }
      double value = objective.evaluate(point, gradient);
      running = true;
      lastEnd = System.nanoTime();
      parts.passes++;
      parts.passNanos += lastEnd - start;
      return value;
    }
  }
}
