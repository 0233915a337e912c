package dev.dashpot.linear.stop;

import dev.dashpot.linear.mass.DiagonalMass;
import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.MassPolicy;
import dev.dashpot.linear.mass.Preconditioner;
import dev.dashpot.solver.GapKind;
import dev.dashpot.solver.Status;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.Evaluator.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Says when a run ends. It has converged when a {@link DualityGap} is within the tolerance. Only
 * where the unpenalised columns are too many to factor does an estimate stand in.
 */
public final class StoppingRule {
  /**
   * Masses are chosen as if the tolerance were at most this. A proof needs short steps whatever the
   * tolerance, and the small samples that would suit a loose one never give them.
   */
  public static final double PLANNED = 1e-8;

  /**
   * An estimate takes the flattest direction to have this share of the diagonal's curvature, as two
   * columns that agree to six digits do. The curvature that a run has seen is only ever too high.
   */
  private static final double FLATTEST = 1e-12;

  /** After a failed proof, the forecast has to fall to between these shares of itself. */
  private static final double LONGEST_WAIT = 0.1;

  private static final double SHORTEST_WAIT = 0.7;

  private final FitContext context;
  private final MassPolicy stepping;
  private final boolean steersMass;
  private final double tolerance;
  private final DualityGap duality;
  private final Separation separation;
  private final double[] step;

  /** With the run's own mass; with a full one that serves only proofs; and at any width. */
  private final Prover own;

  private final Prover full;
  private @Nullable Prover wide;

  private double nextAttempt = Double.POSITIVE_INFINITY;
  private double rescuedAt = Double.POSITIVE_INFINITY;
  private boolean estimated;

  /**
   * With {@code steersMass}, the method steps with the policy's mass, so a better one may end a
   * stall.
   */
  public StoppingRule(
      FitContext context, MassPolicy stepping, boolean steersMass, double tolerance) {
    this.context = context;
    this.stepping = stepping;
    this.steersMass = steersMass;
    this.tolerance = tolerance;
    duality = new DualityGap(context);
    separation = new Separation(context);
    step = new double[context.sweeper().layout.dimension()];
    own = prover(stepping);
    full = prover(MassPolicy.forProof(context, Math.min(tolerance, PLANNED)));
  }

  private Prover prover(MassPolicy policy) {
    return new Prover(context, policy, stepping, duality, separation, step);
  }

  /** {@code floor} is the gap that the rounding of the margins alone would leave. */
  public Verdict check(Evaluation here, boolean stalled, double floor) {
    Target target = Target.of(here.value, tolerance, floor, stalled);
    Preconditioner before = stepping.current(here);
    double decrease = stepping.measure(here, step);
    Gap gap = find(here, decrease, target);
    estimated = gap.basis() == Gap.Basis.ESTIMATE;
    Status status = null;
    if (gap.basis() == Gap.Basis.UNBOUNDED) {
      status = Status.UNBOUNDED;
    } else if (gap.meets(target)) {
      status = Status.CONVERGED;
    } else if (stalled && !rescues(here, before)) {
      status = Status.STALLED;
    }
    return verdict(status, gap, target, decrease);
  }

  private static Verdict verdict(@Nullable Status status, Gap gap, Target target, double distance) {
    GapKind kind = gap.isProved() ? GapKind.BOUND : GapKind.ESTIMATE;
    return new Verdict(status, target.relative(gap.size()), kind, gap.isProved(), distance);
  }

  private Gap find(Evaluation here, double decrease, Target target) {
    if (separation.isComplete(here)) {
      return Gap.UNBOUNDED;
    }
    if (!separation.isPossible() && target.isMetBy(here.value)) {
      // No loss is negative.
      return new Gap(here.value, Gap.Basis.PROOF);
    }
    if (stepping.current(here) instanceof DiagonalMass diagonal) {
      return withDiagonal(diagonal, here, decrease, target);
    }
    return steersMass ? own.prove(here, decrease, target) : whenNear(full, here, decrease, target);
  }

  /** A diagonal proves little by itself, so this takes the cheapest proof that can succeed. */
  private Gap withDiagonal(DiagonalMass diagonal, Evaluation here, double decrease, Target target) {
    if (separation.isolatesAClass(here.point)
        || (!full.policy.mayFactor() && separation.hasOneSidedColumn(decrease, target.stalled()))) {
      return Gap.UNBOUNDED;
    }
    if (!isNear(decrease, target)) {
      return Gap.forecast(decrease);
    }
    double byGradient = duality.byGradient(here, diagonal);
    Gap direct =
        new Gap(byGradient, duality.isBoundedByGradient() ? Gap.Basis.PROOF : Gap.Basis.FORECAST);
    if (direct.meets(target)) {
      return direct;
    }
    // Under a ridge the gradient's own gap falls as fast as the true one, and a few steps will do.
    boolean patient =
        context.regulariser().hasRidge()
            && !target.stalled()
            && !full.policy.findsFullAffordable(here.value);
    if (full.policy.mayFactor() && !patient) {
      Gap gap =
          target.stalled() && steersMass && stepping.improve(here, false)
              ? own.prove(here, stepping.measure(here, step), target)
              : whenNear(full, here, decrease, target);
      if (full.policy.mayFactor() || gap.meets(target)) {
        return gap;
      }
    }
    if (duality.isBoundedByGradient()) {
      return direct;
    }
    wide = wide != null ? wide : prover(MassPolicy.forUnpenalised(context, tolerance));
    return wide.policy.mayFactor()
        ? whenNear(wide, here, Math.max(decrease, byGradient), target)
        : new Gap(decrease / FLATTEST, Gap.Basis.ESTIMATE);
  }

  /** Returns whether a forecast is worth a proof, of convergence or of separation. */
  private boolean isNear(double forecast, Target target) {
    return target.stalled() || target.isMetBy(forecast) || separation.isPlausible(forecast);
  }

  /** Proves with a mass that the method does not step with, and backs off after a failure. */
  private Gap whenNear(Prover prover, Evaluation here, double forecast, Target target) {
    if (!isNear(forecast, target) || (forecast > nextAttempt && !target.stalled())) {
      return Gap.forecast(forecast);
    }
    Gap gap = prover.measureAndProve(here, target);
    double shortfall = target.tolerance() / target.relative(gap.size());
    nextAttempt = forecast * Math.max(LONGEST_WAIT, Math.min(SHORTEST_WAIT, shortfall));
    return gap;
  }

  /**
   * Returns whether a stalled run goes on with a better mass. It must have gained since the last.
   */
  private boolean rescues(Evaluation here, Preconditioner before) {
    boolean gained = here.value < rescuedAt - here.noise;
    rescuedAt = here.value;
    return steersMass
        && gained
        && (!before.equals(stepping.held()) || stepping.improve(here, true));
  }

  /** Returns what can be proved of a point without a pass. */
  public Verdict bound(Evaluation here) {
    DiagonalMass diagonal = stepping.lastDiagonal();
    if (diagonal == null || !duality.isBoundedByGradient()) {
      return Verdict.UNKNOWN;
    }
    Gap gap = new Gap(duality.byGradient(here, diagonal), Gap.Basis.PROOF);
    Verdict verdict = verdict(null, gap, Target.of(here.value, 0, 0, false), gap.size());
    return Double.isFinite(verdict.gap()) ? verdict : Verdict.UNKNOWN;
  }

  /** Returns whether the last point could only be given an estimate. */
  public boolean hasEstimated() {
    return estimated;
  }

  /** Returns the columns of a direction that was found to separate the classes. */
  public List<Integer> separatingColumns() {
    return separation.columns();
  }

  /** Returns the last mass that a proof had for itself, if any. */
  public @Nullable Preconditioner proofMass() {
    return full.policy.held();
  }
}
