package dev.dashpot.linear.lasso;

import dev.dashpot.linear.newton.Regulariser;
import java.util.function.Supplier;

/**
 * A point that is 0 outside some columns, in a run's coordinates.
 *
 * @param columns those of the working set that it was found on, with the intercept
 * @param loss the mean loss, without the penalties
 * @param gap a bound on F − F*, if the dual point is also feasible outside those columns
 * @param dual the rows' weighted slopes at the dual point
 */
@SuppressWarnings("ArrayRecordComponent")
record Solution(int[] columns, double[] values, double loss, double gap, double[] dual) {
  /** Lets go of the dual point, which has a cell for each row. */
  Solution checked() {
    return new Solution(columns, values, loss, gap, new double[0]);
  }

  double value(Regulariser unitTerms, Strengths penalty) {
    double sum = 0;
    for (int a = 0; a < columns.length; a++) {
      double w = values[a];
      sum +=
          w == 0
              ? 0
              : penalty.l1() * unitTerms.l1(columns[a]) * Math.abs(w)
                  + penalty.l2() * unitTerms.l2(columns[a]) / 2 * w * w;
    }
    return loss + sum;
  }

  /** Returns what makes whole points of it. */
  Supplier<double[]> spread(int dimension) {
    int[] places = columns;
    double[] cells = values;
    return () -> {
      double[] point = new double[dimension];
      for (int a = 0; a < places.length; a++) {
        point[places[a]] = cells[a];
      }
      return point;
    };
  }

  /** Returns its coefficients of other ascending columns. */
  double[] on(int[] others) {
    double[] point = new double[others.length];
    for (int a = 0, b = 0; a < columns.length && b < others.length; ) {
      int order = columns[a] - others[b];
      point[b] = order == 0 ? values[a] : 0;
      a += order <= 0 ? 1 : 0;
      b += order >= 0 ? 1 : 0;
    }
    return point;
  }
}
