package dev.dashpot.linear.mass;

import dev.dashpot.linear.hessian.Selection;
import dev.dashpot.linear.newton.PenalisedHessian;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Chooses the columns worth a full mass when l1 or bounds pin most coefficients of wide data. */
final class WorkingSet {
  /** Up to this many columns, a mass on all of them is as cheap as choosing. */
  static final int NARROW = 256;

  /** A score within this many roundings of the gradient counts as 0. */
  private static final double ROUNDINGS = 8;

  private final Layout layout;
  private final Regulariser regulariser;
  private final PenalisedHessian hessian;
  private final DiagonalMass diagonal;

  WorkingSet(FitContext context, DiagonalMass diagonal) {
    layout = context.sweeper().layout;
    regulariser = context.regulariser();
    hessian = context.hessian();
    this.diagonal = diagonal;
  }

  /**
   * Returns a column's violation in the units of its curvature, or infinity if it is already free.
   */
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
    long free = Arrays.stream(scores).filter(score -> score == Double.POSITIVE_INFINITY).count();
    long violating = Arrays.stream(scores).filter(score -> score > 0).count();
    int size =
        (int)
            Math.min(
                scores.length, Math.min(2 * free + NARROW / 2, violating + violating / 8 + 16));
    // Under l1 most of the violating columns will stay at 0. Under bounds alone, most will come
    // free.
    boolean thins = IntStream.range(0, scores.length).anyMatch(j -> regulariser.l1(j) > 0);
    size = thins && free <= widest - NARROW / 8 ? Math.min(size, widest) : size;
    double[] sorted = scores.clone();
    Arrays.sort(sorted);
    double cut = sorted[sorted.length - size];
    long ties = size - Arrays.stream(scores).filter(score -> score > cut).count();
    int[] columns = new int[size];
    for (int j = 0, taken = 0; taken < size; j++) {
      if (scores[j] > cut || (scores[j] == cut && ties-- > 0)) {
        columns[taken++] = j;
      }
    }
    return new Selection(layout, columns);
  }

  /**
   * Returns what the columns outside a selection would gain, each on its own, or 0 if that is only
   * rounding.
   */
  double neglected(Evaluation probe, Selection selection) {
    double least = leastScore(probe);
    double gain = 0;
    for (int j = 0; j < layout.columns(); j++) {
      double score = selection.contains(j) ? 0 : score(probe, j);
      gain += score > least ? score * score / 2 : 0;
    }
    return gain;
  }

  /** The copies of a free column sit exactly on the verge, and rounding tips them either way. */
  private static double leastScore(Evaluation probe) {
    return probe.value > 0 ? ROUNDINGS * probe.noise / Math.sqrt(probe.value) : 0;
  }
}
