package dev.dashpot.linear.run;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Layout;
import java.math.BigDecimal;

/** Between a model's coefficients and a run's, whose intercepts belong to the shifted columns. */
public final class Coordinates {
  private Coordinates() {}

  public static void enter(FitContext context, double[] point) {
    Layout layout = context.sweeper().layout;
    for (int i = 0; i < point.length; i++) {
      point[i] = context.regulariser().clamp(i % layout.width(), point[i]);
    }
    moveIntercepts(context.sweeper(), point, 1);
    for (int j = 0; j < layout.width(); j++) {
      if (context.hessian().isVoid(j)) {
        for (int k = 0; k < layout.outputs(); k++) {
          point[layout.at(k, j)] = context.regulariser().clamp(j, 0);
        }
      } else if (context.regulariser().isSmooth(j)) {
        centreClasses(layout, point, j);
      }
    }
  }

  public static void leave(FitContext context, double[] point) {
    Layout layout = context.sweeper().layout;
    moveIntercepts(context.sweeper(), point, -1);
    if (layout.intercept()) {
      centreClasses(layout, point, layout.columns());
    }
  }

  /** Returns the length of the shortest subgradient in the model's coordinates, from a run's. */
  static double gradientNorm(
      Sweeper sweeper, Regulariser regulariser, double[] point, double[] gradient) {
    Layout layout = sweeper.layout;
    double squares = 0;
    for (int k = 0; k < layout.outputs(); k++) {
      double intercept = layout.intercept() ? gradient[layout.interceptAt(k)] : 0;
      squares += intercept * intercept;
      for (int j = 0, at = layout.at(k, 0); j < layout.columns(); j++, at++) {
        double slope = gradient[at] + sweeper.shift(j) * intercept;
        double violation = Math.max(0, regulariser.violation(j, point[at], slope));
        squares += violation * violation;
      }
    }
    return Math.sqrt(squares);
  }

  /** Adds sign·shift·w with one rounding, for its terms may be far larger than the intercept. */
  public static void moveIntercepts(Sweeper sweeper, double[] point, int sign) {
    Layout layout = sweeper.layout;
    for (int k = 0; sweeper.shift != null && k < layout.outputs(); k++) {
      BigDecimal intercept = new BigDecimal(point[layout.interceptAt(k)]);
      for (int j = 0; j < layout.columns(); j++) {
        if (sweeper.shift(j) != 0) {
          BigDecimal w = new BigDecimal(point[layout.at(k, j)]);
          intercept = intercept.add(w.multiply(new BigDecimal(sign * sweeper.shift(j))));
        }
      }
      point[layout.interceptAt(k)] = intercept.doubleValue();
    }
  }

  /** Softmax does not see a column's mean over the classes, and the l2 penalty wants it at 0. */
  private static void centreClasses(Layout layout, double[] point, int column) {
    double mean = 0;
    double size = 0;
    for (int k = 0; k < layout.outputs(); k++) {
      mean += point[layout.at(k, column)] / layout.outputs();
      size = Math.max(size, Math.abs(point[layout.at(k, column)]));
    }
    // A point that is centred but for rounding keeps its bits, so its evaluation can be reused.
    boolean off = layout.outputs() > 1 && Math.abs(mean) > Rounding.SUM * size;
    for (int k = 0; off && k < layout.outputs(); k++) {
      point[layout.at(k, column)] -= mean;
    }
  }

  /** Sets the intercepts that fit best alone, and returns about the mean loss there. */
  public static double enterNullModel(Sweeper sweeper, double[] point) {
    Layout layout = sweeper.layout;
    if (layout.intercept()) {
      double[] intercepts = sweeper.loss.nullIntercepts(sweeper.labels);
      for (int k = 0; k < layout.outputs(); k++) {
        point[layout.interceptAt(k)] = intercepts[k];
      }
      centreClasses(layout, point, layout.columns());
    }
    return sweeper.loss.nullLoss(sweeper.labels);
  }
}
