package dev.dashpot.cli.options;

import dev.dashpot.cli.console.FlagGroup;
import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.console.UsageException;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Solver;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Flags that tune a method and say when it stops. */
public final class SolverOptions implements FlagGroup {
  static final String HEADING = "The solver";

  @Option(
      names = "--time-step",
      paramLabel = "X",
      converter = Values.Positive.class,
      description = "Ts of nesterov and nesterov-convex. Default: 1.")
  @Nullable Double timeStep;

  @Option(
      names = "--lipschitz",
      paramLabel = "X",
      converter = Values.Positive.class,
      description =
          "L, the greatest curvature in the mass's metric, for all but auto and lbfgs. Default: estimated.")
  @Nullable Double lipschitz;

  @Option(
      names = "--mu",
      paramLabel = "X",
      converter = Values.Positive.class,
      description =
          "The least curvature, for heavy-ball, nesterov and triple-momentum. Default: estimated.")
  @Nullable Double mu;

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      converter = Values.NotNegative.class,
      description = "The relative gap (F - F*)/F* to reach; 0 runs to rounding. Default: 1e-10.")
  double tolerance = 1e-10;

  @Option(
      names = "--max-passes",
      paramLabel = "N",
      converter = Values.Count.class,
      description = "The most sweeps over the data in one run. Default: ${DEFAULT-VALUE}.")
  int maxPasses;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      converter = Values.Positive.class,
      description = "The longest that one run may take. Default: no limit.")
  @Nullable Double timeLimit;

  /** Takes the command's default for --max-passes. */
  public SolverOptions(int maxPasses) {
    this.maxPasses = maxPasses;
  }

  @Override
  public String heading() {
    return HEADING;
  }

  /** The value of --tolerance. */
  public double tolerance() {
    return tolerance;
  }

  /** Whether --time-step means anything to the method. */
  private static boolean hasTimeStep(Method method) {
    return method == Method.NESTEROV || method == Method.NESTEROV_CONVEX;
  }

  private static boolean heedsLipschitz(Method method) {
    return method != Method.AUTO && method != Method.LBFGS;
  }

  private static boolean heedsMu(Method method) {
    return method == Method.HEAVY_BALL
        || method == Method.NESTEROV
        || method == Method.TRIPLE_MOMENTUM;
  }

  /** Whether the method can handle an l1 penalty and bounds. */
  public static boolean isProximal(Method method) {
    return method != Method.LBFGS;
  }

  /** A solver with the limits, and with those other flags that apply to the method. */
  public Solver solver(Method method, MassKind mass) {
    if (mu != null && lipschitz != null && mu > lipschitz) {
      throw new UsageException("--mu " + mu + " is above --lipschitz " + lipschitz);
    }
    Solver solver = Solver.create().withMethod(method).withMass(mass).withMaxPasses(maxPasses);
    solver = Flag.apply(solver, "--tolerance", tolerance, Solver::withTolerance);
    solver =
        Flag.apply(
            solver,
            "--time-limit",
            timeLimit,
            (s, seconds) -> s.withTimeLimit(Duration.ofNanos((long) Math.ceil(seconds * 1e9))));
    if (hasTimeStep(method)) {
      solver = Flag.apply(solver, "--time-step", timeStep, Solver::withTimeStep);
    }
    if (heedsLipschitz(method)) {
      solver = Flag.apply(solver, "--lipschitz", lipschitz, Solver::withLipschitz);
    }
    if (heedsMu(method)) {
      solver = Flag.apply(solver, "--mu", mu, Solver::withMu);
    }
    return solver;
  }

  /**
   * Refuses a method unfit for the problem, and flags that need another method. L and μ describe
   * the problem, so a script may give them to every named method: that draws only a warning.
   */
  public void check(List<Method> methods, boolean smooth, PrintWriter err) {
    if (timeStep != null && methods.stream().noneMatch(SolverOptions::hasTimeStep)) {
      throw new UsageException("--time-step needs --method nesterov or nesterov-convex");
    }
    if ((lipschitz != null || mu != null) && methods.stream().allMatch(Method.AUTO::equals)) {
      throw new UsageException("--lipschitz and --mu need a --method: auto finds its own");
    }
    if (!smooth && !methods.stream().allMatch(SolverOptions::isProximal)) {
      throw new UsageException("--method lbfgs handles neither an l1 penalty nor bounds");
    }
    warnIfIgnored("--time-step", timeStep, methods, SolverOptions::hasTimeStep, err);
    warnIfIgnored("--lipschitz", lipschitz, methods, SolverOptions::heedsLipschitz, err);
    warnIfIgnored("--mu", mu, methods, SolverOptions::heedsMu, err);
  }

  private static void warnIfIgnored(
      String flag,
      @Nullable Double value,
      List<Method> methods,
      Predicate<Method> heeds,
      PrintWriter err) {
    List<String> deaf = methods.stream().filter(heeds.negate()).map(Method::id).toList();
    if (value != null && !deaf.isEmpty()) {
      Text.warn(err, List.of(flag + " has no effect on " + String.join(", ", deaf)));
    }
  }
}
