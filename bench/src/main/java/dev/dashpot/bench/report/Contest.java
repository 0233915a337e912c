package dev.dashpot.bench.report;

import dev.dashpot.bench.run.Cell;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Plan;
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
                  .first(cell -> cell.row().equals(row) && heading(cell).equals(heading))
                  .map(other -> ratio(other, results, page))
                  .orElse(Words.NONE));
    }
  }

  private static String time(Figure figure) {
    return Words.time(figure)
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
