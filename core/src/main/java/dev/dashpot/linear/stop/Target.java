package dev.dashpot.linear.stop;

import dev.dashpot.algebra.Rounding;

/**
 * What the gap at one point has to be within.
 *
 * @param value F at the point
 * @param floor the gap that the rounding of the margins alone would leave
 * @param stalled whether progress has ended
 */
public record Target(double value, double tolerance, double floor, boolean stalled) {

  /** A gap has this share of error at most, which matters once it is nearly all of F. */
  private static final double SOLVE_ERROR = 1e-3;

  /** Once progress has ended, a gap at the level of its own rounding is met. */
  static Target of(double value, double tolerance, double floor, boolean stalled) {
    return stalled
        ? new Target(value, Math.max(tolerance, Rounding.GAP), Rounding.GROWTH * floor, true)
        : new Target(value, tolerance, floor, false);
  }

  /** Returns (F − F*)/F* at its worst. A gap below the floor is measured against that. */
  public double relative(double gap) {
    double least = value - (1 + SOLVE_ERROR) * gap;
    double relative = gap == 0 ? 0 : least > 0 ? gap / least : Double.POSITIVE_INFINITY;
    return gap < floor && tolerance > 0 ? Math.min(relative, tolerance * gap / floor) : relative;
  }

  public boolean isMetBy(double gap) {
    return relative(gap) <= tolerance;
  }
}
