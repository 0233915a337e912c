package dev.dashpot.bench.report;

import dev.dashpot.bench.jmh.FitBenchmark;
import dev.dashpot.bench.run.Case;
import dev.dashpot.bench.run.Cell;
import dev.dashpot.bench.run.Plan;
import dev.dashpot.cli.console.Text;
import dev.dashpot.cli.console.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The sections of the report, and which of them a run takes. */
public final class Sections {
  private static final Section UPDATE =
      new Contest(
          "update",
          "The momentum update",
          """
          `UpdateBenchmark`: one Nesterov step on one thread, with velocity, position, look-ahead point and the restart
          test. `Stepper.step` fuses them into one sweep. The separate sweeps are vectorised loops.
          """,
          Sections::updates);

  private static final Section BATCH =
      new Contest(
          "batch",
          "A batch and a row",
          """
          `BatchBenchmark`: a logistic Nesterov step on a batch in cache, on one thread, beside those rows' share of a whole
          pass and the same step with ND4J's gradient. `ScoreBenchmark`: the margin of one row.
          """,
          Sections::batches);

  /** In the order in which they run and are shown. */
  public static final List<Section> ALL =
      List.of(
          new IterationSection(IterationSection.ID, "Time for an iteration"),
          new MethodSection(MethodSection.ID, "Methods to tolerance"),
          new ConditionSection("condition", "Passes against the condition number"),
          Passes.PEERS,
          Passes.STORAGE,
          Passes.THREADS,
          Passes.WIDTHS,
          Passes.JDKS,
          UPDATE,
          BATCH,
          Fits.PEERS,
          Fits.FIRST,
          Fits.PATH);

  private static final List<String> ON_OWN_PROBLEM =
      List.of("iterations", "methods", "pass", "threads", "fits");

  private static final List<String> QUICK =
      List.of("iterations", "methods", "condition", "pass", "jdks", "update", "fits");

  /** Names that {@code --filter} has promised to take, and the sections that now answer them. */
  private static final Map<String, String> FORMER = Map.of("shared", "path");

  private Sections() {}

  /** The sections that {@code --filter} names, or else all that suit the run. */
  public static List<Section> chosen(List<String> filter, boolean ownProblem, boolean quick) {
    List<String> offered = ownProblem ? ON_OWN_PROBLEM : ALL.stream().map(Section::id).toList();
    List<String> wanted = new ArrayList<>();
    for (String word : filter) {
      String name = word.toLowerCase(Locale.ROOT);
      wanted.add(FORMER.getOrDefault(name, name));
      if (!offered.containsAll(wanted)) {
        throw new UsageException(
            "--filter '" + Text.oneLine(name) + "' is not one of " + String.join(", ", offered));
      }
    }
    List<String> ids = !wanted.isEmpty() ? wanted : quick && !ownProblem ? QUICK : offered;
    return ALL.stream().filter(section -> ids.contains(section.id())).toList();
  }

  /** What {@code --baseline} compares by default: one case for each kind of work in the core. */
  public static List<Cell> sample(Plan plan) {
    List<Case> passes =
        List.of(
            plan.dense(),
            plan.generated("dense", 2_000_000, 16).with("loss", "squared"),
            plan.sparse());
    List<Case> fits = List.of(Fits.dense(plan), Fits.lasso(Fits.sparse(plan)));
    List<Cell> cells = new ArrayList<>();
    for (Case one : plan.ownOr(plan.pick(passes, passes.subList(0, 1)))) {
      cells.add(new Cell(one.rows(), one.get("loss"), one));
    }
    for (Case one : plan.ownOr(plan.pick(fits, fits.subList(0, 1)))) {
      cells.add(new Cell(Fits.title(one), "auto", one.as(FitBenchmark.class)));
    }
    if (plan.own().isEmpty()) {
      cells.add(updates(plan).get(0));
    }
    return cells;
  }

  private static List<Cell> updates(Plan plan) {
    List<Cell> cells = new ArrayList<>();
    for (int length : plan.pick(List.of(20_000, 10_000_000), List.of(20_000))) {
      String row = Words.whole(plan.size(length)) + " entries";
      Case one = new Case("UpdateBenchmark", Map.of()).with("columns", plan.size(length));
      cells.add(new Cell(row, "fused", one.with("sweeps", "fused")));
      cells.add(new Cell(row, "separate sweeps", one.with("sweeps", "separate")).rivalOf("fused"));
    }
    return cells;
  }

  private static List<Cell> batches(Plan plan) {
    Case batch = new Case("BatchBenchmark", Map.of());
    Case row = new Case("ScoreBenchmark", Map.of());
    String step = "a step on 256 × 64";
    String score = "a row of 64";
    return List.of(
        new Cell(step, "Dashpot", batch.with("by", "step")),
        new Cell(step, "share of a pass", batch.with("by", "share")).beside("Dashpot"),
        new Cell(step, "ND4J", batch.with("by", "nd4j")).rivalOf("Dashpot"),
        new Cell(score, "Dashpot", row.with("scorer", "model")),
        new Cell(score, "plain loop", row.with("scorer", "plain")).rivalOf("Dashpot"));
  }
}
