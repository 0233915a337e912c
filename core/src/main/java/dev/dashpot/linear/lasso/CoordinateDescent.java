package dev.dashpot.linear.lasso;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Panel;
import dev.dashpot.algebra.Rounding;
import dev.dashpot.algebra.Triangle;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.threads.Workers;
import java.util.Arrays;

/**
 * Minimises a Newton step's model by cyclic coordinate descent on the columns (Friedman, Hastie and
 * Tibshirani, 2010), with Anderson's extrapolation (Bertrand and Massias, 2021).
 *
 * <p>The intercept moves along with each coefficient, which centres the columns without filling
 * sparse ones.
 */
final class CoordinateDescent {
  /** The sweeps that one extrapolation combines, as Bertrand and Massias advise. */
  private static final int MEMORY = 5;

  private final Column[] columns;
  private final Regulariser terms;
  private final double[] curvatures;
  private final double totalCurvature;
  private final double[] anchor;

  /** For each column: the gradient at the anchor, Σ curvature·x, and the centred curvature. */
  private final double[] gradient;

  private final double[] sums;
  private final double[] diagonal;
  private final double interceptSlope;

  /** The coefficients, and the curvatures times the margins that they have added. */
  private double[] x;

  private double[] pushed;
  private double intercept;

  /** How far the sweeps have lowered the model, at least. */
  private double gained;

  /** The sweeps that it has taken. */
  int sweeps;

  /**
   * @param set the working set, with its terms, point and gradient
   * @param moving places in it, without the intercept's. Their moments have been taken
   * @param interceptSlope NaN if there is no intercept
   */
  CoordinateDescent(
      Column[] set,
      Regulariser allTerms,
      double[] point,
      double[] slopes,
      int[] moving,
      double[] curvatures,
      double interceptSlope) {
    this.curvatures = curvatures;
    boolean centres = !Double.isNaN(interceptSlope);
    this.interceptSlope = centres ? interceptSlope : 0;
    double total = 0;
    for (double curvature : curvatures) {
      total += curvature;
    }
    totalCurvature = centres ? total : Double.POSITIVE_INFINITY;
    int count = moving.length;
    columns = new Column[count];
    anchor = new double[count];
    gradient = new double[count];
    sums = new double[count];
    diagonal = new double[count];
    terms = allTerms.select(moving, 1, 1);
    for (int a = 0; a < count; a++) {
      columns[a] = set[moving[a]];
      anchor[a] = point[moving[a]];
      gradient[a] = slopes[moving[a]];
      sums[a] = columns[a].sum;
      double squares = columns[a].squares;
      diagonal[a] =
          Math.max(
              squares - sums[a] * sums[a] / totalCurvature,
              Math.max(Rounding.SUM * squares, Double.MIN_NORMAL));
    }
    x = anchor.clone();
    pushed = new double[curvatures.length];
    intercept = -this.interceptSlope / totalCurvature;
  }

  /**
   * Returns whether, within so many sweeps, one met no violation above {@code accuracy} of its l1
   * or rounding, or gained less than the share {@code forcing} of all before it.
   */
  boolean minimise(
      double accuracy,
      double forcing,
      double size,
      double mostSweeps,
      double[][] pushes,
      Runnable checkLimits) {
    double[][] points = new double[MEMORY + 1][];
    for (int kept = 0; sweeps < mostSweeps; kept++) {
      checkLimits.run();
      sweeps++;
      double before = gained;
      if (sweep(accuracy, size) || gained - before < forcing * before) {
        return true;
      }
      points[kept] = x.clone();
      if (kept > 0 && kept < MEMORY) {
        System.arraycopy(pushed, 0, pushes[kept - 1], 0, pushed.length);
      }
      if (kept == MEMORY) {
        extrapolate(points, pushes);
        kept = -1;
      }
    }
    return false;
  }

  /** Returns room for {@link #minimise} to keep its history in. */
  static double[][] history(int rows) {
    return new double[MEMORY - 1][rows];
  }

  private boolean sweep(double accuracy, double size) {
    boolean settled = true;
    for (int a = 0; a < x.length; a++) {
      double slope = gradient[a] + columns[a].dot(pushed) + intercept * sums[a];
      double inverse = 1 / (diagonal[a] + terms.l2(a));
      double value = terms.shrink(a, (diagonal[a] * x[a] - slope) * inverse, inverse);
      double move = value - x[a];
      double violation = Math.abs(move) * (diagonal[a] + terms.l2(a));
      if (violation > Rounding.EPSILON * Math.abs(slope)) {
        settled &=
            terms.isFree(a)
                || violation <= accuracy * terms.l1(a)
                || violation * violation
                    <= Rounding.SUM * Rounding.SUM / 4 * diagonal[a] * size * size;
        columns[a].add(move, curvatures, pushed);
        intercept -= move * sums[a] / totalCurvature;
        x[a] = value;
        gained += violation * Math.abs(move) / 2;
      }
    }
    return settled;
  }

  /** Takes the combination of the last points whose moves cancel best, if it is lower. */
  private void extrapolate(double[][] points, double[][] pushes) {
    double[][] moves = new double[MEMORY][x.length];
    for (int k = 0; k < MEMORY; k++) {
      for (int a = 0; a < x.length; a++) {
        moves[k][a] = (points[k + 1][a] - points[k][a]) * Math.sqrt(diagonal[a]);
      }
    }
    int stride = Panel.stride(MEMORY);
    double[] products = new double[Panel.length(MEMORY)];
    for (int k = 0; k < MEMORY; k++) {
      for (int l = k; l < MEMORY; l++) {
        products[k * stride + l] =
            KERNEL.dot(moves[k], moves[l]) * (k == l ? 1 + Rounding.HALF : 1);
      }
    }
    if (!Triangle.cholesky(products, MEMORY, Workers.SERIAL)) {
      return;
    }
    double[] shares = new double[MEMORY];
    Arrays.fill(shares, 1);
    Triangle.solve(products, MEMORY, shares);
    double total = Arrays.stream(shares).sum();
    double[] point = x.clone();
    double[] push = pushed.clone();
    for (int k = 0; k + 1 < MEMORY; k++) {
      double share = shares[k] / total;
      for (int a = 0; a < point.length; a++) {
        point[a] += share * (points[k + 1][a] - x[a]);
      }
      double[] earlier = pushes[k];
      for (int i = 0; i < push.length; i++) {
        push[i] += share * (earlier[i] - pushed[i]);
      }
    }
    // What would cross a kink or a bound stops there.
    for (int a = 0; a < point.length; a++) {
      double kept = x[a] == 0 && terms.l1(a) > 0 ? 0 : terms.confine(a, x[a], point[a]);
      if (kept != point[a]) {
        columns[a].add(kept - point[a], curvatures, push);
        point[a] = kept;
      }
    }
    double moved = 0;
    double change = 0;
    for (int a = 0; a < point.length; a++) {
      moved -= (point[a] - x[a]) * sums[a] / totalCurvature;
      change +=
          (gradient[a] + terms.l2(a) * (point[a] + x[a]) / 2) * (point[a] - x[a])
              + terms.l1(a) * (Math.abs(point[a]) - Math.abs(x[a]));
    }
    for (int i = 0; i < push.length; i++) {
      double before = pushed[i] + intercept * curvatures[i];
      double added = push[i] - pushed[i] + moved * curvatures[i];
      change += curvatures[i] > 0 ? added * (before + added / 2) / curvatures[i] : 0;
    }
    if (change + interceptSlope * moved < 0) {
      x = point;
      pushed = push;
      intercept += moved;
    }
  }

  double coefficient(int a) {
    return x[a];
  }

  /** Returns how far the intercept has moved. */
  double intercept() {
    return intercept;
  }
}
