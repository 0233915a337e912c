package dev.dashpot.linear.stop;

import dev.dashpot.linear.mass.DiagonalMass;
import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.FullMass;
import dev.dashpot.linear.mass.MassPolicy;
import dev.dashpot.solver.internal.Evaluator.Evaluation;

/**
 * Takes duality gaps with the full masses of a policy. A proof can cost a sweep and a new mass, so
 * it waits for a forecast that meets the target, and after a failure for a lower one.
 */
final class Prover {
  /** Above this relative gap, a classifier's steps are seldom short enough for a proof. */
  private static final double PROVABLE = Math.sqrt(StoppingRule.PLANNED);

  /** One for each way to better a mass: fresh, on more columns, from all rows, and by QR. */
  private static final int MOST_REBUILDS = 4;

  /** After a failure, the forecast has to halve, and need never fall below this share of itself. */
  private static final double LONGEST_WAIT = 0.01;

  private final FitContext context;
  private final MassPolicy stepping;
  final DualityGap duality;
  final Separation separation;

  /** The decreases to wait for, after a step too long for a dual point, and after a suspicion. */
  private double nextTrial = Double.POSITIVE_INFINITY;

  private double nextSuspicion = Double.POSITIVE_INFINITY;

  /** The method's forecast to wait for, after another mass than its own has failed. */
  private double nextAttempt = Double.POSITIVE_INFINITY;

  Prover(FitContext context, MassPolicy stepping) {
    this.context = context;
    this.stepping = stepping;
    separation = new Separation(context);
    duality = new DualityGap(context, separation.allPenalised);
  }

  /** Returns whether a forecast is worth a proof, of convergence or of separation. */
  boolean isNear(double forecast, Target target) {
    return target.stalled() || target.isMetBy(forecast) || separation.isSuspected(forecast);
  }

  /** Proves with a mass that serves only proofs, once the method's own forecast is near. */
  Gap withOtherMass(MassPolicy policy, Evaluation here, double forecast, Target target) {
    if (!isNear(forecast, target) || (forecast > nextAttempt && !target.stalled())) {
      return Gap.forecast(forecast);
    }
    if (policy.neglected(here) > 0) {
      policy.improve(here, false);
    }
    Gap gap = prove(policy, here, policy.measure(here), target);
    double shortfall = target.tolerance() / target.relative(gap.size());
    nextAttempt = forecast * Math.max(LONGEST_WAIT, Math.min(0.5, shortfall));
    return gap;
  }

  /** Takes a point at which the policy has just measured this decrease. */
  Gap prove(MassPolicy policy, Evaluation here, double decrease, Target target) {
    for (int rebuilds = 0; policy.current(here) instanceof FullMass mass; rebuilds++) {
      boolean suspicious = separation.isSuspected(decrease) && decrease <= nextSuspicion;
      double neglected = policy.neglected(here);
      Gap gap = Gap.forecast(mass.stride * decrease + neglected);
      // Zeros are exact only once the step would make no more of them.
      boolean settled = target.stalled() || !context.regulariser().pins(here.point, policy.step);
      boolean ripe = context.sweeper().isQuadratic() || decrease <= PROVABLE * here.value;
      boolean met = settled && ripe && decrease <= nextTrial && target.isMetBy(gap.size());
      boolean due = neglected == 0 && (suspicious || met);
      if (!(due || target.stalled() || duality.isFree(here, mass, policy.step))) {
        return gap;
      }
      DiagonalMass own = policy.builder.lastDiagonal();
      DiagonalMass diagonal = own != null ? own : stepping.builder.lastDiagonal();
      DualityGap.Proof proof = duality.byNewtonStep(here, mass, policy.step, decrease, diagonal);
      if (Double.isFinite(proof.gap()) && separation.survives(proof.dual(), mass, here.point)) {
        return Gap.UNBOUNDED;
      }
      gap = new Gap(proof.gap(), settled ? Gap.Basis.PROOF : Gap.Basis.UNSETTLED);
      // Early on, steps will mend one that is too long. Later the mass is to blame.
      boolean overdue = decrease <= LONGEST_WAIT * StoppingRule.PLANNED * here.value;
      boolean late = target.stalled() || suspicious || overdue;
      boolean stale = late && !proof.dual().isInterior();
      boolean exact = (stale && suspicious) || (target.stalled() && !gap.meets(target));
      if (!((stale || exact) && rebuilds < MOST_REBUILDS && policy.improve(here, exact))) {
        nextTrial = proof.dual().isInterior() ? nextTrial : LONGEST_WAIT * decrease;
        nextSuspicion = suspicious ? LONGEST_WAIT * decrease : nextSuspicion;
        boolean separable = stale && exact && separation.isShownBy(mass, policy.step, here.point);
        return separable ? Gap.UNBOUNDED : gap;
      }
      decrease = policy.measure(here);
    }
    return Gap.forecast(decrease);
  }
}
