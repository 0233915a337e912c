package dev.dashpot.bench.report;

import dev.dashpot.bench.data.Goal;
import dev.dashpot.bench.jmh.CrossValidationBenchmark;
import dev.dashpot.bench.jmh.FitBenchmark;
import dev.dashpot.bench.jmh.LiblinearBenchmark;
import dev.dashpot.bench.jmh.PathBenchmark;
import dev.dashpot.bench.jmh.WideLassoBenchmark;
import dev.dashpot.bench.run.Case;
import dev.dashpot.bench.run.Cell;
import dev.dashpot.bench.run.Plan;
import dev.dashpot.cli.console.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The sections that time {@code auto} as users call it. */
final class Fits {
  private static final int ROWS = 50_000;

  /** Leaves most coefficients of the dense data, and a few dozen of the sparse. */
  private static final double L1 = 1e-3;

  static final Section PEERS =
      new Contest(
          "fits",
          "Fits beside other solvers",
          """
          `FitBenchmark` and `LiblinearBenchmark`: from zero to a relative gap of %s, which a plain Java loop checks.
          Dashpot runs `auto` with all of its set-up, and stops by its own rule. LIBLINEAR is the Java port, with one
          thread. It runs its primal Newton solver for l2 and `L1R_LR` for l1, at the loosest power of ten of its
          tolerance that reaches the gap. Building its nodes is free, and a run of it is stopped after %d s.
          """
              .formatted(Words.number(Goal.GAP), LiblinearBenchmark.PATIENCE.toSeconds()),
          Fits::besideLiblinear);

  static final Section FIRST =
      new Contest(
          "first",
          "The first fit of a new JVM",
          """
          `FitBenchmark` as one shot, once the data is in memory, beside its warm time. The first fit loads its classes,
          and runs on plain code while that is being compiled.
          """,
          Fits::firstCalls);

  static final Section PATH =
      new Contest(
          "path",
          "Paths and wide fits",
          """
          `PathBenchmark`: %d elastic-net penalties with an l1 ratio of %s, by `Problem.path` and as separate fits. The
          passes are summed over the models. `CrossValidationBenchmark`: as many lasso penalties, on %d folds.
          `WideLassoBenchmark`: one fit, at a tenth of the l1 that leaves no coefficient.
          """
              .formatted(
                  PathBenchmark.PENALTIES, PathBenchmark.L1_RATIO, CrossValidationBenchmark.FOLDS),
          Fits::paths);

  private Fits() {}

  static Case dense(Plan plan) {
    return plan.generated("dense", ROWS, 128).as(FitBenchmark.class);
  }

  static Case sparse(Plan plan) {
    return plan.generated("sparse", 40_000, 20_000).as(FitBenchmark.class);
  }

  static Case lasso(Case ridge) {
    return ridge.with("l1", L1).with("l2", 0);
  }

  static String title(Case one) {
    String penalty = one.get("l1").isEmpty() ? "l2" : "l1";
    return one.problem() + ", " + penalty + " = " + one.get(penalty);
  }

  private static List<Cell> besideLiblinear(Plan plan) {
    Case tall = dense(plan).with("data", "tall");
    List<Case> standard =
        List.of(dense(plan), tall, sparse(plan), lasso(dense(plan)), lasso(sparse(plan)));
    String all = "auto, " + Numbers.count(plan.threads(), "thread");
    String single = "auto, 1 thread";
    List<Cell> cells = new ArrayList<>();
    for (Case problem : plan.ownOr(plan.pick(standard, standard.subList(0, 1)))) {
      Case one = problem.as(FitBenchmark.class);
      String row = title(one);
      cells.add(new Cell(row, all, one));
      if (plan.threads() > 1) {
        cells.add(new Cell(row, single, one.with("threads", 1)).rivalOf(all));
      }
      // LIBLINEAR cannot do without a penalty.
      if (one.suitsPeers() && (!one.get("l1").isEmpty() || !one.get("l2").equals("0.0"))) {
        Case peer = one.as(LiblinearBenchmark.class).with("threads", 1);
        cells.add(new Cell(row, "LIBLINEAR", peer).rivalOf(single));
      }
    }
    return cells;
  }

  private static List<Cell> firstCalls(Plan plan) {
    Case small = plan.generated("tall", 5_000, 50).as(FitBenchmark.class);
    Case large = plan.dense().as(FitBenchmark.class);
    List<Cell> cells = new ArrayList<>();
    for (Case one : List.of(small, dense(plan), sparse(plan), large)) {
      cells.add(new Cell(one.problem(), "first", one.with(Case.CALL, "first")));
      cells.add(new Cell(one.problem(), "warm", one));
    }
    return cells;
  }

  private static List<Cell> paths(Plan plan) {
    Case one = plan.generated("tall", 200_000, 128).as(PathBenchmark.class);
    Case squared = one.with("loss", "squared");
    Case wide =
        new Case(WideLassoBenchmark.class.getSimpleName(), Map.of("loss", "logistic"))
            .with("rows", plan.size(500))
            .with("columns", plan.size(20_000));
    return List.of(
        new Cell(one.problem(), "path", one.with("start", "warm")),
        new Cell(one.problem(), "fits from zero", one.with("start", "zero")).rivalOf("path"),
        new Cell(squared.problem(), "path", squared.with("start", "warm")),
        new Cell(squared.problem(), "cross-validation", squared.as(CrossValidationBenchmark.class)),
        new Cell(wide.with("data", "dense").problem(), "one l1 fit", wide));
  }
}
