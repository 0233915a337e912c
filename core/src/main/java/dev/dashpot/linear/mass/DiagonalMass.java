package dev.dashpot.linear.mass;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.Moments;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.threads.Slices;
import dev.dashpot.threads.Workers;
import java.util.Arrays;

/**
 * A mass that is diagonal once the columns are centred at their curvature-weighted means m, which
 * decouples the intercept. The centring is the change of variable b → b + m·w, so it needs no copy
 * and keeps sparse data sparse. All classes share it, so that steps keep their sum at 0.
 */
public final class DiagonalMass implements Preconditioner {
  /** The top of the spectrum's bulk, as a multiple of the mean that the light columns give it. */
  private static final double BULK = 16;

  private final Layout layout;
  private final Workers workers;
  private final Regulariser regulariser;
  private final double[] means;
  private final double[] inverses;
  private final double interceptInverse;
  private final String name;

  private DiagonalMass(Sweeper sweeper, Regulariser regulariser, Moments moments, double level) {
    layout = sweeper.layout;
    workers = sweeper.workers;
    this.regulariser = regulariser;
    means = moments.means();
    inverses = moments.spreads().clone();
    for (int j = 0; j < inverses.length; j++) {
      double l2 = regulariser.l2(j);
      inverses[j] = invert(l2 + Math.max(level * l2, inverses[j]));
    }
    interceptInverse = invert(moments.total());
    name = level > 0 ? "diagonal, level on the light columns" : "diagonal";
  }

  public static DiagonalMass identity(Sweeper sweeper, Regulariser regulariser) {
    double[] zeros = new double[sweeper.layout.columns()];
    DiagonalMass mass = new DiagonalMass(sweeper, regulariser, new Moments(1, zeros, zeros), 0);
    Arrays.fill(mass.inverses, 1);
    return mass;
  }

  /** With {@code levels}, the light, penalised columns of wide data get one multiple of l2. */
  static DiagonalMass of(
      Sweeper sweeper, Regulariser regulariser, Moments moments, boolean levels) {
    double level =
        levels && regulariser.hasRidge()
            ? level(moments.spreads(), regulariser, sweeper.rows())
            : 0;
    return new DiagonalMass(sweeper, regulariser, moments, level);
  }

  /**
   * With more columns than rows, most directions are flat but for the l2 penalty. A multiple of
   * that keeps them one eigenvalue, which no step ever stirs; a diagonal one spreads them over the
   * whole range of the columns' sizes. Returns a multiple near the top of the other eigenvalues,
   * judged from all but the heaviest column for each row, or 0 if there are no others.
   */
  private static double level(double[] spreads, Regulariser regulariser, double rows) {
    int[] counts = new int[2 * Double.MAX_EXPONENT + 2];
    double[] sums = new double[counts.length];
    for (int j = 0; j < spreads.length; j++) {
      double spread = regulariser.l2(j) > 0 ? spreads[j] / regulariser.l2(j) : 0;
      int exponent = Math.getExponent(spread) + Double.MAX_EXPONENT;
      counts[exponent]++;
      sums[exponent] += spread;
    }
    double light = 0;
    double heavier = 0;
    for (int exponent = counts.length - 1; exponent > 0; exponent--) {
      heavier += counts[exponent];
      light +=
          heavier > rows
              ? sums[exponent] * Math.min(1, (heavier - rows) / Math.max(1, counts[exponent]))
              : 0;
    }
    return BULK * light / rows;
  }

  /** Where there is no curvature there is no gradient either, and any mass will do. */
  private static double invert(double curvature) {
    return curvature >= Double.MIN_NORMAL ? 1 / curvature : 1;
  }

  private double interceptGradient(double[] gradient, int output) {
    return layout.intercept() ? gradient[layout.interceptAt(output)] : 0;
  }

  /** Returns a coefficient's gradient with the intercept moving along to keep the mean margin. */
  double centred(double[] gradient, int output, int column) {
    return gradient[layout.at(output, column)]
        - means[column] * interceptGradient(gradient, output);
  }

  double inverse(int column) {
    return inverses[column];
  }

  public double mean(int column) {
    return means[column];
  }

  /** Returns about the root of a column's cell on the Hessian's diagonal, without the centring. */
  public double scale(int column) {
    return Math.sqrt(1 / inverses[column] + means[column] * means[column] / interceptInverse);
  }

  /** Returns the mass of an intercept, which is the rows' mean curvature. */
  public double interceptMass() {
    return 1 / interceptInverse;
  }

  /** Returns the intercept's diagonal cell of M⁻¹, or 0 if there is none. */
  double interceptCorner() {
    double corner = interceptInverse;
    for (int j = 0; j < means.length; j++) {
      corner += means[j] * means[j] * inverses[j];
    }
    return layout.intercept() ? corner : 0;
  }

  /** The two arrays may be the same one. */
  @Override
  public void solve(double[] gradient, double[] direction) {
    for (int k = 0; k < layout.outputs(); k++) {
      int at = layout.at(k, 0);
      double slope = interceptGradient(gradient, k);
      double drift =
          new Slices() {
            @Override
            protected void over(int from, int to, double[] sums, int sum) {
              for (int j = from; j < to; j++) {
                direction[at + j] = (gradient[at + j] - means[j] * slope) * inverses[j];
              }
              sums[sum] = KERNEL.dot(means, from, direction, at + from, to - from);
            }
          }.run(workers, means.length)[0];
      if (layout.intercept()) {
        direction[layout.interceptAt(k)] = slope * interceptInverse - drift;
      }
    }
  }

  @Override
  public void proximalStep(double[] from, double[] gradient, double size, double[] out) {
    for (int k = 0; k < layout.outputs(); k++) {
      double slope = interceptGradient(gradient, k);
      double drift = 0;
      for (int j = 0, at = layout.at(k, 0); j < means.length; j++, at++) {
        double reach = size * inverses[j];
        out[at] =
            regulariser.shrink(j, from[at] - reach * (gradient[at] - means[j] * slope), reach);
        drift += means[j] * (out[at] - from[at]);
      }
      if (layout.intercept()) {
        out[layout.interceptAt(k)] =
            from[layout.interceptAt(k)] - size * slope * interceptInverse - drift;
      }
    }
  }

  @Override
  public double newtonStep(Evaluation probe, double[] step) {
    if (regulariser.isSmooth()) {
      return squaredNorm(probe.gradient) / 2;
    }
    proximalStep(probe.point, probe.gradient, 1, step);
    double change = regulariser.change(probe.point, step);
    KERNEL.addScaled(-1, probe.point, step);
    return Math.max(0, -(KERNEL.dot(probe.gradient, step) + change + norm(step) / 2));
  }

  /** Returns gᵀM⁻¹g. */
  private double squaredNorm(double[] gradient) {
    double norm = 0;
    for (int k = 0; k < layout.outputs(); k++) {
      int at = layout.at(k, 0);
      double slope = interceptGradient(gradient, k);
      Slices squares =
          new Slices() {
            @Override
            protected void over(int from, int to, double[] sums, int sum) {
              double total = 0;
              for (int j = from; j < to; j++) {
                double centred = gradient[at + j] - means[j] * slope;
                total += centred * inverses[j] * centred;
              }
              sums[sum] = total;
            }
          };
      norm += slope * interceptInverse * slope + squares.run(workers, means.length)[0];
    }
    return norm;
  }

  /** Returns stepᵀM·step. */
  double norm(double[] step) {
    double norm = 0;
    for (int k = 0; k < layout.outputs(); k++) {
      int at = layout.at(k, 0);
      for (int j = 0; j < means.length; j++) {
        norm += step[at + j] * step[at + j] / inverses[j];
      }
      if (layout.intercept()) {
        double moved = step[layout.interceptAt(k)] + KERNEL.dot(means, 0, step, at, means.length);
        norm += moved * moved / interceptInverse;
      }
    }
    return norm;
  }

  @Override
  public String name() {
    return name;
  }
}
