package dev.dashpot.linear.stop;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.linear.mass.DiagonalMass;
import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.FullMass;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Layout;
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
  /**
   * A bound, which is infinite unless the dual point that it came from is interior and feasible.
   */
  record Proof(double gap, DualPoint dual) {}

  private final Sweeper sweeper;
  private final Layout layout;
  private final Regulariser regulariser;
  private final FitContext context;
  private final boolean allPenalised;

  DualityGap(FitContext context) {
    this.context = context;
    sweeper = context.sweeper();
    layout = sweeper.layout;
    regulariser = context.regulariser();
    allPenalised = Layout.where(layout.columns(), context::isUnpenalised).length == 0;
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

  private double lossSlope(Evaluation here, int column, int at) {
    return here.gradient[at] - regulariser.l2(column) * here.point[at];
  }

  private double residualSize(Evaluation here) {
    return sweeper.loss.residualSize(here.value);
  }
}
