package dev.dashpot.linear.stop;

import dev.dashpot.linear.mass.DiagonalMass;
import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.FullMass;
import dev.dashpot.linear.mass.MassPolicy;
import dev.dashpot.solver.internal.Evaluator.Evaluation;

/**
 * Takes duality gaps with the full masses of one policy. A proof can cost a sweep and a new mass,
 * so it waits for a forecast that meets the target, and learns from a failure when to try again.
 */
final class Prover {
  /** Above this relative gap, a classifier's steps are seldom short enough for a proof. */
  private static final double PROVABLE = 1e-4;

  /** Above this relative gap, a proof that fails is not worth a new mass: steps will mend it. */
  private static final double OVERDUE = 1e-10;

  /** One for each way to improve a mass: fresh, on more columns, from all rows, and by QR. */
  private static final int MOST_REBUILDS = 4;

  /** After a failure, the decrease need never fall by more than this before the next attempt. */
  private static final double LONGEST_WAIT = 100;

  final MassPolicy policy;
  private final MassPolicy stepping;
  private final FitContext context;
  private final DualityGap duality;
  private final Separation separation;
  private final double[] step;

  /** The last proof's gap over its forecast. */
  private double looseness = 1;

  private double nextProof = Double.POSITIVE_INFINITY;

  Prover(
      FitContext context,
      MassPolicy policy,
      MassPolicy stepping,
      DualityGap duality,
      Separation separation,
      double[] step) {
    this.context = context;
    this.policy = policy;
    this.stepping = stepping;
    this.duality = duality;
    this.separation = separation;
    this.step = step;
  }

  /** Measures with a mass of its own, which the method does not step with, and then proves. */
  Gap measureAndProve(Evaluation here, Target target) {
    if (policy.held() != null && policy.neglected(here) > 0) {
      policy.improve(here, false);
    }
    looseness = 1;
    return prove(here, policy.measure(here, step), target);
  }

  /** Takes a point for which the policy has just measured the step and its decrease. */
  Gap prove(Evaluation here, double decrease, Target target) {
    for (int rebuilds = 0; ; rebuilds++) {
      if (!(policy.current(here) instanceof FullMass mass)) {
        return Gap.forecast(decrease);
      }
      boolean suspicious = separation.isSuspected(decrease);
      Attempt attempt = attempt(here, mass, decrease, target, suspicious);
      if (attempt.gap.basis() == Gap.Basis.UNBOUNDED) {
        return attempt.gap;
      }
      boolean exact =
          (attempt.wantsFresh && suspicious) || (target.stalled() && !attempt.gap.meets(target));
      if ((attempt.wantsFresh || exact)
          && rebuilds < MOST_REBUILDS
          && policy.improve(here, exact)) {
        looseness = 1;
        decrease = policy.measure(here, step);
        continue;
      }
      boolean separable =
          attempt.wantsFresh
              && (suspicious || target.stalled())
              && separation.isShownBy(mass, step, here.point, decrease);
      return separable ? Gap.UNBOUNDED : attempt.gap;
    }
  }

  /** {@code wantsFresh} blames the mass: its step is too long to give a dual point. */
  private record Attempt(Gap gap, boolean wantsFresh) {}

  private Attempt attempt(
      Evaluation here, FullMass mass, double decrease, Target target, boolean suspicious) {
    double modelled = mass.stride * decrease;
    double neglected = policy.neglected(here);
    Gap forecast = Gap.forecast(looseness * modelled + neglected);
    if (policy.isDamped()) {
      return new Attempt(forecast, suspicious);
    }
    // Zeros are exact only once the step would make no more of them.
    boolean settled = target.stalled() || !context.regulariser().pins(here.point, step);
    boolean early = !target.stalled() && !suspicious && forecast.size() > OVERDUE * here.value;
    boolean ripe =
        !early
            || context.sweeper().isQuadratic()
            || decrease <= Math.min(nextProof, PROVABLE * here.value);
    boolean due =
        neglected == 0 && (suspicious || (settled && ripe && target.isMetBy(forecast.size())));
    if (!(due || target.stalled() || duality.isFree(here, mass, step))) {
      return new Attempt(forecast, false);
    }
    DiagonalMass diagonal =
        policy.lastDiagonal() != null ? policy.lastDiagonal() : stepping.lastDiagonal();
    DualityGap.Proof proof = duality.byNewtonStep(here, mass, step, decrease, diagonal);
    if (!proof.dual().isInterior()) {
      // The share falls as the root of the decrease, and the aim is a quarter.
      double share = proof.dual().largestShare();
      nextProof = decrease / Math.max(LONGEST_WAIT, 16 * share * share);
      return new Attempt(Gap.forecast(Math.max(forecast.size(), decrease * share)), !early);
    }
    if (Double.isFinite(proof.gap()) && separation.survives(proof.dual(), mass, here.point)) {
      return new Attempt(Gap.UNBOUNDED, false);
    }
    if (due && modelled > 0) {
      double longest = LONGEST_WAIT * Math.max(1, target.tolerance() * here.value / modelled);
      looseness = Math.min(proof.gap() / modelled, longest);
    }
    return new Attempt(
        new Gap(proof.gap(), settled ? Gap.Basis.PROOF : Gap.Basis.UNSETTLED), false);
  }
}
