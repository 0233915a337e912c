package dev.dashpot.bench.report;

import dev.dashpot.bench.run.Figure;
import java.util.Comparator;
import java.util.List;

/**
 * One time over another. It is NaN if either is unknown.
 *
 * @param error the half-width of its interval as a share of its value; NaN if a run was capped
 */
public record Ratio(double value, double error) {
  private static final Ratio UNKNOWN = new Ratio(Double.NaN, Double.NaN);

  /** The times were measured apart, so their relative errors add in quadrature. */
  public static Ratio of(Figure above, Figure below) {
    return new Ratio(
        above.seconds() / below.seconds(),
        Math.hypot(above.error() / above.seconds(), below.error() / below.seconds()));
  }

  /** The least. One that is unknown counts as that, so that no verdict rests on the rest alone. */
  public static Ratio least(List<Ratio> ratios) {
    return ratios.stream()
        .min(Comparator.comparingDouble(ratio -> Double.isNaN(ratio.value) ? -1 : ratio.value))
        .orElse(UNKNOWN);
  }

  public static Ratio geometricMean(List<Ratio> ratios) {
    return new Ratio(
        Math.exp(
            ratios.stream()
                .mapToDouble(ratio -> Math.log(ratio.value))
                .average()
                .orElse(Double.NaN)),
        ratios.stream().mapToDouble(Ratio::error).reduce(0, Math::hypot) / ratios.size());
  }

  /** Whether the interval holds this value. */
  boolean couldBe(double other) {
    return Math.abs(value - other) <= error * value;
  }
}
