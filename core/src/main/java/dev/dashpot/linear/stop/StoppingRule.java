package dev.dashpot.linear.stop;

import dev.dashpot.linear.mass.DiagonalMass;
import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.FullMass;
import dev.dashpot.linear.mass.MassBuilder.Scope;
import dev.dashpot.linear.mass.MassPolicy;
import dev.dashpot.linear.mass.Preconditioner;
import dev.dashpot.solver.Mass;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Status;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.StoppingTest;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Says when a run ends. It has converged when a {@link DualityGap} is within the tolerance. Only
 * where the unpenalised columns are too many to factor does an estimate stand in.
 */
public final class StoppingRule implements StoppingTest {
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

  private final FitContext context;
  private final MassPolicy stepping;
  private final boolean steersMass;
  private final double tolerance;
  private final DualityGap duality;
  private final Separation separation;

  private final Prover prover;

  /** Masses that serve only proofs: on all columns or a working set, and on the free ones. */
  private final MassPolicy full;

  private @Nullable MassPolicy wide;
  private double rescuedAt = Double.POSITIVE_INFINITY;
  private boolean estimated;
  private int checks;

  /** With {@code steersMass}, the method steps with the policy's mass, which may be bettered. */
  public StoppingRule(
      FitContext context, MassPolicy stepping, boolean steersMass, double tolerance) {
    this.context = context;
    this.stepping = stepping;
    this.steersMass = steersMass;
    this.tolerance = tolerance;
    prover = new Prover(context, stepping);
    duality = prover.duality;
    separation = prover.separation;
    full = new MassPolicy(context, MassKind.FULL, Math.min(tolerance, PLANNED), Scope.WORKING_SET);
  }

  @Override
  public Verdict check(Evaluation here, boolean stalled) {
    Target target = Target.of(here.value, tolerance, here.floor, stalled);
    checks++;
    Preconditioner before = stepping.current(here);
    double decrease = stepping.measure(here);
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
    double relative = target.relative(gap.size());
    return new Verdict(status, relative, gap.isProved() && Double.isFinite(relative), decrease);
  }

  private Gap find(Evaluation here, double decrease, Target target) {
    boolean near = prover.isNear(decrease, target);
    if (separation.isComplete(here)
        || separation.isShownWithoutFactor(here.point, full.builder.mayFactor(), near)) {
      return Gap.UNBOUNDED;
    }
    if (!separation.isPossible() && target.isMetBy(here.value)) {
      // No loss is negative.
      return new Gap(here.value, Gap.Basis.PROOF);
    }
    if (stepping.current(here) instanceof DiagonalMass diagonal) {
      return near ? withDiagonal(diagonal, here, decrease, target) : Gap.forecast(decrease);
    }
    return steersMass
        ? prover.prove(stepping, here, decrease, target)
        : prover.withOtherMass(full, here, decrease, target);
  }

  /** A diagonal proves little by itself, so this takes the cheapest proof that can succeed. */
  private Gap withDiagonal(DiagonalMass diagonal, Evaluation here, double decrease, Target target) {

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
            && !full.builder.findsFullAffordable(here.value);
    if (full.builder.mayFactor() && !patient) {

      Gap gap = prover.withOtherMass(full, here, decrease, target);
      if (full.builder.mayFactor() || gap.meets(target)) {
        return gap;
      }
    }
    boolean polishes =
        target.stalled() && context.regulariser().isSmooth() && context.regulariser().hasRidge();
    if (duality.isBoundedByGradient() && !polishes) {
      return direct;
    }
    wide =
        wide != null ? wide : new MassPolicy(context, MassKind.FULL, tolerance, Scope.UNPENALISED);
    if (!wide.builder.mayFactor()) {
      Gap estimate = new Gap(decrease / FLATTEST + duality.alongThePoint(here), Gap.Basis.ESTIMATE);
      boolean doubted = estimate.meets(target) && separation.mayHide(here.point);
      return doubted ? Gap.forecast(estimate.size()) : estimate;
    }
    Gap gap = prover.withOtherMass(wide, here, Math.max(decrease, byGradient), target);
    if (polishes && gap.isProved() && !gap.meets(target) && wide.held() instanceof FullMass free) {
      // It may take as many steps as the run has.
      Mass mass = stepping.builder.refined(diagonal);
      Gap polished = duality.byConjugateGradients(here, free, mass, diagonal, target, checks);
      return polished.size() < gap.size() ? polished : gap;
    }
    return gap;
  }

  /** Returns whether a stalled run, if it has gained since the last, goes on with a better mass. */
  private boolean rescues(Evaluation here, Preconditioner before) {
    boolean gained = here.value < rescuedAt - here.noise;
    rescuedAt = here.value;
    return steersMass
        && gained
        && (!before.equals(stepping.held()) || stepping.improve(here, true));
  }

  @Override
  public Verdict bound(Evaluation here) {
    DiagonalMass diagonal = stepping.builder.lastDiagonal();
    if (diagonal == null || !duality.isBoundedByGradient()) {
      return Verdict.UNKNOWN;
    }
    double gap = duality.byGradient(here, diagonal);
    double relative = Target.of(here.value, 0, 0, false).relative(gap);
    return Double.isFinite(relative) ? new Verdict(null, relative, true, gap) : Verdict.UNKNOWN;
  }

  /** Returns whether the last point could only be given an estimate. */
  public boolean hasEstimated() {
    return estimated;
  }

  /** Returns whether a column is part of a direction that was found to separate the classes. */
  public boolean separates(int column) {
    return separation.columns.get(column);
  }

  /** Returns the columns that the last full mass found to depend on others. */
  public BitSet dependentColumns() {
    Preconditioner last = stepping.held() instanceof FullMass own ? own : full.held();
    return last instanceof FullMass mass ? mass.dependentColumns() : new BitSet();
  }
}
