package dev.dashpot.linear.lasso;

import dev.dashpot.algebra.Factor;
import dev.dashpot.algebra.Rounding;
import dev.dashpot.algebra.Vectors;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.Rows;
import java.util.Arrays;

/**
 * Proximal Newton on the columns of a working set, as in newGLMNET (Yuan, Ho and Lin, 2012). It
 * reads no rows of the matrix. Each step's model also gives a dual point, and so a bound on the
 * gap.
 */
final class RestrictedNewton {
  /** Far more than a fit takes, unless its classes separate or rounding has stopped it. */
  private static final int MOST_STEPS = 100;

  /** Armijo's usual share of the promised decrease. */
  private static final double SUFFICIENT_DECREASE = 1e-4;

  /** An old Hessian is kept while each step with it divides the divergence by this. */
  private static final double LEAST_GAIN = 30;

  /** A rough solution ends with a step that gains under this share of F. */
  private static final double ROUGH = 0.02;

  private final Rows shard;
  private final Sweeper sweeper;
  private final RowLosses losses;
  final NewtonModel model;
  private double[] margins;
  private double[] slopes;

  /** The margins of a step. */
  private final double[] moved;

  private double[] trialMargins;
  private double[] trialSlopes;
  private Column[] set = {};
  private int[] columns = {};
  private double loss;
  private boolean endedRough;

  RestrictedNewton(Rows shard, Sweeper sweeper, int fits) {
    this.shard = shard;
    this.sweeper = sweeper;
    losses = new RowLosses(shard, sweeper);
    model = new NewtonModel(sweeper, losses.curvatures, fits);
    int rows = shard.labels.length;
    margins = new double[rows];
    slopes = new double[rows];
    moved = new double[rows];
    trialMargins = new double[rows];
    trialSlopes = new double[rows];
    losses.takeCurvatures(margins);
  }

  /** Takes ascending columns, and the intercept last if there is one. */
  void workOn(Column[] set, int[] columns) {
    this.set = set;
    this.columns = columns;
  }

  /** Returns whether the last solution was asked to be rough, and got that far. */
  boolean isRough() {
    return endedRough;
  }

  /** Returns a point as it is, with no proof. */
  Solution evaluate(double[] x) {
    Arrays.setAll(margins, i -> shard.offsets == null ? 0 : shard.offsets[i]);
    for (int a = 0; a < x.length; a++) {
      if (x[a] != 0) {
        set[a].add(x[a], margins);
      }
    }
    loss = losses.evaluate(margins, slopes);
    return new Solution(columns, x, loss, Double.POSITIVE_INFINITY, slopes.clone());
  }

  /**
   * Returns the solution from x, which it overwrites. Its gap misses the tolerance if it is rough,
   * or the steps have failed.
   */
  Solution minimise(Regulariser terms, double[] x, double tolerance, boolean rough) {
    endedRough = false;
    Solution last = evaluate(x);
    double[] gradient = multiply(slopes);
    double lastDivergence = Double.POSITIVE_INFINITY;
    double newtonError = sweeper.isQuadratic() ? 0 : Double.POSITIVE_INFINITY;
    boolean stale = true;
    for (int step = 0, idle = 0; step < MOST_STEPS && idle < 3; step++) {
      sweeper.workers.checkpoint();
      double value = loss + terms.penalty(x);
      if (!sweeper.isQuadratic() && (stale || !model.isExact())) {
        losses.takeCurvatures(margins);
        model.forget();
      }
      double size = sweeper.loss.residualSize(value);
      double[] target =
          model.minimise(
              set, terms, x, gradient, tolerance, !rough && newtonError <= tolerance * value, size);
      if (target == null) {
        break;
      }
      Arrays.fill(moved, 0);
      for (int a = 0; a < x.length; a++) {
        if (target[a] != x[a]) {
          set[a].add(target[a] - x[a], moved);
        }
      }
      double[] dual = new double[moved.length];
      if (!Double.isFinite(value) || !solveFree(terms, target, dual)) {
        break;
      }
      RowLosses.Move move = losses.move(margins, moved);
      newtonError = move.share() * move.divergence();
      double gap = Double.POSITIVE_INFINITY;

      if (move.share() <= 0.5
          && model.isSolved()
          && newtonError <= LEAST_GAIN * tolerance * value) {
        gap = move.divergence() + gapOfPenalties(terms, x, multiply(dual), size, value);
      }
      double fall = search(terms, x, target, gradient, value);
      last = new Solution(columns, x, loss, Math.max(0, gap - fall) + Rounding.SUM * value, dual);
      endedRough = rough && fall < ROUGH * value;
      if (endedRough || Proofs.of(value - fall, last.gap(), tolerance).status() != null) {
        break;
      }
      idle = fall > Rounding.SUM * value || move.divergence() < lastDivergence / 2 ? 0 : idle + 1;
      stale = move.share() > 0.5 || move.divergence() * LEAST_GAIN > lastDivergence;
      lastDivergence = move.divergence();
      // The next step's error is about the square of this one's.
      newtonError *= Math.min(1, move.share() * move.share());
      gradient = multiply(slopes);
    }
    return last;
  }

  /**
   * Solves the model exactly for the free coefficients, as a dual point needs, and writes that
   * point. Returns false if they are too near collinear for a proof, or might separate the classes
   * unseen.
   */
  private boolean solveFree(Regulariser terms, double[] target, double[] dual) {
    double[] curvatures = losses.curvatures;
    for (int i = 0; i < dual.length; i++) {
      dual[i] = slopes[i] + curvatures[i] * moved[i];
    }
    int[] free = Layout.where(target.length, terms::isFree);
    Factor factor = model.factorOf(set, free);
    if (factor == null
        || (losses.underflows && free.length > (sweeper.layout.intercept() ? 1 : 0))) {
      return false;
    }
    double[] step = new double[free.length];
    Arrays.setAll(step, a -> -set[free[a]].dot(dual));
    factor.solve(step);
    for (int a = 0; a < free.length; a++) {
      target[free[a]] += step[a];
      set[free[a]].add(step[a], moved);
      set[free[a]].add(step[a], curvatures, dual);
    }
    return true;
  }

  /** It includes what the rounding of the margins can hide of F. */
  private double gapOfPenalties(
      Regulariser terms, double[] x, double[] gradient, double size, double value) {
    double[] scales = new double[x.length];
    double reach = sweeper.labels.magnitude();
    for (int a = 0; a < x.length; a++) {
      boolean matters = x[a] != 0 || Math.abs(gradient[a]) > terms.l1(a) * (1 - Rounding.HALF);
      scales[a] = matters ? model.scale(set[a]) : 0;
      reach += scales[a] * Math.abs(x[a]);
    }
    double rounding = Rounding.EPSILON * reach;
    return rounding * (size + rounding)
        + Proofs.penaltyGap(terms, x, gradient, scales, size, value);
  }

  /**
   * Backtracks from the target, and returns how far F has fallen. Below its rounding, a whole step
   * is taken.
   */
  private double search(
      Regulariser terms, double[] x, double[] target, double[] gradient, double value) {
    double promised = -terms.change(x, target);
    for (int a = 0; a < x.length; a++) {
      promised -= (gradient[a] + terms.l2(a) * x[a]) * (target[a] - x[a]);
    }
    double[] trial = target.clone();
    for (double length = 1; length > Rounding.EPSILON; length /= 2) {
      for (int a = 0; length < 1 && a < x.length; a++) {
        trial[a] = terms.clamp(a, x[a] + length * (target[a] - x[a]));
      }
      Vectors.SERIAL.addScaled(margins, length, moved, trialMargins);
      double trialLoss = losses.evaluate(trialMargins, trialSlopes);
      double fall = value - (trialLoss + terms.penalty(trial));
      if (fall >= SUFFICIENT_DECREASE * length * promised - Rounding.SUM * value) {
        double[] spare = margins;
        margins = trialMargins;
        trialMargins = spare;
        spare = slopes;
        slopes = trialSlopes;
        trialSlopes = spare;
        System.arraycopy(trial, 0, x, 0, x.length);
        loss = trialLoss;
        return fall;
      }
    }
    return 0;
  }

  private double[] multiply(double[] vector) {
    return Column.multiply(set, vector, sweeper.workers);
  }
}
