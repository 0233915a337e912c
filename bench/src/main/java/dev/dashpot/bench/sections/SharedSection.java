package dev.dashpot.bench.sections;

import dev.dashpot.bench.jmh.PassBenchmark;
import dev.dashpot.bench.plan.Case;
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

/** One read of the matrix for several models. */
final class SharedSection implements Section {
  private static final int MODELS = PassBenchmark.SHARED_MODELS;

  @Override
  public String id() {
    return "shared";
  }

  @Override
  public String title() {
    return "Several models in one pass";
  }

  @Override
  public List<Case> cases(Plan plan) {
    return plan.pick(Plan.BOTH_LOSSES, List.of(Loss.LOGISTIC)).stream()
        .map(plan.largePass()::withLoss)
        .flatMap(single -> Stream.of(single, single.withCode("shared")))
        .toList();
  }

  @Override
  public void describe(Results results, Page page) {
    page.paragraph(
        "A path of penalties computes the gradients of up to " + MODELS + " models from one read.");
    Table table = page.table("problem", "1 model", MODELS + " models", "cost in single passes");
    for (Case one : results.casesOf("dashpot")) {
      Figure single = results.get(one);
      Figure shared = results.get(one.withCode("shared"));
      Ratio cost = Ratio.of(shared, single);
      table.row(one.problem(), Cells.time(single), Cells.time(shared), Cells.number(cost.value()));
      page.atMost("Time of a pass for " + MODELS + " models over one, " + one.problem(), 3, cost);
    }
  }
}
