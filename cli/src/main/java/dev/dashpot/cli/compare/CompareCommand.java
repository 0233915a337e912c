package dev.dashpot.cli.compare;

import dev.dashpot.cli.console.ExitCode;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.options.FileOrGeneratedCommand;
import dev.dashpot.cli.options.Locations;
import dev.dashpot.cli.options.ShapeOptions;
import dev.dashpot.cli.options.SolverOptions;
import dev.dashpot.cli.options.Values;
import dev.dashpot.cli.timing.FinishLine;
import dev.dashpot.io.Dataset;
import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Platform;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code dashpot compare}. */
@Command(
    name = "compare",
    description = {
      "Races the methods on a file, or on a generated problem.",
      "Prints the passes and the time that each needs to come within the tolerance of the optimum,"
          + " and draws the gap against passes and against seconds."
    },
    footer = "  dashpot compare --rows 2000 --method gd,restart --mass identity,full")
public final class CompareCommand extends FileOrGeneratedCommand {
  // Two ways to the optimum can end this far apart by rounding alone.
  private static final double LEAST_TOLERANCE = 1e-14;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      split = ",",
      converter = Values.MethodName.class,
      description =
          "Some of auto, gd, heavy-ball, nesterov, nesterov-convex, triple-momentum, restart and"
              + " lbfgs. Default: all.")
  @Nullable List<Method> methods;

  @Option(
      names = "--mass",
      paramLabel = "NAME",
      split = ",",
      converter = Values.MassName.class,
      description =
          "Some of identity (the default), diagonal and full. Each method but auto runs with each.")
  @Nullable List<MassKind> masses;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "Where the charts and the traces go. Default: ${DEFAULT-VALUE}.")
  Path folder = Path.of("dashpot-compare");

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      converter = Values.NotNegative.class,
      description =
          "All methods run until the JIT compiler is done, but at most so long. Default: 10.")
  double warmUpSeconds = 10;

  @Mixin SolverOptions solving = new SolverOptions(2000);

  CompareCommand() {
    super(new ShapeOptions(20_000, 100, 1000));
  }

  @Override
  public Integer call() throws IOException {
    List<Entrant> entrants = entrants();
    Dataset data = data();
    Problem problem = objective.problem(data, reading.threads(), err());
    new Locations()
        .reads(file)
        .writesInto(folder, RaceReport.TRACES, RaceReport.PASSES_CHART, RaceReport.SECONDS_CHART);

    Fit reference = FinishLine.reference(problem);
    Text.warn(err(), reference.warnings());
    double tolerance = Math.max(solving.tolerance(), LEAST_TOLERANCE);
    Status status = reference.result().status();
    if (status == Status.UNBOUNDED || status == Status.DIVERGED) {
      err()
          .println(
              "error: there is no optimum to race to (" + status.id() + "). " + status.advice());
      return ExitCode.NOT_CONVERGED;
    } else if (status != Status.CONVERGED && !(reference.result().gap() <= tolerance)) {
      Text.warn(
          err(), List.of("the fit for F* ended as " + status.id() + ", so gaps may be too small"));
    }

    String title = title(data, reference.model().loss());
    out()
        .println(
            title
                + " ("
                + Platform.kernel()
                + ", "
                + Numbers.count(reference.threads(), "thread")
                + ")");
    double optimum = reference.result().objective();
    out()
        .println(
            "F* = "
                + Numbers.rounded(optimum, 13)
                + ", tolerance "
                + Numbers.rounded(tolerance, 3));
    out().println();
    out().flush();
    List<Run> runs =
        new Race(problem, entrants, new FinishLine(optimum, tolerance)).run(warmUpSeconds);
    RaceReport report = new RaceReport(title, runs, tolerance);
    report.print(out());
    out().flush();
    report.write(folder);
    err().println("Wrote the charts and the traces to " + folder);
    return ExitCode.OK;
  }

  private List<Entrant> entrants() {
    List<Method> chosen =
        methods != null
            ? methods.stream().distinct().toList()
            : Arrays.stream(Method.values())
                .filter(method -> objective.isSmooth() || SolverOptions.isProximal(method))
                .toList();
    List<MassKind> kinds =
        masses == null ? List.of(MassKind.IDENTITY) : masses.stream().distinct().toList();
    solving.check(chosen, objective.isSmooth(), err());
    if (chosen.equals(List.of(Method.AUTO))) {
      warn("has no effect on auto, which races with the mass that it chooses", "--mass");
    }
    if (kinds.size() > 1) {
      refuse("holds for one mass only, so it cannot go with several", "--lipschitz", "--mu");
    }
    List<Entrant> entrants = new ArrayList<>();
    for (Method method : chosen) {
      for (MassKind mass : method == Method.AUTO ? List.of(MassKind.AUTO) : kinds) {
        entrants.add(new Entrant(method, mass, solving.solver(method, mass)));
      }
    }
    return entrants;
  }

  private String title(Dataset data, Loss loss) {
    String name =
        file == null
            ? "Generated data"
            : Locations.isStandard(file) ? "Standard input" : String.valueOf(file.getFileName());
    return String.format(
        Locale.ROOT,
        "%s, %,d x %,d, %s loss",
        Text.shortened(name, 40),
        data.features().rows(),
        data.features().columns(),
        loss.id());
  }
}
