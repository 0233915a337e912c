package dev.dashpot.linear;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.solver.internal.Landscape.Probe;
import java.util.Arrays;

/**
 * A mass that is diagonal once the columns are centred at their curvature-weighted means m, which
 * decouples the intercept. The centring is the change of variable b → b + m·w, so it needs no copy
 * and keeps sparse data sparse. All classes share it, so that steps keep their sum at 0.
 */
final class DiagonalCurvature implements Curvature {
  /** The top of the spectrum's bulk, as a multiple of the mean that the light columns give it. */
  private static final double BULK = 16;

  private final Layout layout;
  private final Regulariser regulariser;
  private final double[] means;
  private final double[] inverses;
  private final double interceptInverse;
  private final String name;

  private DiagonalCurvature(
      Layout layout,
      Regulariser regulariser,
      double[] means,
      double[] inverses,
      double interceptInverse,
      String name) {
    this.layout = layout;
    this.regulariser = regulariser;
    this.means = means;
    this.inverses = inverses;
    this.interceptInverse = interceptInverse;
    this.name = name;
  }

  static DiagonalCurvature identity(Layout layout, Regulariser regulariser) {
    double[] ones = new double[layout.columns()];
    Arrays.fill(ones, 1);
    return new DiagonalCurvature(layout, regulariser, new double[ones.length], ones, 1, "identity");
  }

  /** With {@code levels}, the light, penalised columns of wide data are given one mass. */
  static DiagonalCurvature of(
      Sweeper sweeper, Regulariser regulariser, Moments moments, boolean levels) {
    double[] spreads = moments.spreads();
    double level = levels && regulariser.hasRidge() ? level(spreads, sweeper.rows()) : 0;
    double[] inverses = new double[spreads.length];
    for (int j = 0; j < inverses.length; j++) {
      double l2 = regulariser.l2(j);
      inverses[j] = invert(l2 + (l2 > 0 && level > spreads[j] ? level : spreads[j]));
    }
    return new DiagonalCurvature(
        sweeper.layout,
        regulariser,
        moments.means(),
        inverses,
        invert(moments.total()),
        level > 0 ? "diagonal, level on the light columns" : "diagonal");
  }

  /**
   * With more columns than rows, most directions are flat but for the l2 penalty. A uniform mass
   * keeps them one eigenvalue, which no step ever stirs; a diagonal one spreads them over the whole
   * range of the columns' sizes. Returns a mass near the top of the other eigenvalues, judged from
   * all but the heaviest column for each row, or 0 if there are no others.
   */
  private static double level(double[] spreads, double rows) {
    int[] counts = new int[1 << 11];
    double[] sums = new double[counts.length];
    for (double spread : spreads) {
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

  double mean(int column) {
    return means[column];
  }

  /** Returns the mass of an intercept, which is the rows' mean curvature. */
  double interceptMass() {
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
      for (int j = 0; j < means.length; j++) {
        direction[at + j] = (gradient[at + j] - means[j] * slope) * inverses[j];
      }
      if (layout.intercept()) {
        direction[layout.interceptAt(k)] =
            slope * interceptInverse - KERNEL.dot(means, 0, direction, at, means.length);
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
  public double newtonStep(Probe probe, double[] step, double enough) {
    if (regulariser.isSmooth()) {
      return Steps.newton(this, probe, step);
    }
    proximalStep(probe.point, probe.gradient, 1, step);
    double change = regulariser.change(probe.point, step);
    KERNEL.addScaled(-1, probe.point, step);
    return Math.max(0, -(KERNEL.dot(probe.gradient, step) + change + norm(step) / 2));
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

  /**
   * Returns the gap that the l2 penalty's strong convexity allows, Σ pull²/(2·l2): infinite if an
   * unpenalised column is pulled. The intercepts' share rests on {@code interceptCurvatures}, which
   * are estimates, so it is taken many times over.
   */
  double convexityGap(Probe probe, double[] interceptCurvatures) {
    double gap = 0;
    for (int k = 0; k < layout.outputs(); k++) {
      double slope = interceptGradient(probe.gradient, k);
      gap += 16 * slope * slope * invert(interceptCurvatures[k]);
      for (int j = 0, at = layout.at(k, 0); j < means.length; j++, at++) {
        double centred = probe.gradient[at] - means[j] * slope;
        double pull =
            regulariser.isSmooth()
                ? Math.abs(centred)
                : regulariser.pull(j, probe.point[at], centred);
        gap += pull > 0 ? pull * pull / regulariser.l2(j) : 0;
      }
    }
    return gap / 2;
  }

  @Override
  public String name() {
    return name;
  }
}
