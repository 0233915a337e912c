package dev.dashpot.cli.dynamics;

import dev.dashpot.cli.console.BaseCommand;
import dev.dashpot.cli.console.ExitCode;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.Progress;
import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.console.UsageException;
import dev.dashpot.cli.options.ChartOption;
import dev.dashpot.cli.options.DataOptions;
import dev.dashpot.cli.options.Locations;
import dev.dashpot.cli.options.ProblemOptions;
import dev.dashpot.cli.options.Values;
import dev.dashpot.dynamics.Spring;
import dev.dashpot.dynamics.State;
import dev.dashpot.io.Dataset;
import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dashpot dynamics}. */
@Command(
    name = "dynamics",
    description = {
      "Draws Nesterov's method as a damped mass on a spring.",
      "Writes a chart and a CSV for each of the paper's experiments, and prints each claim with"
          + " its measured margin. With a FILE, measures energy, damping and the Lyapunov functions"
          + " on that problem, from all coefficients at 0."
    },
    footer = "  dashpot dynamics --kappa 25 --time-steps 0.5,1 --starts -2:1:5")
public final class DynamicsCommand extends BaseCommand {
  private static final String CLAIMS = "claims.csv";

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "Delimited text or LIBSVM; - for standard input. Default: the paper's example.")
  @Nullable Path file;

  @Option(
      names = "--kappa",
      paramLabel = "X",
      converter = Values.Positive.class,
      description =
          "The example's condition number. Default: 5. With a FILE, what the damping is tuned for."
              + " Default: estimated.")
  @Nullable Double kappa;

  @Option(
      names = "--time-steps",
      paramLabel = "LIST",
      description = "Up to 6 numbers, or ranges FROM:STEP:TO. Default: ${DEFAULT-VALUE}.")
  String timeSteps = "0.1,0.5,1,1.2";

  @Option(
      names = "--starts",
      paramLabel = "LIST",
      description = "Up to 100 starting positions of the example. Default: ${DEFAULT-VALUE}.")
  String starts = "-2:0.2:5";

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      converter = Values.Positive.class,
      description = "How long to follow each motion. Default: 30, or 200 with a FILE.")
  @Nullable Double duration;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "Where the charts and the tables go. Default: ${DEFAULT-VALUE}.")
  Path folder = Path.of("dashpot-dynamics");

  @Mixin ChartOption charts = new ChartOption();
  @Mixin ProblemOptions objective = new ProblemOptions();

  @Mixin DataOptions reading = new DataOptions();

  @Override
  public Integer call() throws IOException {
    checkRange("--kappa", kappa, 1, 1e15);
    checkRange("--duration", duration, 2, 1e4);
    List<Double> steps = new NumberList("--time-steps", 0.01, 10, 6).parse(timeSteps);
    return file == null ? runExample(steps) : runFile(file, steps);
  }

  @Override
  protected List<String> unusableFlags() {
    return List.of("--l1", "--lower", "--upper");
  }

  private int runExample(List<Double> steps) throws IOException {
    refuse("needs a FILE", flagsOf(objective));
    refuse("needs a FILE", flagsOf(reading));
    Experiment experiment =
        new Experiment(
            Spring.example(Objects.requireNonNullElse(kappa, 5.0)),
            steps,
            new NumberList("--starts", -1e6, 1e6, 100).parse(starts),
            Objects.requireNonNullElse(duration, 30.0));
    if (experiment.reach() < 1e-6) {
      throw new UsageException("--starts: nothing moves unless one is at least 1e-6 away from 0");
    }
    new Locations().writesInto(folder, CLAIMS);
    Claims claims = new Claims();
    List<Figure> figures = experiment.run(claims);
    out()
        .println(
            "The example at kappa = "
                + Figure.shown(experiment.spring().kappa())
                + ", from "
                + Numbers.count(experiment.starts().size(), "start"));
    return report(claims, figures);
  }

  private int runFile(Path source, List<Double> steps) throws IOException {
    refuse("is for the example; a FILE's problem starts from 0", "--starts");
    if (!objective.isSmooth()) {
      throw new UsageException("a spring must be smooth, so --l1 and bounds cannot be used here");
    }
    Dataset data = reading.read(source, err());
    Problem problem = objective.problem(data, reading.threads(), err());
    Fit fit = problem.fit(Solver.create().withTolerance(0));
    Text.warn(err(), fit.warnings());
    Status status = fit.result().status();
    if (status != Status.CONVERGED && !(fit.result().gap() <= 1e-10)) {
      err().println("error: no minimum to measure from (" + status.id() + "). " + status.advice());
      return ExitCode.NOT_CONVERGED;
    }
    Spring spring = DataSpring.of(problem, data, fit, kappa);
    new Locations().reads(source).writesInto(folder, CLAIMS);

    double time = Objects.requireNonNullElse(duration, 200.0);
    State start = State.atRest(new double[spring.objective().dimension()]);
    Measurements run;
    try (Progress bar = new Progress("Measuring", Measurements.samples(steps, time))) {
      run = new Measurements(spring, start, steps, time, bar::step);
    }
    Claims claims = new Claims();
    DecayClaims.add(claims, spring, steps, List.of(run));
    DataSpring.describe(spring, fit.model().loss(), kappa != null).forEach(out()::println);
    return report(claims, DecayFigures.of(run));
  }

  private int report(Claims claims, List<Figure> figures) throws IOException {
    Locations locations = reading.inputs(file);
    for (Figure figure : figures) {
      locations.writesInto(folder, figure.name() + ".csv", charts.file(figure.name()));
    }
    out().println();
    claims.print(out());
    out().flush();
    claims.save(folder.resolve(CLAIMS));
    for (Figure figure : figures) {
      figure.save(folder, charts);
    }
    err().println("Wrote " + figures.size() + " charts, their tables and the claims to " + folder);
    return ExitCode.OK;
  }

  private static void checkRange(String flag, @Nullable Double value, double least, double most) {
    if (value != null && (value < least || value > most)) {
      throw new UsageException(
          "%s: %s is not between %s and %s"
              .formatted(flag, Figure.shown(value), Figure.shown(least), Figure.shown(most)));
    }
  }
}
