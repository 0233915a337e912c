package dev.dashpot.bench.profile;

import static dev.dashpot.bench.profile.Ledger.ALL;
import static dev.dashpot.cli.console.Numbers.percent;

import dev.dashpot.bench.profile.Ledger.Cost;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.timing.Estimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** The roofline of Williams, Waterman and Patterson (2009), in GB/s and Gflop/s. */
record Roofline(int threads, Estimate bandwidth, Estimate peak, List<Point> points) {
  // Tuned code seldom passes 90% of a roof. From here on, lifting the roof is what helps most.
  private static final double NEAR_ROOF = 0.6;

  /** A kind of work whose operations are counted. Its intensity is in flops for each byte. */
  record Point(Work work, double intensity, Estimate gflops, String roof, double shareOfRoof) {}

  static Roofline of(List<Trial> turns, long bytes) {
    Estimate bandwidth = Estimate.mean(turns, Trial::bandwidth);
    Estimate peak = Estimate.mean(turns, Trial::peak);
    List<Point> points = new ArrayList<>();
    for (Work work : Work.values()) {
      List<Cost> costs = turns.stream().map(t -> t.ledger().cost(work::isOf)).toList();
      Estimate rate = Estimate.ratio(costs, cost -> cost.flops() / 1e9, Cost::seconds);
      double intensity = Estimate.ratio(costs, Cost::flops, Cost::passes).value() / (double) bytes;
      double height = Math.min(peak.value(), intensity * bandwidth.value());
      if (height > 0) {
        String roof = height < peak.value() ? "bandwidth" : "arithmetic";
        points.add(new Point(work, intensity, rate, roof, rate.value() / height));
      }
    }
    return new Roofline(turns.get(0).threads(), bandwidth, peak, points);
  }

  /** Says what bounds the fit of these turns, from the kind of work that takes the most time. */
  String verdict(List<Trial> turns, boolean sparse) {
    Function<Work, Double> share = work -> Trial.share(turns, work::isOf, ALL).value();
    Work most = Collections.max(List.of(Work.values()), Comparator.comparing(share));
    Point point = points.stream().filter(p -> p.work() == most).findAny().orElse(null);
    double serial = Trial.share(turns, at -> at.tasks() == 1, ALL).value();
    String bound = "On " + Numbers.count(threads, "thread") + " the fit is bound by ";
    String time = percent(share.apply(most)) + " of its time goes to " + most.id();
    if (threads > 1 && serial > 1 - serial) {
      return bound + "serial work: one thread works alone for " + percent(serial) + " of its time.";
    } else if (point == null) {
      return bound + "work that the roofline does not count: " + time + ".";
    }
    time += ", at " + percent(point.shareOfRoof()) + " of the " + point.roof() + " roof";
    String code = sparse ? "scattered loads and stores" : "its kernels";
    String cause = point.shareOfRoof() >= NEAR_ROOF ? point.roof() : code + ", and not by a roof";
    return bound + cause + ": " + time + ".";
  }
}
