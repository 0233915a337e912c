package dev.dashpot.linear.newton;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.linear.rows.Layout;
import dev.dashpot.threads.Slices;
import dev.dashpot.threads.Workers;
import org.jspecify.annotations.Nullable;

/** Each coefficient's penalties and bounds. All outputs share them, and intercepts have none. */
public final class Regulariser {

  private final Layout layout;

  /** One entry for each column, and one for the intercept. */
  private final double[] l1;

  private final double[] l2;
  private final double @Nullable [] lower;
  private final double @Nullable [] upper;
  private boolean smooth = true;
  private boolean ridge;

  /** Takes over the strengths. Null bounds are none. */
  public Regulariser(
      Layout layout,
      double[] l1,
      double[] l2,
      double @Nullable [] lower,
      double @Nullable [] upper) {
    this.layout = layout;
    this.l1 = l1;
    this.l2 = l2;
    this.lower = lower;
    this.upper = upper;
    for (int j = 0; j < layout.columns(); j++) {
      smooth &= isSmooth(j);
      ridge |= l2[j] > 0;
    }
  }

  /**
   * Returns the terms of some columns, and perhaps the intercept, with these factors on the two
   * strengths.
   */
  public Regulariser select(int[] columns, double l1Factor, double l2Factor) {
    int count = columns.length;
    double[] l1s = new double[count + 1];
    double[] l2s = new double[count + 1];
    double[] lowers = new double[count];
    double[] uppers = new double[count];
    for (int a = 0; a < count; a++) {
      l1s[a] = l1Factor * l1[columns[a]];
      l2s[a] = l2Factor * l2[columns[a]];
      lowers[a] = lower(columns[a]);
      uppers[a] = upper(columns[a]);
    }
    return new Regulariser(
        new Layout(count, 1, false),
        l1s,
        l2s,
        lower == null ? null : lowers,
        upper == null ? null : uppers);
  }

  /** Returns both penalties at a point of one output. */
  public double penalty(double[] point) {
    double sum = 0;
    for (int j = 0; j < point.length; j++) {
      sum += l1[j] * Math.abs(point[j]) + l2[j] / 2 * point[j] * point[j];
    }
    return sum;
  }

  public double l1(int column) {
    return l1[column];
  }

  public double l2(int column) {
    return l2[column];
  }

  public double lower(int column) {
    return lower == null || column == lower.length ? Double.NEGATIVE_INFINITY : lower[column];
  }

  public double upper(int column) {
    return upper == null || column == upper.length ? Double.POSITIVE_INFINITY : upper[column];
  }

  public boolean hasRidge() {
    return ridge;
  }

  public boolean isSmooth() {
    return smooth;
  }

  public boolean isSmooth(int column) {
    return l1[column] == 0 && Double.isInfinite(lower(column)) && Double.isInfinite(upper(column));
  }

  /** Returns whether a coefficient can run to infinity at no cost, on the side of {@code sign}. */
  public boolean isOpen(int column, double sign) {
    return l1[column] == 0 && l2[column] == 0 && isUnbounded(column, sign);
  }

  /** Returns whether a coefficient has no penalty and no bound. */
  public boolean isFree(int column) {
    return isOpen(column, 1) && isOpen(column, -1);
  }

  /** Returns whether there is no bound in the direction of {@code sign}. */
  public boolean isUnbounded(int column, double sign) {
    return Double.isInfinite(sign > 0 ? upper(column) : lower(column));
  }

  /** Both penalties, the whole gradient's squared norm, and Σ (w·reach)². */
  public record Sums(double penalty, double squaredGradient, double squaredReach) {}

  /** Adds the l2 penalty's gradient. Any reaches are those of the columns and the intercept. */
  public Sums add(double[] point, double[] gradient, double @Nullable [] reaches, Workers workers) {
    double[] sums =
        new Slices() {
          @Override
          protected void over(int from, int to, double[] sums, int at) {
            for (int first = from, end; first < to; first = end) {
              int column = first % layout.width();
              end = Math.min(to, first - column + layout.width());
              double penalty = 0;
              double squares = 0;
              for (int i = first, j = column; i < end; i++, j++) {
                double pull = l2[j] * point[i];
                gradient[i] += pull;
                penalty += 0.5 * pull * point[i] + (smooth ? 0 : l1[j] * Math.abs(point[i]));
                double term = reaches == null ? 0 : point[i] * reaches[j];
                squares += term * term;
              }
              sums[at] += penalty;
              sums[at + 2] += squares;
            }
            sums[at + 1] = KERNEL.dot(gradient, from, gradient, from, to - from);
          }
        }.run(workers, point.length);
    return new Sums(sums[0], sums[1], sums[2]);
  }

  /**
   * Returns the l2 penalty that would be saved by centring each smooth column over the classes.
   * Softmax does not see that move, and a full mass takes it to be stiff, so its model misses this.
   */
  public double offCentre(double[] point) {
    double saved = 0;
    for (int j = 0; j < layout.columns() && layout.outputs() > 1; j++) {
      double sum = 0;
      for (int k = 0; k < layout.outputs(); k++) {
        sum += point[layout.at(k, j)];
      }
      saved += isSmooth(j) ? l2[j] * sum * sum / (2 * layout.outputs()) : 0;
    }
    return saved;
  }

  /** Returns the x within bounds that minimises (x − target)²/2 + size·l1·|x|. */
  public double shrink(int column, double target, double size) {
    double excess = Math.abs(target) - size * l1[column];
    return clamp(column, excess <= 0 ? 0 : Math.copySign(excess, target));
  }

  public double clamp(int column, double value) {
    return Math.max(lower(column), Math.min(upper(column), value));
  }

  /** Returns whether a coefficient sits on a kink or a bound. */
  public boolean isPinned(int column, double value) {
    return (value == 0 && l1[column] > 0) || value == lower(column) || value == upper(column);
  }

  /**
   * Returns a coefficient's violation of the optimality conditions: the steepest rate at which
   * moving it lowers F. It is negative where a kink or a bound holds it with room to spare.
   */
  public double violation(int column, double value, double gradient) {
    double up =
        value >= upper(column)
            ? Double.NEGATIVE_INFINITY
            : -gradient - (value < 0 ? -l1[column] : l1[column]);
    double down =
        value <= lower(column)
            ? Double.NEGATIVE_INFINITY
            : gradient - (value > 0 ? -l1[column] : l1[column]);
    return Math.max(up, down);
  }

  /** Keeps a value within bounds, and on the anchor's side of a kink. */
  public double confine(int column, double anchor, double value) {
    boolean crosses = l1[column] > 0 && Math.signum(value) != Math.signum(anchor);
    return clamp(column, crosses ? 0 : value);
  }

  public void confine(double[] anchor, double[] point) {
    for (int k = 0; k < layout.outputs(); k++) {
      for (int j = 0, at = layout.at(k, 0); j < layout.columns(); j++, at++) {
        point[at] = confine(j, anchor[at], point[at]);
      }
    }
  }

  /** Returns the change in the l1 penalty, term by term so that a small one does not cancel. */
  public double change(double[] from, double[] to) {
    double change = 0;
    for (int k = 0; k < layout.outputs(); k++) {
      for (int j = 0, at = layout.at(k, 0); j < layout.columns(); j++, at++) {
        change += l1[j] * (Math.abs(to[at]) - Math.abs(from[at]));
      }
    }
    return change;
  }

  /** Returns whether a step lands some coefficient on a kink or a bound. */
  public boolean pins(double[] point, double[] step) {
    for (int i = 0; !smooth && i < point.length; i++) {
      if (step[i] != 0 && isPinned(i % layout.width(), point[i] + step[i])) {
        return true;
      }
    }
    return false;
  }

  /** Returns the least l1 that keeps a coefficient from moving further from 0. */
  public double leastHoldingL1(int column, double value, double gradient) {
    double up = value >= 0 && value < upper(column) ? -gradient : 0;
    double down = value <= 0 && value > lower(column) ? gradient : 0;
    return Math.max(up, down);
  }
}
