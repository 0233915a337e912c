package dev.dashpot.linear;

import dev.dashpot.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The default penalties of a path. */
final class PenaltyGrid {
  /** Pure l2 never zeroes a coefficient, so it starts where this little l1 would. */
  private static final double LEAST_RATIO = 1e-3;

  /**
   * The least l1 that zeroes every coefficient, and the same without the labels' unit, as l2 is.
   */
  private record Pull(double l1, double l2) {}

  private PenaltyGrid() {}

  static List<Penalty> of(Specification problem, int count, double l1Ratio) {
    if (count < 1 || !(l1Ratio >= 0 && l1Ratio <= 1)) {
      throw new IllegalArgumentException(
          "a path needs at least 1 penalty and an l1 ratio from 0 to 1, not "
              + count
              + " and "
              + l1Ratio);
    }
    Pull pull = steepestPull(problem);
    double strongest = (l1Ratio > 0 ? pull.l1 : pull.l2) / Math.max(l1Ratio, LEAST_RATIO);
    double range = problem.census.rows() < problem.columns ? 1e-2 : 1e-4;
    // With large labels or little l1, the usual range would end in a ridge that still crushes.
    double span =
        l1Ratio == 0
            ? range * LEAST_RATIO
            : range * Math.min(1, 10 * pull.l2 / (strongest * (1 - l1Ratio)));
    List<Penalty> penalties = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double strength = strongest * StrictMath.pow(span, i / Math.max(1.0, count - 1));
      penalties.add(new Penalty(strength * l1Ratio, strength * (1 - l1Ratio)));
    }
    return List.copyOf(penalties);
  }

  /** Fits what is not penalised, and returns the least l1 that then holds the rest at 0. */
  private static Pull steepestPull(Specification problem) {
    Specification unit = problem.copy();
    unit.l1 = 1;
    unit.l2 = 0;
    Regulariser factors = LinearObjective.of(unit).regulariser();
    Specification held = unit.copy();
    held.l1 = 0;
    double[] lower = new double[problem.columns];
    double[] upper = new double[problem.columns];
    Arrays.setAll(lower, j -> factors.l1(j) > 0 ? factors.clamp(j, 0) : factors.lower(j));
    Arrays.setAll(upper, j -> factors.l1(j) > 0 ? factors.clamp(j, 0) : factors.upper(j));
    held.lower = lower;
    held.upper = upper;
    LinearObjective objective = LinearObjective.of(held);
    double[] point = objective.fit(Solver.create().withTolerance(1e-14), null).result().point();
    double[] gradient = new double[point.length];
    double value = objective.evaluate(point, gradient);
    double steepest = 0;
    for (int i = 0; i < point.length; i++) {
      int j = i % problem.layout().width();
      if (factors.l1(j) > 0) {
        steepest = Math.max(steepest, 1 + factors.pull(j, point[i], gradient[i]) / factors.l1(j));
      }
    }
    // The margin keeps rounding from freeing the steepest coefficient.
    double l1 = steepest * (1 + 1e-6);
    double residual = problem.loss == Loss.SQUARED && value > 0 ? Math.sqrt(2 * value) : 1;
    return steepest > 0 ? new Pull(l1, l1 / residual) : new Pull(1, 1);
  }
}
