package dev.dashpot.solver;

/** Where a result's gap comes from. */
public enum GapKind {
  /** A proof, up to rounding: a duality gap, or strong convexity. */
  BOUND,
  /**
   * An estimate: from the curvature that the run has seen, or a bound that rests on such a figure
   * for the intercept or for columns outside a working set.
   */
  ESTIMATE;

  /** Returns the name in JSON: "bound" or "estimate". */
  public String id() {
    return Names.of(this);
  }
}
