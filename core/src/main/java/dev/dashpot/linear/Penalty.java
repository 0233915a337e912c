package dev.dashpot.linear;

import dev.dashpot.solver.internal.Checks;

/**
 * The strengths of the two penalties at one place along a path.
 *
 * @param l1 the factor of Σ v·|w|, finite and at least 0
 * @param l2 the factor of Σ v·w²/2, finite and at least 0
 */
public record Penalty(double l1, double l2) {
  /** Throws {@link IllegalArgumentException} for a strength out of range. */
  public Penalty {
    Checks.notNegative("l1", l1);
    Checks.notNegative("l2", l2);
  }
}
