package dev.dashpot.bench.sections;

import dev.dashpot.bench.plan.Cell;
import dev.dashpot.bench.plan.Plan;
import dev.dashpot.bench.report.Page;
import dev.dashpot.bench.report.Section;
import dev.dashpot.bench.report.Words;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Results;
import java.util.List;
import java.util.function.Function;

/** A section that is one table of times, and one of the ratios that its cells ask for. */
record Contest(String id, String title, String text, Function<Plan, List<Cell>> planner)
    implements Section {
  @Override
  public List<Cell> cells(Plan plan) {
    return planner.apply(plan);
  }

  @Override
  public void describe(Results results, Page page) {
    page.paragraph(text);
    page.table("time", results, Contest::time);
    Results compared = results.only(cell -> !cell.against().isEmpty());
    if (!compared.figures().isEmpty()) {
      page.table(
          "ratio of times",
          compared.distinct(Cell::row),
          compared.distinct(Contest::heading),
          (row, heading) ->
              compared
                  .where(cell -> cell.row().equals(row) && heading(cell).equals(heading))
                  .stream()
                  .findFirst()
                  .map(other -> ratio(other, results, page))
                  .orElse(Words.NONE));
    }
  }

  private static String time(Figure figure) {
    double megabytes = figure.counter("megabytes").value();
    String rate = ", " + Words.number(megabytes / figure.time().value() / 1e3) + " GB/s";
    return Words.time(figure)
        + (megabytes > 0 ? rate : "")
        + (figure.passes() > 0 ? ", " + Words.passes(figure) + " passes" : "");
  }

  private static String heading(Cell cell) {
    return cell.column() + " / " + cell.against();
  }

  private static String ratio(Figure other, Results results, Page page) {
    Figure ours = results.at(other.cell().row(), other.cell().against()).orElseThrow();
    if (other.cell().rival()) {
      page.noteIfSlower(ours, other.cell().column(), other);
    }
    if (other.isStopped() == ours.isStopped()) {
      return other.isStopped() ? Words.NONE : Words.factor(other.over(ours));
    }
    return (other.isStopped() ? "> " : "< ") + Words.number(other.over(ours).value()) + "×";
  }
}
