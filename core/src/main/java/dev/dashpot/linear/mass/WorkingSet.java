package dev.dashpot.linear.mass;

import dev.dashpot.algebra.Ranks;
import dev.dashpot.algebra.Rounding;
import dev.dashpot.linear.hessian.Selection;
import dev.dashpot.linear.newton.PenalisedHessian;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import java.util.Arrays;

/** Chooses the columns worth a full mass when l1 or bounds pin most coefficients of wide data. */
public final class WorkingSet {
  /** Up to this many columns, a mass on all of them is as cheap as choosing. */
  public static final int NARROW = 256;

  /** Columns taken beyond those that violate, for a step brings a few more to the verge. */
  private static final int SPARE = 32;

  private final Layout layout;
  private final Regulariser regulariser;
  private final PenalisedHessian hessian;
  private final DiagonalMass diagonal;
  private final double[] reaches;

  WorkingSet(FitContext context, DiagonalMass diagonal) {
    layout = context.sweeper().layout;
    regulariser = context.regulariser();
    hessian = context.hessian();
    this.diagonal = diagonal;
    reaches = context.reaches();
  }

  /** Returns a column's violation in the units of its curvature, or infinity if it is free. */
  private double score(Evaluation probe, int column) {
    double score = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < layout.outputs() && !hessian.isVoid(column); k++) {
      double value = probe.point[layout.at(k, column)];
      if (!regulariser.isPinned(column, value)) {
        return Double.POSITIVE_INFINITY;
      }
      score =
          Math.max(
              score,
              regulariser.violation(column, value, diagonal.centred(probe.gradient, k, column)));
    }
    return score * Math.sqrt(diagonal.inverse(column));
  }

  /**
   * Returns the free columns, with those of the greatest scores. With l1 they number more than
   * {@code widest} only if the free ones leave little room for others.
   */
  Selection choose(Evaluation probe, int widest) {
    double[] scores = new double[layout.columns()];
    Arrays.setAll(scores, j -> score(probe, j));
    int free = Layout.where(scores.length, j -> scores[j] == Double.POSITIVE_INFINITY).length;
    int violating = Layout.where(scores.length, j -> scores[j] > 0).length;
    int size = Math.min(scores.length, Math.min(2 * free + NARROW / 2, violating + SPARE));
    // Under l1 most violating columns will stay at 0. Under bounds alone, most will come free.
    boolean thins = Layout.where(scores.length, j -> regulariser.l1(j) > 0).length > 0;
    size = thins && free + SPARE <= widest ? Math.min(size, widest) : size;
    // Over half of the columns cost a good share of all, whose Hessian can serve a whole path.
    size = 2 * size > scores.length && scores.length <= widest ? scores.length : size;
    return new Selection(layout, Ranks.greatest(scores, size));
  }

  /** Returns what the columns outside a selection would gain, each on its own. */
  double neglected(Evaluation probe, Selection selection) {
    // The copies of a free column sit exactly on the verge, and rounding tips them either way.
    double least = probe.value > 0 ? Rounding.GROWTH * probe.noise / Math.sqrt(probe.value) : 0;
    double gain = 0;
    for (int j = 0; j < layout.columns(); j++) {
      double score = selection.covers(j) ? 0 : score(probe, j);
      gain += score > least ? score * score / 2 : 0;
    }
    return gain;
  }

  /**
   * Returns Levenberg and Marquardt's λ, for λ·reach² on the diagonal. Under it the model cannot
   * fall by more than F, and it fades as the square of the violations (Yamashita and Fukushima,
   * 2001).
   */
  double damping(Evaluation probe) {
    double squares = 0;
    for (int i = 0; i < probe.point.length; i++) {
      int column = i % reaches.length;
      double violation = regulariser.violation(column, probe.point[i], probe.gradient[i]);
      double perMargin = violation > 0 && reaches[column] > 0 ? violation / reaches[column] : 0;
      squares += perMargin * perMargin;
    }
    return squares / (2 * probe.value);
  }
}
