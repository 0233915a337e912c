package dev.dashpot.cli.compare;

import dev.dashpot.cli.chart.Axis;
import dev.dashpot.cli.chart.Chart;
import dev.dashpot.cli.chart.Mark;
import dev.dashpot.cli.compare.Replicates.Spread;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Passes to the tolerance against each swept parameter that no map shows. */
final class SweepCharts {
  /** Values that span this factor get a logarithmic axis, which then has at least two labels. */
  private static final double WIDE = 100;

  private SweepCharts() {}

  static List<Chart> of(List<Run> runs) {
    Labels labels = new Labels(runs);
    List<Replicates> all =
        Replicates.of(runs).stream().filter(one -> !PassMap.shows(labels, one.first())).toList();
    return labels.swept().stream()
        .filter(parameter -> all.stream().anyMatch(one -> parameter.of(one.first()) != null))
        .map(
            parameter ->
                against(
                    parameter,
                    all.stream().filter(one -> parameter.of(one.first()) != null).toList(),
                    labels))
        .toList();
  }

  static Axis axis(Parameter parameter, double[] values) {
    var range = Arrays.stream(values).summaryStatistics();
    boolean wide = range.getMin() > 0 && range.getMax() >= WIDE * range.getMin();
    return wide ? Axis.log(parameter.title()) : Axis.linear(parameter.title());
  }

  private static double[] values(Parameter parameter, List<Replicates> cases) {
    return cases.stream().mapToDouble(one -> parameter.value(one.first())).toArray();
  }

  private static Chart against(Parameter parameter, List<Replicates> cases, Labels labels) {
    int seeds = cases.get(0).runs().size();
    Axis along = axis(parameter, values(parameter, cases));
    var passes =
        cases.stream()
            .flatMap(one -> one.runs().stream())
            .mapToDouble(run -> run.last().passes())
            .summaryStatistics();
    // Runs that fell short are marked in rows above all that arrived.
    boolean wide = passes.getMax() >= WIDE * passes.getMin();
    double apart = wide ? 1.5 : 1.08;
    double shortRow = apart * passes.getMax();
    double lostRow = apart * shortRow;
    String title = "passes to the tolerance";
    Axis up = wide ? Axis.log(title) : Axis.linear(title).between(0, Double.NaN);
    Chart chart = new Chart(seeds > 1 ? "median and range of " + seeds + " seeds" : "", along, up);
    for (List<Replicates> line :
        Replicates.grouped(cases, one -> labels.without(one.first(), List.of(parameter)))) {
      String name = labels.without(line.get(0).first(), List.of(parameter));
      double[] x = values(parameter, line);
      List<Spread> spreads = line.stream().map(Replicates::passes).toList();
      if (seeds > 1) {
        chart.band(
            name,
            x,
            spreads.stream().mapToDouble(Spread::least).toArray(),
            spreads.stream().mapToDouble(Spread::greatest).toArray());
      }
      chart.markedLine(name, x, spreads.stream().mapToDouble(Spread::median).toArray());
    }
    mark(
        chart,
        "fell short",
        Mark.RING,
        shortRow,
        parameter,
        cases,
        one -> !one.diverged() && Double.isInfinite(one.passes().median()));
    mark(chart, "diverged", Mark.CROSS, lostRow, parameter, cases, Replicates::diverged);
    return chart;
  }

  private static void mark(
      Chart chart,
      String name,
      Mark mark,
      double row,
      Parameter parameter,
      List<Replicates> cases,
      Predicate<Replicates> which) {
    double[] x = values(parameter, cases.stream().filter(which).toList());
    if (x.length > 0) {
      chart.marks(name, mark, x, Arrays.stream(x).map(unused -> row).toArray());
    }
  }
}
