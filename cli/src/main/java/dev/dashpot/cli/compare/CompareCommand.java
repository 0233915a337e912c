package dev.dashpot.cli.compare;

import dev.dashpot.cli.console.ExitCode;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.Progress;
import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.options.ChartOption;
import dev.dashpot.cli.options.FileOrGeneratedCommand;
import dev.dashpot.cli.options.Locations;
import dev.dashpot.cli.options.ShapeOptions;
import dev.dashpot.cli.options.ShapeOptions.Draw;
import dev.dashpot.cli.options.SolverOptions;
import dev.dashpot.cli.options.Values;
import dev.dashpot.cli.timing.FinishLine;
import dev.dashpot.io.Dataset;
import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Platform;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Spectrum;
import dev.dashpot.solver.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
          + " and draws the gap against passes and against seconds.",
      "--time-step, --step-size, --momentum, --condition and --seed take lists, as in 0.5,1 or"
          + " FROM:STEP:TO, and all are crossed."
    },
    footer = {
      "  dashpot compare --rows 2000 --method gd,restart --mass identity,full",
      "  dashpot compare --rows 2000 --method nesterov --time-step 0.4:0.3:1.3"
    })
public final class CompareCommand extends FileOrGeneratedCommand {
  // Two ways to the optimum can end this far apart by rounding alone.
  private static final double LEAST_TOLERANCE = 1e-14;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      split = ",",
      description =
          "Some of auto, gd, heavy-ball, nesterov, nesterov-convex, triple-momentum, restart and"
              + " lbfgs, which are the default; item, ogm, chebyshev and cg; or all.")
  @Nullable List<String> methods;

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

  @Option(
      names = "--side-by-side",
      description =
          "Run several at once, on a thread each. The passes are the same, but the times are not fair.")
  boolean sideBySide;

  @Option(
      names = "--json",
      description = "Print the summary as one JSON object in place of the text.")
  boolean json;

  @Mixin ChartOption format = new ChartOption();
  @Mixin ChartOptions drawing = new ChartOptions();
  @Mixin SolverOptions solving = new SolverOptions(2000);

  CompareCommand() {
    super(new ShapeOptions(20_000, 100, 1000));
  }

  @Override
  public Integer call() throws IOException {
    drawing.check(objective.isSmooth());
    List<Draw> draws = shape.draws();
    Field field = new Field(methods, masses, solving, objective.isSmooth());
    field.check(draws.size(), err());
    if (field.isOnlyAuto()) {
      warn("has no effect on auto, which races with the mass that it chooses", "--mass");
    } else if (field.masses().size() > 1) {
      refuse("holds for one mass only, so it cannot go with several", "--lipschitz", "--mu");
    }
    Dataset data = data(draws.get(0));
    Loss loss = objective.chooseLoss(data, err());
    List<Entrant> entrants = field.entrants(loss);
    Report report = new Report(folder, drawing, format, !sideBySide);
    Locations files = reading.inputs(file);
    solving.plugins().forEach(files::reads);
    files.writesInto(folder, report.names());

    String title = title(data, loss);
    Map<String, Object> common = common(data, loss);
    List<Run> runs = new ArrayList<>();
    for (Draw draw : draws) {
      data = runs.isEmpty() ? data : data(draw);
      Problem problem = objective.problem(data, loss, reading.threads());
      Fit reference = FinishLine.reference(problem);
      if (!hasOptimum(reference)) {
        return ExitCode.NOT_CONVERGED;
      }
      Result best = reference.result();
      Spectrum spectrum =
          field.isMap() && objective.isSmooth()
              ? Spectrum.at(problem.objective(), best.point())
              : null;
      Track track = new Track(file == null ? draw : null, best.objective(), tolerance(), spectrum);
      Race race = new Race(problem, track, best.point(), entrants);
      if (runs.isEmpty()) {
        introduce(title, reference, draws.size());
        if (!sideBySide) {
          race.warmUp(warmUpSeconds);
        }
      }
      try (Progress bar = new Progress("Racing", (long) draws.size() * entrants.size())) {
        bar.update(runs.size(), (long) draws.size() * entrants.size());
        boolean repeats = draws.size() == 1 && !field.isSweep();
        runs.addAll(
            sideBySide ? race.sideBySide(reading.threads(), bar) : race.inTurn(repeats, bar));
      }
    }
    Summary summary = new Summary(common, runs);
    if (json) {
      out().print(summary.json());
    } else {
      summary.print(out());
    }
    out().flush();
    Text.warn(err(), report.write(title, summary, loss == Loss.SQUARED));
    err().println("Wrote the charts, the summary and the traces to " + folder);
    return ExitCode.OK;
  }

  private double tolerance() {
    return Math.max(solving.tolerance(), LEAST_TOLERANCE);
  }

  private boolean hasOptimum(Fit reference) {
    Text.warn(err(), reference.warnings());
    Status status = reference.result().status();
    if (status == Status.UNBOUNDED || status == Status.DIVERGED) {
      err()
          .println(
              "error: there is no optimum to race to (" + status.id() + "). " + status.advice());
      return false;
    } else if (status != Status.CONVERGED && !(reference.result().gap() <= tolerance())) {
      Text.warn(
          err(), List.of("the fit for F* ended as " + status.id() + ", so gaps may be too small"));
    }
    return true;
  }

  private void introduce(String title, Fit reference, int problems) {
    if (json) {
      return;
    }
    String threads = Numbers.count(reference.threads(), "thread");
    String optimum =
        problems > 1
            ? Numbers.count(problems, "problem")
            : "F* = " + Numbers.rounded(reference.result().objective(), 13);
    out()
        .println(
            title
                + " ("
                + Platform.kernel()
                + ", "
                + threads
                + (sideBySide ? ", one for each run)" : ")"));
    out().println(optimum + ", tolerance " + Numbers.rounded(tolerance(), 3));
    out().println();
    out().flush();
  }

  private Map<String, Object> common(Dataset data, Loss loss) {
    Map<String, Object> common = new LinkedHashMap<>();
    common.put("rows", data.features().rows());
    common.put("features", data.features().columns());
    common.put("loss", loss.id());
    common.put("l1", objective.penalty().l1());
    common.put("l2", objective.penalty().l2());
    common.put("tolerance", tolerance());
    common.put("max_passes", solving.maxPasses());
    common.put("kernel", Platform.kernel());
    common.put("threads", reading.threads());
    common.put("side_by_side", sideBySide);
    common.put("arguments", String.join(" ", arguments()));
    return common;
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
