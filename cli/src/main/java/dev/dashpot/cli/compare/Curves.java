package dev.dashpot.cli.compare;

import dev.dashpot.cli.chart.Axis;
import dev.dashpot.cli.chart.Chart;
import dev.dashpot.cli.compare.Replicates.Spread;
import dev.dashpot.cli.console.Trace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The chart of how each run approached the optimum. Seeds give a median and their range. */
final class Curves {
  /** More lines than these cannot be told apart, so only each method's best is then drawn. */
  private static final int MOST_CURVES = 16;

  /** A bound is smooth, and each of its points may take as long as the steps before it. */
  private static final int BOUND_POINTS = 100;

  private final ChartOptions options;
  private final List<Replicates> shown;
  private final Labels labels;
  private final boolean thinned;
  private final double tolerance;

  Curves(List<Run> runs, ChartOptions options) {
    this.options = options;
    labels = new Labels(runs);
    tolerance = runs.get(0).track().tolerance();
    List<Replicates> all = Replicates.of(runs);
    List<Replicates> best =
        Replicates.grouped(
                all,
                one ->
                    List.of(
                        one.first().entrant().method(),
                        one.first().entrant().mass(),
                        Parameter.CONDITION.value(one.first())))
            .stream()
            .map(Curves::best)
            .toList();
    thinned = all.size() > MOST_CURVES && best.size() < all.size();
    shown = thinned ? best : all;
  }

  private static Replicates best(List<Replicates> rivals) {
    return rivals.stream()
        .min(
            Comparator.comparingDouble((Replicates one) -> one.passes().median())
                .thenComparingDouble(one -> one.first().last().gap()))
        .orElseThrow();
  }

  Chart against(Cost cost, boolean quadratic) {
    Measure measure = options.measure();
    // A gap of 0 has no place on a log axis, and a run that diverges would flatten all others.
    double floor = measure.isGap() ? tolerance / 10 : 0;
    double start =
        shown.stream()
            .flatMap(one -> one.runs().stream())
            .mapToDouble(run -> measure.of(run, run.points().get(0)))
            .filter(Double::isFinite)
            .reduce(measure.isGap() ? 1 : 0, Math::max);
    Axis up =
        Axis.log(measure.title)
            .between(measure.isGap() ? floor : Double.NaN, (options.bounds ? 1e3 : 10) * start);
    Chart chart = new Chart(subtitle(), options.along(cost.title), up);
    for (Replicates one : shown) {
      Run run = one.first();
      String name = labels.of(run);
      double[] x =
          one.runs().stream()
              .flatMap(each -> each.points().stream())
              .mapToDouble(cost::of)
              .toArray();
      x = one.runs().size() == 1 ? x : Arrays.stream(x).sorted().distinct().toArray();
      List<Spread> spreads = spreads(one, x, cost, floor);
      double[] y = spreads.stream().mapToDouble(Spread::median).toArray();
      boolean byMass = labels.masses.size() > 1 && labels.swept().isEmpty();
      String family = byMass ? run.entrant().method().id() : name;
      if (one.runs().size() > 1) {
        chart.band(
            family,
            x,
            spreads.stream().mapToDouble(Spread::least).toArray(),
            spreads.stream().mapToDouble(Spread::greatest).toArray());
      }
      if (byMass) {
        chart.line(name, family, Math.max(0, labels.masses.indexOf(run.entrant().mass())), x, y);
      } else {
        chart.line(name, x, y);
      }
      if (options.bounds && Guarantee.covers(run)) {
        addBound(chart, name, run, cost, quadratic);
      }
    }
    return measure.isGap() ? chart.horizontalGuide("tolerance", tolerance) : chart;
  }

  private String subtitle() {
    String method = shown.get(0).first().entrant().method().id();
    int seeds = shown.get(0).runs().size();
    List<String> remarks =
        List.of(
            labels.hasSeveralMethods() || labels.of(shown.get(0).first()).equals(method)
                ? ""
                : method,
            thinned ? "best settings only" : "",
            seeds > 1 ? "median of " + seeds + " seeds" : "",
            options.bounds ? "thin: bounds" : "");
    return String.join("; ", remarks.stream().filter(remark -> !remark.isEmpty()).toList());
  }

  /** Each run keeps its value until its next point, and after its last. */
  private List<Spread> spreads(Replicates one, double[] x, Cost cost, double floor) {
    double[][] values = new double[one.runs().size()][x.length];
    for (int seed = 0; seed < values.length; seed++) {
      Run run = one.runs().get(seed);
      for (int i = 0, at = 0; i < x.length; i++) {
        while (at + 1 < run.points().size() && cost.of(run.points().get(at + 1)) <= x[i]) {
          at++;
        }
        values[seed][i] = Math.max(floor, options.measure().of(run, run.points().get(at)));
      }
    }
    return IntStream.range(0, x.length)
        .mapToObj(i -> Spread.of(Arrays.stream(values).mapToDouble(each -> each[i])))
        .toList();
  }

  private static void addBound(Chart chart, String name, Run run, Cost cost, boolean quadratic) {
    int count = run.points().size();
    // Evenly apart on a linear axis, and on a logarithmic one.
    List<Trace.Point> points =
        IntStream.rangeClosed(0, BOUND_POINTS)
            .flatMap(
                i ->
                    IntStream.of(
                        (int) ((long) (count - 1) * i / BOUND_POINTS),
                        (int) Math.pow(count, (double) i / BOUND_POINTS) - 1))
            .sorted()
            .distinct()
            .mapToObj(run.points()::get)
            .toList();
    chart.companion(
        name,
        points.stream().mapToDouble(cost::of).toArray(),
        points.stream()
            .mapToDouble(point -> Guarantee.gap(run, point.iteration(), quadratic))
            .toArray());
  }
}
