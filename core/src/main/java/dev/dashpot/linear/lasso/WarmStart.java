package dev.dashpot.linear.lasso;

import java.util.List;

/**
 * Predicts the next solution of a path, which is linear in the penalty between its kinks (Rosset
 * and Zhu, 2007).
 */
final class WarmStart {
  /**
   * A line through two points is trusted for at most this multiple of the distance between them.
   */
  private static final double FURTHEST = 2;

  private WarmStart() {}

  /**
   * Returns how far to go on from fit {@code index} − 1, as a share of the way there from the fit
   * before.
   */
  static double reach(List<Strengths> penalties, int index) {
    double last = size(penalties.get(index - 1));
    double reach = (size(penalties.get(index)) - last) / (last - size(penalties.get(index - 2)));
    return reach > 0 && reach <= FURTHEST ? reach : 0;
  }

  private static double size(Strengths penalty) {
    return penalty.l1() + penalty.l2();
  }

  /** Returns the next value of a coefficient. Under l1 it does not leave or cross 0. */
  static double next(double before, double last, double reach, boolean kinked) {
    double next = last + reach * (last - before);
    return kinked && !(next * last > 0) ? 0 : next;
  }
}
