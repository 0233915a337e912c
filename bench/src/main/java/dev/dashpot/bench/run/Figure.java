package dev.dashpot.bench.run;

import dev.dashpot.bench.plan.Case;

/**
 * What one case measured, for each call. A number that is not known is NaN.
 *
 * @param seconds the mean; if capped, the time at which the run stopped
 * @param error half the 95% confidence interval of the mean
 * @param drift the median of a JVM's later iterations over that of its earlier ones
 * @param bytes the size of the matrix
 * @param allocated bytes taken from the heap, as the median of the iterations
 * @param note why the case was capped or failed
 */
public record Figure(
    Case of,
    Ending ending,
    double seconds,
    double error,
    double drift,
    double bytes,
    double passes,
    double allocated,
    String note) {
  /** Well above the few percent by which the halves of a steady case differ. */
  private static final double MOST_DRIFT = 1.25;

  /** How a case ended. */
  public enum Ending {
    TIMED,
    /** It stopped short of the gap, so its time and passes are lower bounds. */
    CAPPED,
    FAILED,
    /** It was not part of the run. */
    ABSENT
  }

  /** A case that JMH did not time. */
  public static Figure untimed(Case of, Ending ending, double seconds, double passes, String note) {
    return new Figure(
        of, ending, seconds, Double.NaN, Double.NaN, Double.NaN, passes, Double.NaN, note);
  }

  public boolean isTimed() {
    return ending == Ending.TIMED;
  }

  public boolean isCapped() {
    return ending == Ending.CAPPED;
  }

  public boolean isUnsteady() {
    return drift > MOST_DRIFT || drift < 1 / MOST_DRIFT;
  }

  public double gigabytesPerSecond() {
    return bytes / seconds / 1e9;
  }
}
