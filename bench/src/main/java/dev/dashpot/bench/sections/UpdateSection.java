package dev.dashpot.bench.sections;

import dev.dashpot.bench.data.Workload;
import dev.dashpot.bench.jmh.UpdateBenchmark;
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
import java.util.List;

/** The momentum update alone. */
final class UpdateSection implements Section {
  private static final int LONGEST = 10_000_000;
  private static final List<String> CODES = List.of("dashpot", "separate", "nd4j");
  private static final List<String> NAMES = List.of("fused", "separate sweeps", "ND4J");

  @Override
  public String id() {
    return "update";
  }

  @Override
  public String title() {
    return "The momentum update";
  }

  @Override
  public List<Case> cases(Plan plan) {
    return plan.pick(List.of(1000, 20_000, 500_000, LONGEST), List.of(1000, LONGEST)).stream()
        .map(
            length ->
                Case.of(
                    UpdateBenchmark.class, new Workload(Workload.VECTORS, 1, plan.size(length)), 1))
        .flatMap(fused -> CODES.stream().map(fused::withCode))
        .toList();
  }

  @Override
  public void describe(Results results, Page page) throws IOException {
    page.paragraph(
        """
        One Nesterov step on one thread: velocity, position, look-ahead point and the restart test. `Stepper.step`
        fuses them into one sweep. The separate sweeps are vectorised loops, and ND4J's are in-place BLAS calls.
        """);
    Table table =
        page.table(
            "length",
            NAMES.get(0),
            NAMES.get(1),
            NAMES.get(2),
            "against " + NAMES.get(1),
            "against " + NAMES.get(2));
    for (Case one : results.casesOf("dashpot")) {
      Figure fused = results.get(one);
      Figure separate = results.get(one.withCode("separate"));
      Figure nd4j = results.get(one.withCode("nd4j"));
      String length = Cells.whole(length(fused));
      table.row(
          length,
          Cells.time(fused),
          Cells.time(separate),
          Cells.time(nd4j),
          page.versus(fused, NAMES.get(1), separate),
          page.versus(fused, NAMES.get(2), nd4j));
      if (length(fused) == LONGEST) {
        page.atLeast(
            "Fused update against separate sweeps, " + length + " entries",
            1,
            Ratio.of(separate, fused));
      }
    }
    Chart chart =
        new Chart(
            "One momentum update",
            Axis.log("length of the vectors"),
            Axis.log("nanoseconds for each entry"));
    for (int i = 0; i < CODES.size(); i++) {
      List<Figure> line = results.casesOf(CODES.get(i)).stream().map(results::get).toList();
      Plots.line(
          chart,
          NAMES.get(i),
          line,
          UpdateSection::length,
          (figure, seconds) -> 1e9 * seconds / length(figure));
    }
    page.chart(id(), "Time for each entry against the vectors' length", List.of(chart));
  }

  private static int length(Figure figure) {
    return figure.of().data().columns();
  }
}
