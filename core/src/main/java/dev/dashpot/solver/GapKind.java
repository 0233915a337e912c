package dev.dashpot.solver;

import dev.dashpot.solver.internal.Names;

/** Where a result's gap comes from. */
public enum GapKind {
  /** A proof, up to rounding: a duality gap. */
  BOUND,
  /**
   * An estimate, for a caller's own objective or for a linear model with too many unpenalised
   * columns to factor. A run that has no gap to report has this kind too.
   */
  ESTIMATE;

  /** Returns the name in JSON: "bound" or "estimate". */
  public String id() {
    return Names.of(this);
  }
}
