package dev.dashpot.linear.stop;

/**
 * What the gap at one point has to be within.
 *
 * @param value F at the point
 * @param floor the gap that the rounding of the margins alone would leave
 * @param stalled whether progress has ended
 */
record Target(double value, double tolerance, double floor, boolean stalled) {
  /** The relative gap that counts as rounding, once progress has ended. */
  private static final double ROUNDING_LEVEL = 256 * Math.ulp(1.0);

  /** A stalled point may be off by four roundings of each margin, and not only one. */
  private static final double STALLED_FLOORS = 16;

  /** A gap has this share of error at most, which matters once it is nearly all of F. */
  private static final double SOLVE_ERROR = 1e-3;

  static Target of(double value, double tolerance, double floor, boolean stalled) {
    return stalled
        ? new Target(value, Math.max(tolerance, ROUNDING_LEVEL), STALLED_FLOORS * floor, true)
        : new Target(value, tolerance, floor, false);
  }

  /** Returns (F − F*)/F* at its worst. A gap below the floor is measured against that. */
  double relative(double gap) {
    double least = value - (1 + SOLVE_ERROR) * gap;
    double relative = gap == 0 ? 0 : least > 0 ? gap / least : Double.POSITIVE_INFINITY;
    return gap < floor && tolerance > 0 ? Math.min(relative, tolerance * gap / floor) : relative;
  }

  boolean isMetBy(double gap) {
    return relative(gap) <= tolerance;
  }
}
