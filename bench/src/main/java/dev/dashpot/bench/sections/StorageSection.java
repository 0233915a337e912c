package dev.dashpot.bench.sections;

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
import java.util.ArrayList;
import java.util.List;

/** The pass over floats, and over sparse rows. */
final class StorageSection implements Section {
  @Override
  public String id() {
    return "storage";
  }

  @Override
  public String title() {
    return "Floats and sparse rows";
  }

  @Override
  public List<Case> cases(Plan plan) {
    List<Case> cases = new ArrayList<>();
    List<Loss> losses = plan.pick(Plan.BOTH_LOSSES, List.of(Loss.LOGISTIC));
    for (Loss loss : losses) {
      Case dense = plan.largePass().withLoss(loss);
      cases.addAll(List.of(dense, dense.withCode("float")));
    }
    cases.add(plan.sparsePass().withCode("read"));
    for (Loss loss : losses) {
      Case sparse = plan.sparsePass().withLoss(loss);
      cases.addAll(List.of(sparse, sparse.withCode("plain")));
    }
    return cases;
  }

  @Override
  public void describe(Results results, Page page) {
    page.paragraph("Float storage halves the bytes to read. The arithmetic stays in double.");
    Table table = page.table("problem", "double", "float", "float against double");
    for (Case one : results.casesOf("float")) {
      Figure floats = results.get(one);
      Figure doubles = results.get(one.withCode("dashpot"));
      table.row(
          one.problem(),
          Cells.time(doubles),
          Cells.time(floats),
          page.versus(floats, "double storage", doubles));
      page.atLeast("Float against double, " + one.problem(), 1.5, Ratio.of(doubles, floats));
    }
    page.paragraph(
        """
        The sparse rows have 60 draws each from columns that are as unevenly used as words. The plain loop has the
        same threads, and sweeps its CSR arrays once for the margins and once for the gradient.
        """);
    table =
        page.table("problem", "MB", "bare read", "Dashpot", "plain loop", "against the plain loop");
    for (Case one : results.casesOf("plain")) {
      Figure plain = results.get(one);
      Figure ours = results.get(one.withCode("dashpot"));
      Figure read = results.get(one.withCode("read").withLoss(Loss.LOGISTIC));
      table.row(
          one.problem(),
          Cells.number(read.bytes() / 1e6),
          Cells.time(read),
          Cells.time(ours),
          Cells.time(plain),
          page.versus(ours, "the plain loop", plain));
      page.atLeast("Pass against the plain loop, " + one.problem(), 1.5, Ratio.of(plain, ours));
    }
  }
}
