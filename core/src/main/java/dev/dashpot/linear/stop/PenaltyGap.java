package dev.dashpot.linear.stop;

import dev.dashpot.linear.newton.Regulariser;

/**
 * The penalties' part of a duality gap: Σ h(w) + h*(−G) + G·w over the coefficients, where h is one
 * coefficient's penalties and bounds, and G = Xᵀu for the dual point u.
 *
 * <p>Without l2, h* is infinite once |G| exceeds l1 on an open side. The dual point is then shrunk
 * to t·u. The gap is convex in u and is at most F at 0, so that adds at most (1 − t)·F.
 */
public final class PenaltyGap {
  private final Regulariser regulariser;

  /** The sum with u as it is, and with every excess over l1 left to the shrinking. */
  private double unshrunk;

  private double shrunk;
  private double shrinkage;

  public PenaltyGap(Regulariser regulariser) {
    this.regulariser = regulariser;
  }

  /** Adds a coefficient whose G may be off by {@code rounding}. */
  public void add(int column, double w, double slope, double rounding) {
    double l1 = regulariser.l1(column);
    double allowed = Math.max(-l1, Math.min(l1, slope));
    double excess = Math.abs(slope - allowed);
    double term = term(column, w, slope);
    if (excess == 0) {
      unshrunk += term;
      shrunk += term;
      return;
    }
    double clipped = term(column, w, allowed);
    if (excess <= rounding) {
      term = Math.min(term, clipped);
    }
    unshrunk += term;
    boolean shrinks = excess > rounding && l1 > 0 && regulariser.isUnbounded(column, -slope);
    shrunk += shrinks ? clipped : term;
    shrinkage = shrinks ? Math.max(shrinkage, excess / Math.abs(slope)) : shrinkage;
  }

  /** h(w) + G·w, less its least value, in a form that does not cancel. */
  private double term(int column, double w, double slope) {
    double l1 = regulariser.l1(column);
    double l2 = regulariser.l2(column);
    double excess = Math.abs(slope) - l1;
    double least = regulariser.clamp(column, excess <= 0 ? 0 : -Math.copySign(excess / l2, slope));
    if (Double.isInfinite(least)) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.max(
        0, (slope + l2 * (w + least) / 2) * (w - least) + l1 * (Math.abs(w) - Math.abs(least)));
  }

  /** Returns the sum, at a point whose objective is {@code value}. */
  public double total(double value) {
    return Math.min(unshrunk, shrunk + shrinkage * value);
  }
}
