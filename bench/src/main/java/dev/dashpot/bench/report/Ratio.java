package dev.dashpot.bench.report;

import dev.dashpot.bench.run.Figure;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One time over another. It is NaN if either is unknown.
 *
 * @param errorAbove the half-width of the numerator's interval, as a share of it; NaN if capped
 * @param errorBelow the same for the denominator
 */
public record Ratio(double value, double errorAbove, double errorBelow) {
  private static final Ratio UNKNOWN = new Ratio(Double.NaN, Double.NaN, Double.NaN);

  public static Ratio of(Figure above, Figure below) {
    return new Ratio(
        above.seconds() / below.seconds(),
        above.error() / above.seconds(),
        below.error() / below.seconds());
  }

  /** The least. One that is unknown counts as that, so that no verdict rests on the rest alone. */
  public static Ratio least(List<Ratio> ratios) {
    return ratios.stream()
        .min(Comparator.comparingDouble(ratio -> Double.isNaN(ratio.value) ? -1 : ratio.value))
        .orElse(UNKNOWN);
  }

  public static Ratio geometricMean(List<Ratio> ratios) {
    double logs = ratios.stream().mapToDouble(ratio -> Math.log(ratio.value)).sum();
    return new Ratio(
        Math.exp(logs / ratios.size()),
        errorOfMean(ratios, Ratio::errorAbove),
        errorOfMean(ratios, Ratio::errorBelow));
  }

  private static double errorOfMean(List<Ratio> ratios, ToDoubleFunction<Ratio> error) {
    return ratios.stream().mapToDouble(error).reduce(0, Math::hypot) / ratios.size();
  }

  /** As a share of the value. The times were measured apart, so their errors add in quadrature. */
  double error() {
    return Math.hypot(errorAbove, errorBelow);
  }

  /**
   * Whether above − other·below could be 0, which is Fieller's test. Unlike value ± error, it gives
   * the same answer for a ratio and for its inverse.
   */
  boolean couldBe(double other) {
    return Math.abs(value - other) <= Math.hypot(value * errorAbove, other * errorBelow);
  }
}
