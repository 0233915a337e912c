package dev.dashpot.linear.path;

import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.linear.lasso.Strengths;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.run.LinearObjective;
import dev.dashpot.linear.run.Specification;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;

/** The default penalties of a path. */
public final class PenaltyGrid {
  /** Pure l2 never zeroes a coefficient, so it starts where this little l1 would. */
  private static final double LEAST_RATIO = 1e-3;

  /** The span of a path, as in glmnet. With more columns than rows it is the root of this. */
  private static final double RANGE = 1e-4;

  /** The null fit's slopes are good to the root of its gap, and the first l1 is clear of that. */
  private static final double MARGIN = 1e-6;

  private PenaltyGrid() {}

  public static List<Strengths> of(Specification problem, int count, double l1Ratio) {
    String message = "a path needs at least 1 penalty and an l1 ratio from 0 to 1, not %s and %s";
    require(count >= 1 && l1Ratio >= 0 && l1Ratio <= 1, message, count, l1Ratio);
    Regulariser factors = LinearObjective.of(problem.penalised(1, 0)).regulariser();
    Specification held = holdingThePenalised(problem, factors);
    LinearObjective objective = LinearObjective.of(held);
    Result empty =
        uninterrupted(
            objective.minimise(
                Solver.create().withTolerance(Rounding.GAP), new double[objective.dimension()]));
    Strengths top = leastThatZeroes(problem, factors, objective, empty.point());
    double strongest = (l1Ratio > 0 ? top.l1() : top.l2()) / Math.max(l1Ratio, LEAST_RATIO);
    double range = problem.labels.rows() < problem.columns ? Math.sqrt(RANGE) : RANGE;
    // With large labels or little l1, the usual range would end in a ridge that still crushes.
    double ridge = LEAST_RATIO / RANGE * top.l2() / (strongest * (1 - l1Ratio));
    double span = range * (l1Ratio == 0 ? LEAST_RATIO : Math.min(1, ridge));
    Strengths last = new Strengths(strongest * span * l1Ratio, strongest * span * (1 - l1Ratio));
    span *= count > 1 ? new GridEnd(problem, empty, range).lowering(last) : 1;
    List<Strengths> penalties = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double strength = strongest * StrictMath.pow(span, i / Math.max(1.0, count - 1));
      penalties.add(new Strengths(strength * l1Ratio, strength * (1 - l1Ratio)));
    }
    return List.copyOf(penalties);
  }

  /**
   * Returns the problem with no penalty, and bounds that hold each penalised coefficient as near 0
   * as it may be.
   */
  private static Specification holdingThePenalised(Specification problem, Regulariser factors) {
    Specification held = problem.penalised(0, 0);
    double[] lower = new double[problem.columns];
    double[] upper = new double[problem.columns];
    Arrays.setAll(lower, j -> factors.l1(j) > 0 ? factors.clamp(j, 0) : factors.lower(j));
    Arrays.setAll(upper, j -> factors.l1(j) > 0 ? factors.clamp(j, 0) : factors.upper(j));
    held.lower = lower;
    held.upper = upper;
    return held;
  }

  static Result uninterrupted(Result fit) {
    if (fit.status() == Status.CANCELLED) {
      throw new CancellationException("interrupted while finding the penalties");
    }
    return fit;
  }

  /**
   * Returns the least l1 that holds the rest at 0 beside the fit of that problem, and the same
   * without the labels' unit, as l2 is.
   */
  private static Strengths leastThatZeroes(
      Specification problem, Regulariser factors, LinearObjective held, double[] point) {
    double[] gradient = new double[point.length];
    double value = held.evaluate(point, gradient);
    double steepest = 0;
    for (int i = 0; i < point.length; i++) {
      int j = i % problem.layout().width();
      if (factors.l1(j) > 0) {
        steepest =
            Math.max(steepest, factors.leastHoldingL1(j, point[i], gradient[i]) / factors.l1(j));
      }
    }
    double l1 = steepest * (1 + MARGIN);
    double residual = problem.loss.isQuadratic() && value > 0 ? Math.sqrt(2 * value) : 1;
    return steepest > 0 ? new Strengths(l1, l1 / residual) : new Strengths(1, 1);
  }
}
