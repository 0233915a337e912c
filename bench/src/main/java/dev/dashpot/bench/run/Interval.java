package dev.dashpot.bench.run;

import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.util.ListStatistics;

/**
 * An estimate from one number for each fork, with its confidence interval by Student's t. With
 * fewer than three forks the ends are NaN.
 */
public record Interval(double value, double low, double high) {
  /** That of every interval in a report. */
  public static final double CONFIDENCE = 0.95;

  public static Interval mean(List<Double> forks) {
    return of(forks.stream().mapToDouble(Double::doubleValue).toArray(), CONFIDENCE);
  }

  /**
   * The geometric mean of the ratios within each round. Their forks ran next to each other, so a
   * drift of the machine cancels.
   */
  public static Interval ratio(List<Double> above, List<Double> below, double confidence) {
    double[] logs = new double[Math.min(above.size(), below.size())];
    Arrays.setAll(logs, round -> Math.log(above.get(round) / below.get(round)));
    Interval log = of(logs, confidence);
    return new Interval(Math.exp(log.value), Math.exp(log.low), Math.exp(log.high));
  }

  private static Interval of(double[] samples, double confidence) {
    ListStatistics statistics = new ListStatistics(samples);
    double mean = statistics.getMean();
    double error = statistics.getMeanErrorAt(confidence);
    return new Interval(mean, mean - error, mean + error);
  }

  public Interval times(double factor) {
    return new Interval(factor * value, factor * low, factor * high);
  }

  /** Whether the interval holds the number. One without ends rules nothing out. */
  public boolean holds(double number) {
    return !(number < low || number > high);
  }

  public boolean overlaps(Interval other) {
    return !(other.high < low || other.low > high);
  }
}
