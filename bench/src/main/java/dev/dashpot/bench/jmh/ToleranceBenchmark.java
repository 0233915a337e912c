package dev.dashpot.bench.jmh;

import dev.dashpot.bench.data.Data;
import dev.dashpot.bench.data.Goal;
import dev.dashpot.cli.options.MethodChoice;
import dev.dashpot.cli.timing.FinishLine;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/**
 * One whole fit of a method, from zero to the {@link FinishLine} at a true gap of 1e-8. Estimating
 * L and μ and building the mass count. A fit stops at 2,000 passes, and then {@code reached} is 0.
 * The warm-up shots are cut short, for they only have to get the code compiled.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 3, jvmArgsPrepend = Jvm.VECTORS)
@Warmup(iterations = 1)
@Measurement(iterations = 1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class ToleranceBenchmark extends Workload {
  public static final int MOST_PASSES = 2000;

  /** Past the estimate of L and μ, into the method's own loop. */
  private static final int REHEARSED_ITERATIONS = 4;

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
    "lbfgs",
    "auto"
  })
  public String method;

  /** A .java file or a jar, whose schedules {@code method} can then name. */
  @Param("")
  public String plugin = "";

  /** identity, diagonal or full. The method auto always chooses its own. */
  @Param("identity")
  public String mass;

  @Param("500000")
  public int rows;

  @Param(ONE_OVER_ROWS)
  public String l2;

  private Solver solver;
  private Problem problem;
  private FinishLine line;
  private boolean warmingUp;

  @Override
  Runnable prepare() throws IOException {
    solver = solver(method(method, plugin), mass).withMaxPasses(MOST_PASSES);
    Data cells = load(rows);
    problem = cells.problem(penalty(0, l2, cells)).withThreads(threadCount());
    line = new FinishLine(Goal.reference(problem).result().objective(), Goal.GAP);
    return () -> fitFor(REHEARSED_ITERATIONS);
  }

  @Setup(Level.Iteration)
  public void nextShot(IterationParams iteration) {
    warmingUp = iteration.getType() == IterationType.WARMUP;
  }

  @Benchmark
  public Result fit(Counters.Ending ending) {
    Result result = fitFor(warmingUp ? 0 : Integer.MAX_VALUE);
    ending.passes = result.passes();
    ending.reached = line.isReachedBy(result.objective());
    return result;
  }

  private Result fitFor(int iterations) {
    return problem
        .fit(solver.withListener(step -> line.proceed(step) && step.index() < iterations))
        .result();
  }

  /** The settings of {@code dashpot compare --tolerance 1e-8}. */
  public static Solver solver(MethodChoice method, String mass) {
    return method
        .select(Solver.create())
        .withMass(method.isAuto() ? MassKind.AUTO : MassKind.of(mass))
        .withTolerance(Goal.GAP);
  }
}
