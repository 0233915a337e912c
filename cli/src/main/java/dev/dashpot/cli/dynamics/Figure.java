package dev.dashpot.cli.dynamics;

import dev.dashpot.cli.chart.Axis;
import dev.dashpot.cli.chart.Chart;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.options.ChartOption;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** One picture of one or more panels, and the numbers in it. */
record Figure(String name, Table table, List<Chart> panels) {
  private static final int DECADES = 14;

  /** Writes NAME.csv and the picture. */
  void save(Path folder, ChartOption charts) throws IOException {
    table.save(folder.resolve(name + ".csv"));
    Path picture = folder.resolve(charts.file(name));
    if (panels.size() == 1) {
      panels.get(0).save(picture);
    } else {
      Chart.saveGrid(panels, 2, picture);
    }
  }

  /** Returns a logarithmic axis that leaves out values too small for their labels to fit. */
  static Axis logAxis(String title, double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).filter(v -> v > 0).summaryStatistics();
    double lowest = Math.pow(10, Math.ceil(Math.log10(range.getMax())) - DECADES);
    return Axis.log(title).between(range.getMin() < lowest ? lowest : Double.NaN, Double.NaN);
  }

  /** Returns a number as titles, legends and claims show it. */
  static String shown(double value) {
    return Numbers.rounded(value, 6);
  }

  static String stepName(double timeStep) {
    return "Ts = " + shown(timeStep);
  }
}
