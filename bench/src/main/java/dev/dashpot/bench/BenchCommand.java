package dev.dashpot.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dashpot.bench.report.Report;
import dev.dashpot.bench.report.Section;
import dev.dashpot.bench.report.Sections;
import dev.dashpot.bench.run.Archive;
import dev.dashpot.bench.run.Case;
import dev.dashpot.bench.run.Cell;
import dev.dashpot.bench.run.Harness;
import dev.dashpot.bench.run.Jdks;
import dev.dashpot.bench.run.Machine;
import dev.dashpot.bench.run.Plan;
import dev.dashpot.bench.run.Results;
import dev.dashpot.bench.run.Shell;
import dev.dashpot.cli.console.BaseCommand;
import dev.dashpot.cli.console.ExitCode;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.console.UsageException;
import dev.dashpot.cli.options.DataOptions;
import dev.dashpot.cli.options.Locations;
import dev.dashpot.cli.options.Values;
import dev.dashpot.io.OutputFile;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    preprocessor = PlainJmh.Splitter.class,
    description = {
      "Runs the JMH benchmarks, and writes a report of tables and charts.",
      "The full run takes about 45 minutes on 2 cores and replaces results/. A quick run, or one"
          + " on your own problem (FILE, --threads or the flags for one), goes to dashpot-bench/.",
      "Words after -- go to JMH, which then prints its own output instead of a report, as in:"
          + " -- Iteration -p method=gd,nesterov -prof gc"
    },
    footer = "  dashpot bench --quick --filter update")
final class BenchCommand extends BaseCommand {
  /** The fewest that give an interval across forks. */
  private static final int PUBLISHED_FORKS = 3;

  private static final String BASELINE_FILE = "baseline.txt";

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  CommandSpec command;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "Your own data: delimited text or LIBSVM; - for standard input.")
  @Nullable Path file;

  @Option(
      names = "--quick",
      description = "Fewer and smaller cases, with one fork each, in about two minutes.")
  boolean quick;

  /** For the tests: every case on tiny data, only to see that it runs. */
  @Option(names = "--smoke", hidden = true)
  boolean smoke;

  @Option(
      names = "--filter",
      paramLabel = "SECTION",
      split = ",",
      description =
          "Run only some of iterations, methods, condition, pass, storage, threads, widths, jdks,"
              + " update, fits, first and path. The report keeps its other sections.")
  List<String> filter = new ArrayList<>();

  @Option(
      names = "--forks",
      paramLabel = "N",
      converter = Values.Count.class,
      description = "JVMs for each case. Intervals need 3, the default; --quick takes 1.")
  int forks = PUBLISHED_FORKS;

  @Option(
      names = "--baseline",
      paramLabel = "COMMIT",
      description = "Instead of a report, time this tree beside a commit and say what got slower.")
  @Nullable String baseline;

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

  @Mixin OwnProblem own = new OwnProblem();
  @Mixin DataOptions reading = new DataOptions();

  /** What follows "--", if that was typed. */
  @Nullable List<String> jmhOptions;

  @Override
  public Integer call() throws IOException {
    if (jmhOptions != null && command.commandLine().getParseResult().matchedArgs().isEmpty()) {
      PlainJmh.run(jmhOptions);
      return ExitCode.OK;
    }
    checkFlags();
    List<Section> sections = Sections.chosen(filter, isOwn(), quick);
    if (sections.stream().noneMatch(section -> section.id().equals("jdks"))) {
      refuse("is for the section jdks, which this run leaves out", "--jdk");
    }
    Path report = folder != null ? folder : defaultFolder();
    if (reportOnly) {
      Report.checkReplaceable(report);
      return writeReport(report, 0);
    }
    Map<Integer, Path> others = jdks.isEmpty() ? Jdks.neighbours() : Jdks.named(jdks);
    Path scratch = Shell.scratchFolder();
    Plan plan = new Plan(effort(), reading.threads(), others, ownCases(scratch));
    List<Cell> cells = sections.stream().flatMap(one -> one.cells(plan).stream()).toList();
    if (baseline != null) {
      return compareWith(baseline, plan, cells, report, scratch);
    }
    if (cells.stream().anyMatch(cell -> cell.of().get("peer").matches("openblas|nd4j"))) {
      String advice = " is set, which may hold OpenBLAS and ND4J back: unset it for a fair race";
      Text.warn(err(), Machine.blasSettings().stream().map(name -> name + advice).toList());
    }
    if (jmhOptions != null) {
      PlainJmh.run(cells, PlainJmh.parse(jmhOptions), new Harness(plan, System.out));
      return ExitCode.OK;
    }
    return writeReport(report, measure(plan, sections, report));
  }

  private int measure(Plan plan, List<Section> sections, Path report) throws IOException {
    Report.checkReplaceable(report);
    int rounds = given("--forks") || effort() == Plan.Effort.FULL ? forks : 1;
    Results.Origin origin = Results.Origin.now(commandLine(), home(), rounds);
    try (PrintStream log = openLog(report, Report.FILE)) {
      return new Session(origin, new Archive(report), new Harness(plan, log), err()).run(sections);
    }
  }

  private int writeReport(Path report, int failures) throws IOException {
    List<String> losses = Report.write(report, Sections.ALL);
    if (!smoke) {
      losses.forEach(loss -> out().println("lost: " + loss));
    }
    out().println("The report is " + report.resolve(Report.FILE));
    if (failures > 0) {
      throw new IOException(
          Numbers.count(failures, "case") + " failed: see " + report.resolve(Session.LOG));
    }
    return ExitCode.OK;
  }

  private int compareWith(String commit, Plan plan, List<Cell> cells, Path report, Path scratch)
      throws IOException {
    List<Cell> ours =
        filter.isEmpty()
            ? Sections.sample(plan)
            : cells.stream().filter(cell -> cell.of().isOurs()).toList();
    if (ours.isEmpty()) {
      throw new UsageException("--baseline compares times, and those sections have none");
    }
    Baseline before = new Baseline(commit, home(), scratch, err());
    try (PrintStream log = openLog(report, BASELINE_FILE)) {
      String text = before.compare(ours, forks, new Harness(plan, log));
      OutputFile.write(report.resolve(BASELINE_FILE), bytes -> bytes.write(text.getBytes(UTF_8)));
      out().print(text);
    }
    return ExitCode.OK;
  }

  private PrintStream openLog(Path report, String result) throws IOException {
    reading.inputs(file).writesInto(report, result, Session.LOG);
    return new PrintStream(Files.newOutputStream(report.resolve(Session.LOG)), true, UTF_8);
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
      String reason = "cannot go with --report-only, which times nothing";
      refuse(reason, "--filter", "--forks", "--jdk", "--baseline");
    }
    if (baseline != null) {
      refuse("cannot go with --baseline, which compares commits on one JDK", "--jdk");
    }
    if (jmhOptions != null) {
      String reason = "cannot go with JMH's own options, which make no report";
      refuse(reason, "--baseline", "--report-only", "--forks", "--output");
      if (!PlainJmh.parse(jmhOptions).getIncludes().isEmpty()) {
        throw new UsageException("name benchmarks after --, or choose them by flags, not both");
      }
    }
    refuse("is not something that the peers can do", unusableFlags().toArray(String[]::new));
    if (file != null) {
      String reason = "describes generated data, so it cannot go with a FILE";
      refuse(reason, "--rows", "--columns", "--condition");
    } else {
      refuse("needs a FILE", flagsOf(reading, "--threads"));
    }
    if (!isOwn()) {
      refuse("needs a problem of your own: a FILE, --rows or --columns", "--loss");
    }
    own.check();
  }

  private boolean isOwn() {
    return file != null
        || given("--threads")
        || Stream.of(flagsOf(own, "--loss")).anyMatch(this::given);
  }

  private List<Case> ownCases(Path scratch) throws IOException {
    if (file != null) {
      return own.of(file, reading, err(), scratch);
    }
    return isOwn() ? own.generated(reading.threads()) : List.of();
  }

  private Plan.Effort effort() {
    return quick ? Plan.Effort.QUICK : smoke ? Plan.Effort.SMOKE : Plan.Effort.FULL;
  }

  private static Path home() {
    return Path.of(System.getProperty("dashpot.home", ""));
  }

  /** Only the standard cases at full effort may replace the published figures. */
  private Path defaultFolder() {
    if (baseline != null) {
      return Path.of("dashpot-bench", "baseline");
    }
    if (isOwn()) {
      String name =
          file == null
              ? own.rows + "x" + own.columns
              : Locations.isStandard(file) ? "input" : String.valueOf(file.getFileName());
      return Path.of("dashpot-bench", name + "-" + reading.threads() + "-threads");
    }
    return effort() == Plan.Effort.FULL
        ? home().resolve("results")
        : Path.of("dashpot-bench", quick ? "quick" : "smoke");
  }

  /** As typed, but without the folders, for a report may be published. */
  private String commandLine() {
    return command.root().commandLine().getParseResult().originalArgs().stream()
        .map(argument -> argument.replaceFirst("^(--\\w+=)?.*/(?=.)", "$1"))
        .collect(Collectors.joining(" ", "./dashpot ", ""));
  }
}
