package dev.dashpot.bench.sections;

import dev.dashpot.bench.data.Workload;
import dev.dashpot.bench.jmh.PassBenchmark;
import dev.dashpot.bench.plan.Case;
import dev.dashpot.bench.plan.Plan;
import dev.dashpot.bench.report.Cells;
import dev.dashpot.bench.report.Page;
import dev.dashpot.bench.report.Plots;
import dev.dashpot.bench.report.Ratio;
import dev.dashpot.bench.report.Section;
import dev.dashpot.bench.report.Table;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Results;
import dev.dashpot.cli.chart.Axis;
import dev.dashpot.cli.chart.Chart;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** How the pass scales, beside how the bare read does. */
final class ThreadSection implements Section {
  @Override
  public String id() {
    return "threads";
  }

  @Override
  public String title() {
    return "Threads";
  }

  @Override
  public boolean takesOwnProblem() {
    return true;
  }

  @Override
  public List<Case> cases(Plan plan) {
    Case tall = plan.largePass();
    List<Case> problems =
        plan.own() != null
            ? plan.ownCases(PassBenchmark.class).subList(0, 1)
            : plan.pick(List.of(plan.pass(4000, 128), tall, plan.sparsePass()), List.of(tall));
    List<Case> cases = new ArrayList<>();
    for (Case problem : problems) {
      for (String code : List.of("read", "dashpot")) {
        Plan.threadCounts(plan.threads())
            .forEach(threads -> cases.add(problem.withCode(code).withThreads(threads)));
      }
    }
    return cases;
  }

  @Override
  public void describe(Results results, Page page) throws IOException {
    page.paragraph(
        "Speed-ups are over one thread. Once memory is the limit, the bare read's is the most to expect, so the\n"
            + "target for two threads is the lesser of that and 1.7×.");
    Table table =
        page.table(
            "problem", "threads", "Dashpot", "GB/s", "speed-up", "bare read", "GB/s", "speed-up");
    List<Workload> workloads = results.distinct(Case::data);
    for (Case one : results.casesOf("dashpot")) {
      Case read = one.withCode("read");
      List<String> row = new ArrayList<>(List.of(one.problem(), Integer.toString(one.threads())));
      for (Case shown : List.of(one, read)) {
        Figure figure = results.get(shown);
        row.addAll(
            List.of(
                Cells.time(figure),
                Cells.number(figure.gigabytesPerSecond()),
                Cells.factor(speedUp(results, shown).value())));
      }
      table.row(row);
      if (one.threads() == 2 && isStandard(one.data())) {
        page.atLeast(
            "Two threads against one, " + one.problem(),
            Math.min(1.7, speedUp(results, read).value()),
            speedUp(results, one));
      }
    }
    // Two points make no curve.
    if (results.distinct(Case::threads).size() > 2) {
      Chart chart =
          new Chart(
              "Scaling of the pass and of the bare read",
              Axis.linear("threads"),
              Axis.linear("GB/s").between(0, Double.NaN));
      for (Workload data : workloads) {
        for (String code : List.of("dashpot", "read")) {
          Plots.line(
              chart,
              (code.equals("read") ? "read, " : "pass, ") + data.title(),
              results.where(one -> one.data().equals(data) && one.code().equals(code)),
              figure -> figure.of().threads(),
              Plots.Quantity.GIGABYTES_PER_SECOND);
        }
      }
      page.chart(id(), "Bandwidth against threads", List.of(chart));
    }
  }

  /** The project's targets say nothing about a user's own problem. */
  private static boolean isStandard(Workload data) {
    return data.kind().equals(Workload.UNIFORM) || data.kind().equals(Workload.SPARSE);
  }

  private static Ratio speedUp(Results results, Case one) {
    return Ratio.of(results.get(one.withThreads(1)), results.get(one));
  }
}
