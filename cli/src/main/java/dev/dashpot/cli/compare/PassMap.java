package dev.dashpot.cli.compare;

import static dev.dashpot.cli.compare.Parameter.MOMENTUM;
import static dev.dashpot.cli.compare.Parameter.STEP_SIZE;

import dev.dashpot.cli.chart.Axis;
import dev.dashpot.cli.chart.Chart;
import dev.dashpot.cli.chart.Mark;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Schedule;
import dev.dashpot.solver.Spectrum;
import dev.dashpot.solver.Step;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** Passes to the tolerance over step size and momentum, for one method with its other settings. */
final class PassMap {
  private static final List<Parameter> AXES = List.of(STEP_SIZE, MOMENTUM);

  /** As many as stay apart in grey. */
  private static final int SHADES = 6;

  private final List<Replicates> cells;
  private final Scale across;
  private final Scale up;
  private final Chart chart;

  /** The values along one axis. Each cell reaches halfway to its neighbours. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Scale(Parameter parameter, double[] values, Axis axis) {
    static Scale of(Parameter parameter, List<Replicates> cells) {
      double[] values =
          cells.stream()
              .mapToDouble(one -> parameter.value(one.first()))
              .sorted()
              .distinct()
              .toArray();
      return new Scale(parameter, values, SweepCharts.axis(parameter, values));
    }

    double edge(int above) {
      int pair = Math.max(1, Math.min(values.length - 1, above));
      double share = above - pair + 0.5;
      double low = values[pair - 1];
      return axis.logarithmic()
          ? low * Math.pow(values[pair] / low, share)
          : low + share * (values[pair] - low);
    }

    Axis spanned() {
      return axis.between(edge(0), edge(values.length));
    }

    double[] corners(List<Replicates> cells) {
      return cells.stream()
          .mapToInt(one -> Arrays.binarySearch(values, parameter.value(one.first())))
          .boxed()
          .flatMapToDouble(i -> DoubleStream.of(edge(i), edge(i + 1)))
          .toArray();
    }
  }

  private PassMap(String title, List<Replicates> cells) {
    this.cells = cells;
    across = Scale.of(STEP_SIZE, cells);
    up = Scale.of(MOMENTUM, cells);
    chart = new Chart(title, across.spanned(), up.spanned());
  }

  static boolean shows(Labels labels, Run run) {
    return labels.swept().containsAll(AXES) && STEP_SIZE.of(run) != null;
  }

  static List<Chart> of(List<Run> runs) {
    Labels labels = new Labels(runs);
    List<Replicates> all =
        Replicates.of(runs).stream().filter(one -> shows(labels, one.first())).toList();
    return Replicates.grouped(all, one -> labels.without(one.first(), AXES)).stream()
        .map(cells -> new PassMap(labels.without(cells.get(0).first(), AXES), cells).draw())
        .toList();
  }

  private static double passes(Replicates cell) {
    return cell.passes().median();
  }

  private List<Replicates> where(Predicate<Replicates> test) {
    return cells.stream().filter(test).toList();
  }

  private Chart draw() {
    List<Replicates> arrived = where(one -> Double.isFinite(passes(one)));
    var range = arrived.stream().mapToDouble(PassMap::passes).summaryStatistics();
    double from = 0;
    for (int shade = 0; shade < SHADES && !arrived.isEmpty(); shade++) {
      double above = from;
      double to =
          shade + 1 == SHADES
              ? range.getMax()
              : range.getMin() * Math.pow(range.getMax() / range.getMin(), (shade + 1.0) / SHADES);
      double upTo = Math.ceil(to);
      List<Replicates> band = where(one -> passes(one) > above && passes(one) <= upTo);
      if (!band.isEmpty()) {
        chart.shadedCells(
            "up to " + Numbers.passes(upTo) + " passes",
            1 - shade / (SHADES - 1.0),
            across.corners(band),
            up.corners(band));
      }
      from = upTo;
    }
    List<Replicates> lost = where(Replicates::diverged);
    if (!lost.isEmpty()) {
      chart.crossedCells("diverged", across.corners(lost), up.corners(lost));
    }
    List<Replicates> slow = where(one -> !one.diverged() && Double.isInfinite(passes(one)));
    if (!slow.isEmpty()) {
      chart.blankCells("fell short", across.corners(slow), up.corners(slow));
    }
    arrived.stream()
        .min(Comparator.comparingDouble(PassMap::passes))
        .ifPresent(
            best ->
                mark(
                    "best: " + Numbers.passes(passes(best)) + " passes",
                    Mark.RING,
                    STEP_SIZE.value(best.first()),
                    MOMENTUM.value(best.first())));
    markPolyak(cells.get(0).first());
    return chart;
  }

  private void markPolyak(Run run) {
    Spectrum spectrum = run.track().spectrum();
    if (spectrum != null
        && spectrum.least() > 0
        && run.entrant().method().is(Method.HEAVY_BALL)
        && run.entrant().mass() == MassKind.IDENTITY) {
      Step step =
          Schedule.of(Method.HEAVY_BALL.id()).steps(spectrum.greatest(), spectrum.least()).next();
      mark("Polyak's tuning", Mark.PLUS, step.push(), step.keep());
    }
  }

  private void mark(String name, Mark mark, double stepSize, double momentum) {
    chart.marks(name, mark, new double[] {stepSize}, new double[] {momentum});
  }
}
