package dev.dashpot.bench.sections;

import dev.dashpot.bench.data.Workload;
import dev.dashpot.bench.jmh.PathBenchmark;
import dev.dashpot.bench.peers.Goal;
import dev.dashpot.bench.plan.Case;
import dev.dashpot.bench.plan.Effort;
import dev.dashpot.bench.plan.Pace;
import dev.dashpot.bench.plan.Plan;
import dev.dashpot.bench.report.Cells;
import dev.dashpot.bench.report.Page;
import dev.dashpot.bench.report.Ratio;
import dev.dashpot.bench.report.Section;
import dev.dashpot.bench.report.Table;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Results;
import dev.dashpot.linear.Loss;
import java.util.List;
import java.util.stream.Stream;

/** A path of penalties, beside fitting each from zero. */
final class PathSection implements Section {
  @Override
  public String id() {
    return "path";
  }

  @Override
  public String title() {
    return "A path of penalties";
  }

  @Override
  public Pace pace() {
    return Pace.LONG_CALLS;
  }

  @Override
  public List<Case> cases(Plan plan) {
    Workload data =
        plan.workload(Workload.TALL, plan.effort() == Effort.QUICK ? 50_000 : 500_000, 128);
    return plan.pick(Plan.BOTH_LOSSES, List.of(Loss.LOGISTIC)).stream()
        .map(Case.of(PathBenchmark.class, data, plan.threads())::withLoss)
        .flatMap(problem -> Stream.of(problem.withCode("path"), problem.withCode("cold")))
        .toList();
  }

  @Override
  public void describe(Results results, Page page) {
    page.paragraph(
        """
        %d elastic-net penalties with an l1 ratio of %s, each to a relative gap of %s: by `Problem.path`, and as
        separate fits from zero. The passes are summed over the models, so a shared read counts once for each.
        """
            .formatted(PathBenchmark.PENALTIES, PathBenchmark.L1_RATIO, Cells.number(Goal.GAP)));
    Table table =
        page.table("problem", "path", "passes", "cold fits", "passes", "against cold fits");
    for (Case one : results.casesOf("path")) {
      Figure path = results.get(one);
      Figure cold = results.get(one.withCode("cold"));
      table.row(
          one.problem(),
          Cells.time(path),
          Cells.passes(path),
          Cells.time(cold),
          Cells.passes(cold),
          page.versus(path, "cold fits", cold));
      page.atLeast("Path against cold fits, " + one.problem(), 3, Ratio.of(cold, path));
    }
  }
}
