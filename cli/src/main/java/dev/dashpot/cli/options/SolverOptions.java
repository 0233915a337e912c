package dev.dashpot.cli.options;

import dev.dashpot.cli.console.FlagGroup;
import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.console.UsageException;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Solver;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Flags that tune a method and say when it stops. */
public final class SolverOptions implements FlagGroup {
  static final String HEADING = "The solver";

  @Option(
      names = "--plugin",
      paramLabel = "FILE",
      description =
          "A .java file or a jar with schedules of your own, which --method then takes by their classes' names. Repeatable.")
  List<Path> plugins = new ArrayList<>();

  @Option(
      names = "--time-step",
      paramLabel = "X",
      converter = Sweep.Positive.class,
      description = "Ts of nesterov and nesterov-convex. Default: 1.")
  @Nullable Sweep timeStep;

  @Option(
      names = "--step-size",
      paramLabel = "X",
      converter = Sweep.Positive.class,
      description = "Replaces the gradient's factor in gd, heavy-ball and nesterov.")
  @Nullable Sweep stepSize;

  @Option(
      names = "--momentum",
      paramLabel = "X",
      converter = Sweep.Finite.class,
      description = "Replaces the momentum in the same three.")
  @Nullable Sweep momentum;

  @Option(
      names = "--lipschitz",
      paramLabel = "X",
      converter = Values.Positive.class,
      description =
          "L, the greatest curvature in the mass's metric, for all but auto, lbfgs and cg. Default: estimated.")
  @Nullable Double lipschitz;

  @Option(
      names = "--mu",
      paramLabel = "X",
      converter = Values.Positive.class,
      description = "The least curvature, for the methods that need it. Default: estimated.")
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

  /** The value of --max-passes. */
  public int maxPasses() {
    return maxPasses;
  }

  /** The files of --plugin. */
  public List<Path> plugins() {
    return plugins;
  }

  /** Loads the plug-ins. */
  public Catalogue catalogue() throws IOException {
    return new Catalogue(plugins);
  }

  /** The lists that apply to the method, crossed. */
  public List<StepSettings> steps(MethodChoice method) {
    List<StepSettings> all = new ArrayList<>();
    for (double ts : values(timeStep, method.hasTimeStep(), 1)) {
      for (double size : values(stepSize, method.isTunable(), Double.NaN)) {
        for (double keep : values(momentum, method.isTunable(), Double.NaN)) {
          all.add(new StepSettings(ts, size, keep));
        }
      }
    }
    return all;
  }

  private static List<Double> values(@Nullable Sweep given, boolean applies, double otherwise) {
    return given != null && applies ? given.doubles() : List.of(applies ? otherwise : Double.NaN);
  }

  StepSettings onlySteps() {
    return new StepSettings(
        only("--time-step", timeStep), only("--step-size", stepSize), only("--momentum", momentum));
  }

  private static double only(String flag, @Nullable Sweep given) {
    return given == null ? Double.NaN : given.only(flag).doubleValue();
  }

  /** A solver with the limits, and with those other flags that apply to the method. */
  public Solver solver(MethodChoice method, MassKind mass, StepSettings steps) {

    Solver solver = method.select(Solver.create()).withMass(mass).withMaxPasses(maxPasses);
    solver = Flag.apply(solver, "--tolerance", tolerance, Solver::withTolerance);
    solver =
        Flag.apply(
            solver,
            "--time-limit",
            timeLimit,
            (s, seconds) -> s.withTimeLimit(Duration.ofNanos((long) Math.ceil(seconds * 1e9))));
    solver = Double.isNaN(steps.timeStep()) ? solver : solver.withTimeStep(steps.timeStep());
    solver = Double.isNaN(steps.stepSize()) ? solver : solver.withStepSize(steps.stepSize());
    solver = Double.isNaN(steps.momentum()) ? solver : solver.withMomentum(steps.momentum());
    if (method.heedsLipschitz()) {
      solver = Flag.apply(solver, "--lipschitz", lipschitz, Solver::withLipschitz);
    }
    if (method.heedsMu()) {
      solver = Flag.apply(solver, "--mu", mu, Solver::withMu);
    }
    return solver;
  }

  /**
   * Refuses a method unfit for the problem, and flags that need another method. L and μ describe
   * the problem, so a script may give them to every named method: that draws only a warning.
   */
  public void check(List<MethodChoice> methods, boolean smooth, PrintWriter err) {
    if (mu != null && lipschitz != null && mu > lipschitz) {
      throw new UsageException("--mu " + mu + " is above --lipschitz " + lipschitz);
    }
    if (timeStep != null && methods.stream().noneMatch(MethodChoice::hasTimeStep)) {
      throw new UsageException("--time-step needs --method nesterov or nesterov-convex");
    }
    if ((stepSize != null || momentum != null)
        && methods.stream().noneMatch(MethodChoice::isTunable)) {
      throw new UsageException(
          "--step-size and --momentum need --method gd, heavy-ball or nesterov");
    }
    if ((lipschitz != null || mu != null) && methods.stream().allMatch(MethodChoice::isAuto)) {
      throw new UsageException("--lipschitz and --mu need a --method: auto finds its own");
    }
    for (MethodChoice method : methods) {
      if (!smooth && !method.isProximal()) {
        throw new UsageException(
            "--method " + Text.oneLine(method.id()) + " handles neither an l1 penalty nor bounds");
      }
    }
    warnIfIgnored("--step-size", stepSize, methods, MethodChoice::isTunable, err);
    warnIfIgnored("--momentum", momentum, methods, MethodChoice::isTunable, err);
    warnIfIgnored("--time-step", timeStep, methods, MethodChoice::hasTimeStep, err);
    warnIfIgnored("--lipschitz", lipschitz, methods, MethodChoice::heedsLipschitz, err);
    warnIfIgnored("--mu", mu, methods, MethodChoice::heedsMu, err);
  }

  private static void warnIfIgnored(
      String flag,
      @Nullable Object value,
      List<MethodChoice> methods,
      Predicate<MethodChoice> heeds,
      PrintWriter err) {
    List<String> deaf = methods.stream().filter(heeds.negate()).map(MethodChoice::id).toList();
    if (value != null && !deaf.isEmpty()) {
      Text.warn(err, List.of(flag + " has no effect on " + String.join(", ", deaf)));
    }
  }
}
