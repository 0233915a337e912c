package dev.dashpot.bench.run;

import java.util.List;
import java.util.Map;

/**
 * What one cell measured.
 *
 * @param seconds each fork's time for a call, in the order of the rounds
 * @param counters each fork's value of each of the benchmark's {@code Counters}
 * @param failure why there are no figures; or ""
 */
public record Figure(
    Cell cell, List<Double> seconds, Map<String, List<Double>> counters, String failure) {
  public static Figure failed(Cell cell, String why) {
    return new Figure(cell, List.of(), Map.of(), why);
  }

  public Case of() {
    return cell.of();
  }

  public Interval time() {
    return Interval.mean(seconds);
  }

  /** NaN if the benchmark has no such counter. */
  public Interval counter(String name) {
    return Interval.mean(counters.getOrDefault(name, List.of()));
  }

  public double passes() {
    return counter("passes").value();
  }

  /** Whether it stopped short of the gap in any fork, so that its figures are lower bounds. */
  public boolean isStopped() {
    return counters.getOrDefault("reached", List.of()).contains(0.0);
  }

  /** Whether it has a time, and a whole one. */
  public boolean isFinished() {
    return !seconds.isEmpty() && !isStopped();
  }

  /** This figure's time over another's. */
  public Interval over(Figure other) {
    return Interval.ratio(seconds, other.seconds, Interval.CONFIDENCE);
  }
}
