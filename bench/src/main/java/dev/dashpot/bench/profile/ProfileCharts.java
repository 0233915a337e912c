package dev.dashpot.bench.profile;

import static dev.dashpot.cli.console.Numbers.figure;

import dev.dashpot.bench.profile.Profile.Part;
import dev.dashpot.bench.profile.Profile.Time;
import dev.dashpot.cli.chart.Axis;
import dev.dashpot.cli.chart.Chart;
import dev.dashpot.cli.console.Numbers;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A profile's scaling and its roofline, drawn. */
final class ProfileCharts {
  // In flops a byte: from below a sparse pass to above the widest Hessian.
  private static final double LEAST_INTENSITY = 0.1;
  private static final double MOST_INTENSITY = 1000;

  private ProfileCharts() {}

  /** The speed-up of each phase: as measured, and as Amdahl's law allows. */
  static List<Chart> scaling(List<Part> phases) {
    Axis speedUp = Axis.linear("speed-up").between(0, Double.NaN);
    Axis counts = Axis.linear("threads").between(0, Double.NaN);
    Chart measured = new Chart("Measured, with 95% intervals", counts, speedUp);
    Chart allowed = new Chart("Allowed by Amdahl's law", Axis.linear("cores"), speedUp);
    double[] threads = each(phases.get(0).times(), Time::threads);
    double[] cores = each(phases.get(0).amdahl().speedUpByCores().keySet(), n -> n);
    for (Part part : phases) {
      double[] values = each(part.times(), time -> time.speedUp().value());
      measured.markedLine(part.name(), threads, values);
      measured.errorBars(
          part.name(), threads, values, each(part.times(), t -> t.speedUp().error()));
      allowed.markedLine(part.name(), cores, each(part.amdahl().speedUpByCores().values(), s -> s));
    }
    measured.guide("ideal", threads, threads);
    return List.of(measured.withCountsAlongX(), allowed.guide("ideal", cores, cores));
  }

  static Chart roofline(Roofline on) {
    double bandwidth = on.bandwidth().value();
    double peak = on.peak().value();
    String title = "Roofline on " + Numbers.count(on.threads(), "thread");
    Axis rate = Axis.log("Gflop/s").between(Double.NaN, 2 * peak);
    Chart chart = new Chart(title, Axis.log("flops for each byte of the matrix read"), rate);
    double[] x = {LEAST_INTENSITY, peak / bandwidth, MOST_INTENSITY};
    double[] y = {LEAST_INTENSITY * bandwidth, peak, peak};
    chart.line("roof: " + figure(bandwidth) + " GB/s, " + figure(peak) + " Gflop/s", x, y);
    for (Roofline.Point p : on.points()) {
      String name = p.work().id() + ", " + Numbers.percent(p.shareOfRoof()) + " of the roof";
      chart.scatter(name, new double[] {p.intensity()}, new double[] {p.gflops().value()});
    }
    return chart;
  }

  private static <T> double[] each(Collection<T> items, ToDoubleFunction<T> figure) {
    return items.stream().mapToDouble(figure).toArray();
  }
}
