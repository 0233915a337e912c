package dev.dashpot.bench.report;

import dev.dashpot.bench.jmh.IterationBenchmark;
import dev.dashpot.bench.run.Case;
import dev.dashpot.bench.run.Cell;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Interval;
import dev.dashpot.bench.run.Plan;
import dev.dashpot.bench.run.Results;
import dev.dashpot.cli.console.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** What one iteration of each method costs at full size, and how much of it is the pass. */
record IterationSection(String id, String title) implements Section {
  static final String ID = "iterations";

  @Override
  public String sitting() {
    return MethodSection.ID;
  }

  @Override
  public List<Cell> cells(Plan plan) {
    List<Cell> cells = new ArrayList<>();
    for (Case problem : MethodSection.problems(plan)) {
      for (String method : MethodSection.named(plan, problem)) {
        Case one = problem.as(IterationBenchmark.class).with("method", method);
        cells.add(new Cell(method, problem.problem(), one));
      }
    }
    return cells;
  }

  @Override
  public void headline(Results results, Page page) throws IOException {
    Results first =
        results.only(cell -> cell.column().equals(results.figures().get(0).cell().column()));
    DoubleSummaryStatistics times = summary(first, figure -> figure.time().value());
    if (times.getCount() == 0) {
      return;
    }
    page.heading("What does an iteration cost?");
    Case problem = first.figures().get(0).of();
    page.paragraph(
        """
        On %s, with %s, an iteration takes from %s to %s by the method: the pass over the data is at least
        %s%% of it, and the update takes at most %s ([table](#time-for-an-iteration)).
        """
            .formatted(
                problem.problem(),
                Numbers.count(Integer.parseInt(problem.get("threads")), "thread"),
                Words.duration(times.getMin()),
                Words.duration(times.getMax()),
                Words.number(
                    Math.floor(1e3 * summary(first, IterationSection::passShare).getMin()) / 10),
                Words.duration(summary(first, figure -> update(figure).value()).getMax())));
    Bars bars = new Bars("milliseconds for an iteration", figure -> figure.time().times(1e3));
    for (String rows : results.distinct(cell -> cell.of().rows())) {
      bars.panel(
          rows, results.only(cell -> cell.of().rows().equals(rows)), cell -> cell.of().get("loss"));
    }
    bars.save(page.picture(ID, "The time for an iteration of each method"));
  }

  private static DoubleSummaryStatistics summary(Results results, ToDoubleFunction<Figure> value) {
    return results.figures().stream()
        .filter(Figure::isFinished)
        .mapToDouble(value)
        .summaryStatistics();
  }

  private static Interval pass(Figure figure) {
    return figure.counter("passMicros").times(1e-6);
  }

  private static Interval update(Figure figure) {
    return figure.counter("updateMicros").times(1e-6);
  }

  private static double passShare(Figure figure) {
    return pass(figure).value() / figure.time().value();
  }

  @Override
  public void describe(Results results, Page page) {
    page.paragraph(
        """
        `IterationBenchmark`: the solver's loop with the identity mass, and with L and μ given. The update is all that
        happens between two passes: the method's step and the stopping rule. The pass includes the penalty.
        """);
    page.table("iteration", results, Words::time);
    page.table("of which the pass", results, figure -> Words.time(pass(figure)));
    page.table("of which the update", results, figure -> Words.time(update(figure)));
  }
}
