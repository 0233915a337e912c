package dev.dashpot.bench;

import dev.dashpot.bench.data.Data;
import dev.dashpot.bench.data.RawFiles;
import dev.dashpot.bench.data.Workload;
import dev.dashpot.bench.plan.Effort;
import dev.dashpot.bench.plan.Jdks;
import dev.dashpot.bench.plan.Plan;
import dev.dashpot.bench.report.Report;
import dev.dashpot.bench.report.Section;
import dev.dashpot.bench.run.Results;
import dev.dashpot.bench.sections.Sections;
import dev.dashpot.cli.console.BaseCommand;
import dev.dashpot.cli.console.ExitCode;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.console.UsageException;
import dev.dashpot.cli.options.DataOptions;
import dev.dashpot.cli.options.Locations;
import dev.dashpot.cli.options.Values;
import dev.dashpot.io.Dataset;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code dashpot bench}. */
@Command(
    name = "bench",
    description = {
      "Runs the JMH benchmarks, and writes a report of tables and charts.",
      "The full run takes about a quarter of an hour and replaces results/. A quick run, or one on"
          + " your own problem (FILE, --rows, --columns or --threads), goes to dashpot-bench/."
    },
    footer = "  dashpot bench --quick --filter update")
final class BenchCommand extends BaseCommand {
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  CommandSpec command;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "Your own data: delimited text or LIBSVM; - for standard input.")
  @Nullable Path file;

  @Option(names = "--quick", description = "Fewer cases, in about three minutes.")
  boolean quick;

  /** For the tests: every case on tiny data, only to see that it runs. */
  @Option(names = "--smoke", hidden = true)
  boolean smoke;

  @Option(
      names = "--filter",
      paramLabel = "SECTION",
      split = ",",
      description =
          "Run only some of pass, storage, threads, widths, jdks, update, iterations, methods, fits, shared"
              + " and path. The report keeps its other sections.")
  List<String> filter = new ArrayList<>();

  @Option(
      names = "--forks",
      paramLabel = "N",
      converter = Values.Count.class,
      description = "JVMs for each case. More also show how JVMs differ. Default: 1.")
  int forks = 1;

  @Option(
      names = "--jdk",
      paramLabel = "HOME",
      description =
          "Another JDK to compare with. Repeatable. Default: those installed beside this one.")
  List<Path> jdks = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "Where the report goes.")
  @Nullable Path folder;

  @Option(names = "--report-only", description = "Time nothing: redraw the report from its JSON.")
  boolean reportOnly;

  @Option(
      names = "--rows",
      paramLabel = "N",
      converter = Values.Several.class,
      description = "Rows of your own generated problem. Default: 100000.")
  int rows = 100_000;

  @Option(
      names = "--columns",
      paramLabel = "N",
      converter = Values.Count.class,
      description = "Its columns. Default: 128.")
  int columns = 128;

  @Option(
      names = "--loss",
      paramLabel = "LOSS",
      converter = Values.LossName.class,
      description = "squared or logistic. Default: what a FILE's labels suggest, or else both.")
  @Nullable Loss loss;

  @Mixin DataOptions reading = new DataOptions();

  @Override
  public Integer call() throws IOException {
    checkFlags();
    List<Section> sections = sections();
    if (sections.stream().noneMatch(section -> section.id().equals("jdks"))) {
      refuse("is for the section jdks, which this run leaves out", "--jdk");
    }
    Path report = folder != null ? folder : defaultFolder();
    Report.checkReplaceable(report);
    int failures = 0;
    if (!reportOnly) {
      Map<Integer, Path> others = jdks.isEmpty() ? Jdks.neighbours() : Jdks.named(jdks);
      try (Scratch scratch = new Scratch()) {
        Plan plan =
            new Plan(effort(), reading.threads(), others, isOwn() ? own(scratch.folder) : null);
        new Locations().reads(file).writesInto(report, Report.FILE, Session.LOG);
        Results.Origin origin = Results.Origin.now(commandLine(), home());
        failures = new Session(plan, origin, report, err()).run(sections, forks, scratch.folder);
      }
    }
    List<String> shortfalls = Report.write(report, Sections.ALL);
    if (!smoke) {
      shortfalls.forEach(out()::println);
    }
    out().println("The report is " + report.resolve(Report.FILE));
    if (failures > 0) {
      throw new IOException(
          Numbers.count(failures, "case") + " failed: see " + report.resolve(Session.LOG));
    }
    return ExitCode.OK;
  }

  @Override
  protected List<String> unusableFlags() {
    return List.of("--weights", "--offset", "--float");
  }

  private void checkFlags() {
    if (quick) {
      refuse("cannot go with --quick", "--smoke");
    }
    if (reportOnly) {
      refuse("cannot go with --report-only, which times nothing", "--filter", "--forks", "--jdk");
    }
    refuse("is not something that the peers can do", unusableFlags().toArray(String[]::new));
    if (file != null) {
      refuse("describes generated data, so it cannot go with a FILE", "--rows", "--columns");
    } else {
      refuse("needs a FILE", flagsOf(reading, "--threads"));
    }
    if (!isOwn()) {
      refuse("needs a problem of your own: a FILE, --rows or --columns", "--loss");
    }
    if (loss == Loss.MULTINOMIAL) {
      throw new UsageException("--loss must be squared or logistic, which the peers have");
    }
  }

  private List<Section> sections() {
    List<Section> offered =
        Sections.ALL.stream().filter(section -> !isOwn() || section.takesOwnProblem()).toList();
    List<String> ids = offered.stream().map(Section::id).toList();
    List<String> wanted = filter.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    for (String name : wanted) {
      if (!ids.contains(name)) {
        throw new UsageException(
            "--filter '" + Text.oneLine(name) + "' is not one of " + String.join(", ", ids));
      }
    }
    return offered.stream()
        .filter(section -> wanted.isEmpty() || wanted.contains(section.id()))
        .toList();
  }

  private boolean isOwn() {
    return file != null || given("--rows") || given("--columns") || given("--threads");
  }

  private Effort effort() {
    return quick ? Effort.QUICK : smoke ? Effort.SMOKE : Effort.FULL;
  }

  private static Path home() {
    return Path.of(System.getProperty("dashpot.home", ""));
  }

  /** Only the standard cases at full effort may replace the published figures. */
  private Path defaultFolder() {
    if (isOwn()) {
      String name =
          file == null
              ? rows + "x" + columns
              : Locations.isStandard(file) ? "input" : String.valueOf(file.getFileName());
      return Path.of("dashpot-bench", name + "-" + reading.threads() + "-threads");
    }
    return effort() == Effort.FULL
        ? home().resolve("results")
        : Path.of("dashpot-bench", quick ? "quick" : "smoke");
  }

  /** Reads the user's file, if there is one, and leaves its rows for the forks. */
  private Plan.Own own(Path scratch) throws IOException {
    if (file == null) {
      int unused = Data.fitsAnArray((long) rows * columns);
      return new Plan.Own(
          Workload.conditioned(2, rows, columns),
          loss == null ? Plan.BOTH_LOSSES : List.of(loss),
          false);
    }
    Dataset read = reading.read(file, err());
    Loss chosen = loss == null ? read.suggestedLoss() : loss;
    if (chosen == Loss.MULTINOMIAL) {
      throw new IllegalArgumentException(
          "the label has more than two classes, and the peers have only squared and logistic loss");
    }
    Problem unused = read.problem(chosen); // Refuses labels that do not suit the loss.
    Data data = Data.of(chosen, read.features(), read.labels());
    RawFiles.write(data, scratch);
    return new Plan.Own(
        new Workload(Workload.FILE, data.rows(), data.columns()), List.of(chosen), data.isSparse());
  }

  /** As typed, but without the folders, for a report may be published. */
  private String commandLine() {
    return command.root().commandLine().getParseResult().originalArgs().stream()
        .map(argument -> argument.replaceFirst("^(--\\w+=)?.*/(?=.)", "$1"))
        .collect(Collectors.joining(" ", "./dashpot ", ""));
  }
}
