package dev.dashpot.cli.fit;

import dev.dashpot.cli.console.BaseCommand;
import dev.dashpot.cli.console.CsvOutput;
import dev.dashpot.cli.console.ExitCode;
import dev.dashpot.cli.console.Progress;
import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.console.Trace;
import dev.dashpot.cli.options.ChartOption;
import dev.dashpot.cli.options.DataOptions;
import dev.dashpot.cli.options.Locations;
import dev.dashpot.cli.options.MethodOptions;
import dev.dashpot.cli.options.ProblemOptions;
import dev.dashpot.cli.options.SolverOptions;
import dev.dashpot.io.Dataset;
import dev.dashpot.io.ModelFile;
import dev.dashpot.io.OutputFile;
import dev.dashpot.io.SavedModel;
import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Penalty;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dashpot fit}. */
@Command(
    name = "fit",
    description = "Fits a model, and prints its coefficients and how the run ended.",
    footer = {
      "  dashpot generate -o example.csv",
      "  dashpot fit example.csv --l2 1e-4 --model example-model.json",
      "  dashpot fit example.csv --cv 5 --l1-ratio 0.5 --standardize"
    })
public final class FitCommand extends BaseCommand {
  @Parameters(
      paramLabel = "FILE",
      description =
          "Delimited text or LIBSVM, plain or gzip, or a NumPy .npy; - for standard input.")
  Path file = Path.of("");

  @Option(names = "--model", paramLabel = "FILE", description = "Save the model, for 'predict'.")
  @Nullable Path modelFile;

  @Option(names = "--json", description = "Print one JSON object in place of the text.")
  boolean json;

  @Option(names = "--trace", paramLabel = "FILE", description = "Save each iteration as CSV.")
  @Nullable Path traceFile;

  @Mixin ChartOption charts = new ChartOption();
  @Mixin ProblemOptions objective = new ProblemOptions();

  @Mixin PathOptions path = new PathOptions();
  @Mixin FitPathOptions pathOfFit = new FitPathOptions();

  @Mixin DataOptions reading = new DataOptions();

  @Mixin MethodOptions method = new MethodOptions();
  @Mixin SolverOptions solving = new SolverOptions(10_000);

  @Option(
      names = "--warm-start",
      paramLabel = "MODEL",
      description = "Start from a saved model. Features are matched by name.")
  @Nullable Path startFile;

  @Override
  public Integer call() throws IOException {
    checkFlags();
    Solver solver = method.solver(solving, objective.isSmooth() && !path.hasL1(), err());
    Locations files = reading.inputs(file).reads(startFile);
    for (Path plugin : solving.plugins()) {
      files.reads(plugin);
    }
    files.writes(modelFile).writes(traceFile);
    SavedModel start = startFile == null ? null : ModelFile.load(startFile);

    Dataset data = reading.read(file, err());
    try {
      return fit(data, solver, start, files);
    } catch (UncheckedIOException fault) {
      data.checkWhole();
      throw fault;
    }
  }

  private int fit(Dataset data, Solver solver, @Nullable SavedModel start, Locations files)
      throws IOException {
    Problem problem = objective.problem(data, reading.threads(), err());
    method.check(objective.settleLoss(data.suggestedLoss()));
    if (start != null) {
      problem =
          problem.withStart(
              WarmStart.from(start, data, objective.settleLoss(data.suggestedLoss()), err()));
    }
    if (!path.isWanted()) {
      return report(data, fitOnce(problem, solver), objective.penalty(), null);
    }
    files.writesInto(
        pathOfFit.folder, PathFiles.STEPS, PathFiles.COEFFICIENTS, charts.file(PathFiles.CHART));
    PenaltyPath fitted = path.fit(problem, pathOfFit.seed, solver);
    Text.warn(err(), fitted.warnings());
    int code = report(data, fitted.chosenFit(), fitted.chosenPenalty(), fitted);
    new PathFiles(fitted, data).write(pathOfFit.folder, charts);
    err().println("Wrote the path and its chart to " + pathOfFit.folder);
    return fitted.isValidated() || fitted.unconverged() == 0 ? code : ExitCode.NOT_CONVERGED;
  }

  private void checkFlags() {
    path.check(this::refuse);
    if (path.isWanted()) {
      refuse("follows one fit, so it cannot go with --path or --cv", "--trace");
    } else {
      refuse("is the folder for --path or --cv; --model saves the model", "--output");
      refuse("is for the chart of --path or --cv", "--chart");
      if (objective.penalty().l1() + objective.penalty().l2() == 0) {
        warn("has no effect without --l1 or --l2", "--standardize", "--penalty-factor");
      }
    }
    if (!path.isValidated()) {
      refuse("needs --cv", "--seed");
      if (path.isWanted()) {
        refuse("needs one penalty: let --cv choose it, or give --l1 and --l2 alone", "--model");
      }
    }
  }

  private Fit fitOnce(Problem problem, Solver solver) throws IOException {
    if (traceFile == null && !Progress.isOnTerminal()) {
      return problem.fit(solver);
    }
    Trace trace = new Trace(null);
    Fit fit;
    // The bar counts the digits of the gap, since no one knows how many passes remain.
    long digits = digits(solving.tolerance());
    try (Progress bar = new Progress("Fitting (digits)", digits)) {
      fit =
          problem.fit(
              solver.withListener(
                  iteration -> {
                    if (traceFile != null) {
                      trace.add(iteration);
                    }
                    bar.update(Math.min(digits, digits(iteration.gap())), digits);
                    return true;
                  }));
    }
    if (traceFile != null) {
      trace.end(fit.result());
      OutputFile.write(traceFile, bytes -> write(trace, CsvOutput.to(bytes)));
    }
    return fit;
  }

  private static long digits(double gap) {
    return (long) Math.max(0, Math.min(16, -Math.log10(gap)));
  }

  private static void write(Trace trace, CsvOutput csv) throws IOException {
    csv.row(Trace.COLUMNS);
    for (Trace.Point point : trace.points()) {
      point.writeTo(csv);
      csv.endRow();
    }
    csv.flush();
  }

  private int report(Dataset data, Fit fit, Penalty penalty, @Nullable PenaltyPath fitted)
      throws IOException {
    data.checkWhole();
    Status status = fit.result().status();
    Text.warn(err(), fit.warnings());
    if (json) {
      JsonReport.print(out(), data, fit, penalty, fitted);
    } else {
      TextReport.print(out(), data.schema(), fit, fitted);
    }
    out().flush();
    if (status != Status.CONVERGED) {
      Text.warn(
          err(), List.of("the fit did not converge (" + status.id() + "). " + status.advice()));
    }
    if (modelFile != null && status == Status.DIVERGED) {
      Text.warn(err(), List.of(modelFile + " was not written, as the model is of no use"));
    } else if (modelFile != null) {
      ModelFile.save(
          new SavedModel(fit.model(), data.schema(), penalty.l1(), penalty.l2()), modelFile);
      err().println("Wrote the model to " + modelFile);
    }
    return status == Status.CONVERGED ? ExitCode.OK : ExitCode.NOT_CONVERGED;
  }
}
