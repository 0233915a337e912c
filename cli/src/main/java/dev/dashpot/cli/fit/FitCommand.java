package dev.dashpot.cli.fit;

import dev.dashpot.cli.console.BaseCommand;
import dev.dashpot.cli.console.CsvOutput;
import dev.dashpot.cli.console.ExitCode;
import dev.dashpot.cli.console.Progress;
import dev.dashpot.cli.console.Shell;
import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.console.Trace;
import dev.dashpot.cli.options.BaselineOptions;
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
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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
      "  dashpot fit example.csv --label y --auto",
      "  dashpot fit example.csv --l2 1e-4 --model example-model.json",
      "  dashpot fit example.csv --cv 5 --l1-ratio 0.5 --standardize"
    })
public final class FitCommand extends BaseCommand {
  @Parameters(
      paramLabel = "FILE",
      description =
          "Delimited text, Parquet, ARFF or LIBSVM, plain or compressed, or a NumPy .npy; - for standard input.")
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

  @Mixin BaselineOptions baselines = new BaselineOptions();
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

    Dataset data = reading.read(file, baselines::applyTo, err());
    try {
      return fit(data, solver, start, files);
    } catch (UncheckedIOException fault) {
      data.checkWhole();
      throw fault;
    }
  }

  /** Only the fit can show that there is no optimum, so --auto is left to see to that. */
  @Override
  protected List<String> retryFlags(List<String> settling) {
    return Stream.concat(settling.stream(), Stream.of("--auto")).toList();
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
      return fitOnePenalty(data, problem, solver);
    }
    files.writesInto(
        pathOfFit.folder, PathFiles.STEPS, PathFiles.COEFFICIENTS, charts.file(PathFiles.CHART));
    PenaltyPath fitted = path.fit(problem, pathOfFit.seed, solver);
    Text.warn(err(), fitted.warnings());
    int code = report(data, fitted.chosenFit(), fitted.chosenPenalty(), fitted);
    new PathFiles(fitted, data).write(pathOfFit.folder, charts);
    err().println("Wrote the path and its chart to " + pathOfFit.folder);
    suggestPenalty(data, fitted.chosenFit(), true);
    return fitted.isValidated() || fitted.unconverged() == 0 ? code : ExitCode.NOT_CONVERGED;
  }

  private int fitOnePenalty(Dataset data, Problem problem, Solver solver) throws IOException {
    Penalty penalty = objective.penalty();
    Fit fit = fitOnce(problem, solver);
    String trouble =
        reading.isAuto() && !given("--l1") && !given("--l2") ? whyPenalise(data, fit) : null;
    if (trouble != null) {
      Ridge ridge = Ridge.validated(problem, data, fit.model().loss(), pathOfFit.seed, solver);
      err().println(Shell.chosen(ridge.flags(), trouble + "; " + ridge.basis()));
      penalty = ridge.penalty();
      fit = fitOnce(ridge.applyTo(problem), solver);
    }
    int code = report(data, fit, penalty, null);
    suggestPenalty(data, fit, penalty.l1() + penalty.l2() > 0);
    return code;
  }

  /** Why a fit without a penalty is no answer, or null if it is one. */
  private @Nullable String whyPenalise(Dataset data, Fit fit) {
    Status status = fit.result().status();
    if (status == Status.UNBOUNDED) {
      return Separators.describe(data, fit.model());
    }
    if (data.features().columns() >= data.features().rows()) {
      return "there are as many features as rows, or more";
    }
    boolean ownSolver =
        Stream.of("--method", "--plugin", "--mass", "--max-passes", "--tolerance")
            .anyMatch(this::given);
    return !ownSolver && (status == Status.STALLED || status == Status.PASS_LIMIT)
        ? "the fit without a penalty ended as " + status.id()
        : null;
  }

  /** After an unbounded fit, the last line is a command under which every feature has a penalty. */
  private void suggestPenalty(Dataset data, Fit fit, boolean penalised) {
    List<String> flags = new ArrayList<>(penalised ? List.of() : Ridge.customary(data).flags());
    flags.addAll(objective.flagsToPenaliseAll());
    if (fit.result().status() == Status.UNBOUNDED && !flags.isEmpty()) {
      suggest(flags);
    }
  }

  private void checkFlags() {
    path.check(this::refuse);
    if (path.isWanted()) {
      refuse("follows one fit, so it cannot go with --path or --cv", "--trace");
    } else {
      refuse("is the folder for --path or --cv; --model saves the model", "--output");
      refuse("is for the chart of --path or --cv", "--chart");
      if (objective.penalty().l1() + objective.penalty().l2() == 0 && !reading.isAuto()) {
        warn("has no effect without --l1 or --l2", "--standardize");
        if (!objective.excludesFeatures()) {
          warn("has no effect without --l1 or --l2", "--penalty-factor");
        }
      }
    }
    if (!path.isValidated()) {
      if (!reading.isAuto()) {
        refuse("needs --cv or --auto", "--seed");
      }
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
    Text.warn(err(), Collinear.warnings(data, fit, objective.hasIntercept()));
    if (json) {
      JsonReport.print(out(), data, fit, penalty, fitted);
    } else {
      TextReport.print(out(), data, fit, fitted);
    }
    out().flush();
    if (status != Status.CONVERGED) {
      Text.warn(
          err(), List.of("the fit did not converge (" + status.id() + "). " + status.advice()));
    }
    if (status == Status.UNBOUNDED && penalty.l1() + penalty.l2() == 0) {
      Text.warn(err(), List.of(Separators.describe(data, fit.model())));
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
