package dev.dashpot.linear.stop;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.linear.mass.DiagonalMass;
import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.FullMass;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.solver.Mass;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Bounds F − F* by Fenchel duality, at any width. For any slopes u of the rows, with G = Xᵀ(s·u),
 *
 * <pre>
 * F − F* ≤ Σ s·(loss(z) + loss*(u) − u·z) + Σ (h(w) + h*(−G) + G·w)
 * </pre>
 *
 * <p>The first sum is a {@link DualPoint}'s, and the second a {@link PenaltyGap}. Neither depends
 * on L, μ or the method, and a poor mass can only make the bound loose.
 */
final class DualityGap {
  /** A bound, which is infinite unless its dual point is interior and feasible. */
  record Proof(double gap, DualPoint dual) {}

  private final Sweeper sweeper;
  private final Layout layout;
  private final Regulariser regulariser;
  private final FitContext context;
  private final boolean allPenalised;

  DualityGap(FitContext context, boolean allPenalised) {
    this.context = context;
    sweeper = context.sweeper();
    layout = sweeper.layout;
    regulariser = context.regulariser();
    this.allPenalised = allPenalised;
  }

  /** Returns whether {@link #byNewtonStep} reads no rows. */
  boolean isFree(Evaluation here, FullMass mass, double[] step) {
    if (!sweeper.isQuadratic() || !mass.selection.isAll()) {
      return false;
    }
    // The rounding of M, times a longer step, would exceed that of the gradient.
    return mass.isFactored() || mass.length(step) <= residualSize(here);
  }

  /** Takes the dual point from the step to the minimum of a mass's model, which gains so much. */
  Proof byNewtonStep(
      Evaluation here,
      FullMass mass,
      double[] step,
      double decrease,
      @Nullable DiagonalMass diagonal) {
    // An exact solve on all columns leaves the penalties no more than the model's decrease.
    boolean exact = mass.isFactored() && mass.selection.isAll();
    DualPoint dual =
        isFree(here, mass, step)
            ? fromHessian(mass, step, decrease)
            : DualPoint.take(sweeper, mass, here.point, step, !exact);
    if (!dual.isInterior()
        || mass.hidesLightRows
        || (exact && !mass.spans(here.gradient, residualSize(here)))) {
      return new Proof(Double.POSITIVE_INFINITY, dual);
    }
    if (exact) {
      double rest = sweeper.isQuadratic() ? 0 : decrease + regulariser.offCentre(here.point);
      return new Proof(dual.divergence() + rest, dual);
    }
    // QR resolves a step that is long only because columns nearly cancel, and G rounds with it.
    double size = residualSize(here) + (mass.isFromQr && mass.isSolved() ? mass.length(step) : 0);
    PenaltyGap penalties = new PenaltyGap(regulariser);
    for (int j = 0; j < layout.width(); j++) {
      double scale =
          mass.selection.covers(j) ? mass.scale(j) : diagonal == null ? 0 : diagonal.scale(j);
      for (int at = j; at < step.length; at += layout.width()) {
        double slope = lossSlope(here, j, at) + dual.change()[at];
        penalties.add(j, here.point[at], slope, Rounding.SUM * scale * size);
      }
    }
    return new Proof(dual.divergence() + penalties.total(here.value), dual);
  }

  /**
   * Extends the step of a mass on the unpenalised columns to all of them, by conjugate gradients on
   * the Newton system. It is for a stalled run, whose gradient has rounding in stiff directions
   * that the ridge alone would take for a large gap. Each step takes one sweep.
   */
  Gap byConjugateGradients(
      Evaluation here, FullMass free, Mass mass, DiagonalMass diagonal, Target target, int steps) {
    double[] residual = here.gradient.clone();
    double[] step = new double[residual.length];
    double[] solved = new double[step.length];
    double[] direction = new double[step.length];
    double last = Double.POSITIVE_INFINITY;
    for (int k = 0; k < steps && !target.isMetBy(2 * ridgeGap(residual)); k++) {
      mass.solve(residual, solved);
      double norm = KERNEL.dot(residual, solved);
      KERNEL.addScaled(norm / last, direction, solved);
      System.arraycopy(solved, 0, direction, 0, step.length);
      double[] product = DualPoint.take(sweeper, free, here.point, direction, true).change();
      regulariser.add(direction, product, null, sweeper.workers);
      double length = norm / KERNEL.dot(direction, product);
      KERNEL.addScaled(-length, direction, step);
      KERNEL.addScaled(-length, product, residual);
      last = norm;
    }
    free.solve(residual, solved);
    KERNEL.addScaled(-1, solved, step);
    return new Gap(byNewtonStep(here, free, step, 0, diagonal).gap(), Gap.Basis.PROOF);
  }

  private double ridgeGap(double[] gradient) {
    double gap = 0;
    for (int i = 0; i < gradient.length; i++) {
      double l2 = regulariser.l2(i % layout.width());
      gap += l2 > 0 ? gradient[i] * gradient[i] / (2 * l2) : 0;
    }
    return gap;
  }

  /** For a quadratic loss, M says all that a sweep would. */
  private DualPoint fromHessian(FullMass mass, double[] step, double decrease) {
    if (mass.isFactored()) {
      return new DualPoint(mass.stride * decrease, true, false, new double[0]);
    }
    double[] change = mass.times(step);
    Arrays.setAll(change, j -> change[j] - regulariser.l2(j) * step[j]);
    return new DualPoint(mass.stride * Math.abs(KERNEL.dot(step, change)) / 2, true, false, change);
  }

  /** Returns whether {@link #byGradient} is a bound, and not only a forecast of one. */
  boolean isBoundedByGradient() {
    return allPenalised && (sweeper.isQuadratic() || !layout.intercept());
  }

  /**
   * Takes the dual point from a step of the intercepts alone, and reads no rows. That step is exact
   * for a quadratic loss. Columns without a penalty are left out.
   */
  double byGradient(Evaluation here, DiagonalMass diagonal) {
    PenaltyGap penalties = new PenaltyGap(regulariser);
    double divergence = 0;
    double rounding = Rounding.SUM * residualSize(here);
    for (int k = 0; k < layout.outputs(); k++) {
      double intercept = layout.intercept() ? here.gradient[layout.interceptAt(k)] : 0;
      divergence += intercept * intercept / (2 * diagonal.interceptMass());
      for (int j = 0, at = layout.at(k, 0); j < layout.columns(); j++, at++) {
        if (allPenalised || !context.isUnpenalised(j)) {
          double slope = lossSlope(here, j, at) - diagonal.mean(j) * intercept;
          penalties.add(j, here.point[at], slope, rounding * diagonal.scale(j));
        }
      }
    }
    return divergence + penalties.total(here.value);
  }

  /** Returns the gap's first-order part, which shows a far-off point where a loss is linear. */
  double alongThePoint(Evaluation here) {
    double sum = 0;
    for (int i = 0; i < here.point.length; i++) {
      double w = here.point[i];
      sum +=
          Math.abs(w) * Math.max(0, regulariser.violation(i % layout.width(), w, here.gradient[i]));
    }
    return sum;
  }

  private double lossSlope(Evaluation here, int column, int at) {
    return here.gradient[at] - regulariser.l2(column) * here.point[at];
  }

  private double residualSize(Evaluation here) {
    return sweeper.loss.residualSize(here.value);
  }
}
