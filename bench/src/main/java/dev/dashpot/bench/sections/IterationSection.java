package dev.dashpot.bench.sections;

import dev.dashpot.bench.data.Workload;
import dev.dashpot.bench.jmh.IterationBenchmark;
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
import dev.dashpot.solver.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What one iteration of each method costs, in time and in allocation. */
final class IterationSection implements Section {
  /** So ill-conditioned that every method has many iterations to time. */
  private static final int EXPONENT = 6;

  @Override
  public String id() {
    return "iterations";
  }

  @Override
  public String title() {
    return "Time for an iteration";
  }

  @Override
  public Pace pace() {
    return Pace.ITERATIONS;
  }

  @Override
  public boolean countsAllocation() {
    return true;
  }

  @Override
  public List<Case> cases(Plan plan) {
    List<Case> cases = new ArrayList<>();
    for (Loss loss : Plan.BOTH_LOSSES) {
      // Auto ends within a few iterations, which are unlike each other.
      Arrays.stream(Method.values())
          .filter(method -> method != Method.AUTO)
          .forEach(method -> cases.add(of(plan, method, 10_000, 100).withLoss(loss)));
    }
    cases.add(of(plan, Method.RESTART, 80_000, 100));
    cases.add(of(plan, Method.RESTART, 10_000, 800));
    return cases;
  }

  private static Case of(Plan plan, Method method, int rows, int columns) {
    Workload data = Workload.conditioned(EXPONENT, Math.max(plan.size(rows), 4 * columns), columns);
    return Case.of(IterationBenchmark.class, data, plan.threads()).withCode(method.id());
  }

  @Override
  public void describe(Results results, Page page) {
    page.paragraph(
        """
        One iteration of a running fit on %s: the pass, the update and the stopping rule. A line search or a
        rejected step adds passes, and a fit that ends starts again, with its set-up. The bytes are the median over
        JMH's iterations. They include JMH's own and the hand-over to threads: the last rows show whether they grow with
        the rows or the columns.
        """
            .formatted(Numbers.count(results.figures().get(0).of().threads(), "thread")));
    Table table =
        page.table("method", "data", "logistic", "bytes allocated", "squared", "bytes allocated");
    for (Figure logistic : results.where(one -> one.loss() == Loss.LOGISTIC)) {
      Case one = logistic.of();
      Figure squared = results.get(one.withLoss(Loss.SQUARED));
      table.row(
          one.code(),
          one.data().title(),
          Cells.time(logistic),
          Cells.whole(logistic.allocated()),
          Cells.time(squared),
          Cells.whole(squared.allocated()));
    }
  }
}
