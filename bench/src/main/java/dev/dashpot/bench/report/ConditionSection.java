package dev.dashpot.bench.report;

import dev.dashpot.bench.data.Generator;
import dev.dashpot.bench.data.Goal;
import dev.dashpot.bench.jmh.ToleranceBenchmark;
import dev.dashpot.bench.run.Case;
import dev.dashpot.bench.run.Cell;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Plan;
import dev.dashpot.bench.run.Results;
import dev.dashpot.cli.chart.Axis;
import dev.dashpot.cli.chart.Chart;
import dev.dashpot.cli.options.MethodChoice;
import dev.dashpot.cli.timing.FinishLine;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The passes that each method needs, as the condition number grows. Counts need no clock. */
record ConditionSection(String id, String title) implements Section {
  /** Small, so that gradient descent's tens of thousands of passes take a second. */
  private static final int ROWS = 1024;

  private static final int COLUMNS = 32;
  private static final int MOST_PASSES = 50_000;

  @Override
  public List<Cell> cells(Plan plan) {
    return List.of();
  }

  @Override
  public List<Figure> counts(Plan plan) {
    int mostExponent = plan.effort() == Plan.Effort.FULL ? 6 : 2;
    List<Figure> figures = new ArrayList<>();
    for (String loss : Plan.LOSSES) {
      for (int exponent = 1; exponent <= mostExponent; exponent++) {
        double condition = Math.pow(10, exponent);
        Problem problem = new Generator(Loss.of(loss), ROWS, COLUMNS).dense(condition).problem();
        FinishLine line = new FinishLine(Goal.reference(problem).result().objective(), Goal.GAP);
        Case one = new Case("", Map.of("loss", loss)).with("condition", condition);
        for (String id : MethodChoice.ids()) {
          MethodChoice method = MethodChoice.builtIn(id);
          if (!method.suits(Loss.of(loss))) {
            continue;
          }
          Solver solver = ToleranceBenchmark.solver(method, MassKind.IDENTITY.id());
          Result result =
              problem.fit(solver.withMaxPasses(MOST_PASSES).withListener(line)).result();
          double reached = line.isReachedBy(result.objective()) ? 1 : 0;
          figures.add(
              new Figure(
                  new Cell(method.id(), "κ = " + Words.whole(condition), one),
                  List.of(),
                  Map.of("passes", List.of(result.passes()), "reached", List.of(reached)),
                  ""));
        }
      }
    }
    return figures;
  }

  @Override
  public void describe(Results results, Page page) throws IOException {
    page.paragraph(
        """
        Passes to the same true gap on %s × %d cells without a penalty, stopped at %s. They are counted, not timed. κ is
        the condition number of the columns' covariance, and only `auto` has a mass. The slope is that of log passes
        against log κ over the runs that finished: theory gives 1 for gradient descent and 0.5 with acceleration.
        """
            .formatted(Words.whole(ROWS), COLUMNS, Words.whole(MOST_PASSES)));
    List<Chart> panels = new ArrayList<>();
    for (String loss : results.distinct(cell -> cell.of().get("loss"))) {
      Results table = results.only(cell -> cell.of().get("loss").equals(loss));
      List<String> columns = new ArrayList<>(table.distinct(Cell::column));
      columns.add("slope");
      page.table(
          loss,
          table.distinct(Cell::row),
          columns,
          (row, column) ->
              table.at(row, column).map(Words::passes).orElseGet(() -> slope(table, row)));
      panels.add(chart(loss, table));
    }
    Chart.saveGrid(panels, panels.size(), page.picture(id, title));
  }

  private static List<Figure> finished(Results table, String method) {
    return table.where(cell -> cell.row().equals(method)).stream()
        .filter(figure -> !figure.isStopped())
        .toList();
  }

  private static double condition(Figure figure) {
    return Double.parseDouble(figure.of().get("condition"));
  }

  private static String slope(Results table, String method) {
    SimpleRegression fit = new SimpleRegression();
    finished(table, method)
        .forEach(one -> fit.addData(Math.log(condition(one)), Math.log(one.passes())));
    return fit.getN() < 2 ? Words.NONE : String.format(Locale.ROOT, "%.2f", fit.getSlope());
  }

  private static Chart chart(String loss, Results table) {
    Axis passes = Axis.log("passes").between(1, 2 * MOST_PASSES);
    Chart chart = new Chart(loss + " loss", Axis.log("condition number κ"), passes);
    for (String method : table.distinct(Cell::row)) {
      List<Figure> line = finished(table, method);
      chart.markedLine(
          method,
          line.stream().mapToDouble(ConditionSection::condition).toArray(),
          line.stream().mapToDouble(Figure::passes).toArray());
    }
    double[] kappas = table.figures().stream().mapToDouble(ConditionSection::condition).toArray();
    double[] ends = {kappas[0], kappas[kappas.length - 1]};
    return chart
        .guide("κ", ends, ends)
        .guide("√κ", ends, Arrays.stream(ends).map(Math::sqrt).toArray());
  }
}
