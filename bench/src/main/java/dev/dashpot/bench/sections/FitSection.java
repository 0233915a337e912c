package dev.dashpot.bench.sections;

import dev.dashpot.bench.data.Workload;
import dev.dashpot.bench.jmh.FitBenchmark;
import dev.dashpot.bench.peers.Goal;
import dev.dashpot.bench.plan.Case;
import dev.dashpot.bench.plan.Pace;
import dev.dashpot.bench.plan.Plan;
import dev.dashpot.bench.report.Cells;
import dev.dashpot.bench.report.Page;
import dev.dashpot.bench.report.Section;
import dev.dashpot.bench.report.Table;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Results;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.linear.Loss;
import java.util.ArrayList;
import java.util.List;

/** Whole fits by {@code auto}, beside LIBLINEAR and beside a loop of one's own. */
final class FitSection implements Section {
  private static final String AUTO = "auto";
  private static final String LIBLINEAR = "liblinear";
  private static final String ND4J = "nd4j";
  private static final String STEPPER = "stepper";

  @Override
  public String id() {
    return "fits";
  }

  @Override
  public String title() {
    return "Fits beside other solvers";
  }

  @Override
  public boolean takesOwnProblem() {
    return true;
  }

  @Override
  public Pace pace() {
    return Pace.FITS;
  }

  @Override
  public List<Case> cases(Plan plan) {
    List<Case> cases = new ArrayList<>();
    if (plan.own() != null) {
      plan.ownCases(FitBenchmark.class)
          .forEach(own -> add(cases, own.withPenalty("l2"), !plan.isOwnSparse()));
      return cases;
    }
    Case easy = of(plan, plan.workload(Workload.EASY, 50_000, 128));
    Case tall = of(plan, plan.workload(Workload.TALL, 50_000, 128));
    Case middling = of(plan, Workload.conditioned(3, plan.size(20_000), 100));
    Case sparse = of(plan, plan.workload(Workload.SPARSE, 40_000, 20_000));
    for (Case dense :
        plan.pick(List.of(easy, middling, tall, tall.withLoss(Loss.SQUARED)), List.of(middling))) {
      add(cases, dense, true);
    }
    for (Case other :
        plan.pick(
            List.of(
                sparse, easy.withPenalty("l1"), tall.withPenalty("l1"), sparse.withPenalty("l1")),
            List.<Case>of())) {
      add(cases, other, false);
    }
    return cases;
  }

  private static Case of(Plan plan, Workload data) {
    return Case.of(FitBenchmark.class, data, plan.threads()).withPenalty("l2");
  }

  private static void add(List<Case> cases, Case problem, boolean loops) {
    Case auto = problem.withCode(AUTO);
    cases.addAll(List.of(auto, auto.withThreads(1), auto.withThreads(1).withCode(LIBLINEAR)));
    if (loops) {
      cases.addAll(List.of(problem.withCode(STEPPER), problem.withCode(ND4J)));
    }
  }

  @Override
  public void describe(Results results, Page page) {
    int threads = results.figures().get(0).of().threads();
    page.paragraph(
        """
        From zero to a relative gap of %s, which a plain Java loop checks. l2 is 1/rows, and l1 is a hundredth of
        the least that leaves no coefficient. Dashpot's time includes all of its set-up, and it stops by its own rule.
        LIBLINEAR is the Java port; the C++ original is not timed here. It has one thread, so Dashpot is also timed on
        one. It runs its primal Newton solver for l2 and its `L1R_LR` for l1, at the loosest power of ten of its
        tolerance that reaches the gap, and building its nodes is free. A run is stopped after %d s. Work on a sample of
        the rows counts as a fraction of a pass.
        """
            .formatted(Cells.number(Goal.GAP), FitBenchmark.PATIENCE.toSeconds()));
    if (results.distinct(Case::data).size() > 1) {
      page.paragraph(
          """
          The data is generated. `easy` has independent standard columns. In `tall`, neighbours correlate by 0.99 and
          the scales span 0.01 to 100, which is hard for a solver that does not whiten. κ is the condition number of
          the columns' covariance, and `sparse` has 60 draws a row from columns as unevenly used as words.
          """);
    }
    Table table =
        page.table(
            "problem",
            "passes",
            "auto, " + Numbers.count(threads, "thread"),
            "auto, 1 thread",
            "LIBLINEAR for Java",
            "against LIBLINEAR, 1 thread");
    for (Case one : results.casesOf(LIBLINEAR)) {
      Figure single = results.get(one.withCode(AUTO));
      Figure ours = results.get(single.of().withThreads(threads));
      Figure peer = results.get(one);
      if (threads > 1) {
        page.noteIfSlower(ours, "one thread", single);
      }
      table.row(
          one.problem(),
          Cells.passes(ours),
          Cells.time(ours),
          Cells.time(single),
          Cells.time(peer),
          page.versus(single, "LIBLINEAR", peer));
    }
    if (!results.casesOf(ND4J).isEmpty()) {
      loops(results, page);
    }
  }

  private static void loops(Results results, Page page) {
    page.paragraph(
        """
        The same restarted Nesterov loop, written on ND4J and on Dashpot's objective and stepper. Both are given L
        and the optimum for nothing, and take the same steps, so their ratio is the kernel's. The rest of `auto`'s
        ratio comes from needing fewer passes.
        """);
    Table table =
        page.table(
            "problem",
            "the loop's passes",
            "on ND4J",
            "on Dashpot",
            "auto",
            "loop against ND4J",
            "auto against ND4J");
    for (Case one : results.casesOf(ND4J)) {
      Figure nd4j = results.get(one);
      Figure loop = results.get(one.withCode(STEPPER));
      Figure auto = results.get(one.withCode(AUTO));
      table.row(
          one.problem(),
          Cells.passes(loop),
          Cells.time(nd4j),
          Cells.time(loop),
          Cells.time(auto),
          page.versus(loop, "the loop on ND4J", nd4j),
          page.versus(auto, "the loop on ND4J", nd4j));
    }
  }
}
