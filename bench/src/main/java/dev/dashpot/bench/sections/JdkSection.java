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
import java.util.ArrayList;
import java.util.List;

/** The same classes on each JDK. */
final class JdkSection implements Section {
  @Override
  public String id() {
    return "jdks";
  }

  @Override
  public String title() {
    return "JDK releases";
  }

  @Override
  public List<Case> cases(Plan plan) {
    Case tall = plan.largePass();
    List<Case> cases = new ArrayList<>();
    for (Case problem :
        plan.pick(List.of(plan.pass(4_000_000, 16), tall, plan.sparsePass()), List.of(tall))) {
      cases.add(problem);
      plan.jdks().keySet().forEach(jdk -> cases.add(problem.withJdk(jdk)));
    }
    return cases;
  }

  @Override
  public void describe(Results results, Page page) {
    List<Integer> jdks = results.distinct(Case::jdk);
    page.paragraph(
        "One pass, from the same class files."
            + (jdks.size() > 1 ? "" : " No other JDK was found: `--jdk` names one."));
    Table table = page.table("problem", "JDK", "time", "GB/s", "against JDK " + jdks.get(0));
    for (Figure figure : results.figures()) {
      Case one = figure.of();
      Ratio ratio = Ratio.of(results.get(one.withJdk(jdks.get(0))), figure);
      table.row(
          one.problem(),
          Integer.toString(one.jdk()),
          Cells.time(figure),
          Cells.number(figure.gigabytesPerSecond()),
          one.jdk() == jdks.get(0) ? "" : Cells.factor(ratio));
    }
  }
}
