package dev.dashpot.linear;

import dev.dashpot.solver.GapKind;
import dev.dashpot.solver.Status;
import dev.dashpot.solver.internal.Landscape.Probe;
import dev.dashpot.solver.internal.Landscape.Verdict;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Says when a run has converged: when F − F* is shown to be within the tolerance, in a way that
 * does not depend on the columns' units or on the mass that the method steps with.
 *
 * <p>Where the Hessian can be factored, the proof is a duality gap. Data too wide for that is
 * judged by the l2 penalty's strong convexity or, lacking one, by an estimate with a wide margin.
 */
final class Judge {
  /**
   * Masses are chosen as if the tolerance were at most this. A proof needs short steps whatever the
   * tolerance, and the small samples that would suit a loose one never give them.
   */
  static final double PLANNED = 1e-8;

  /** Above this relative gap, a classifier's steps are seldom short enough for a proof. */
  private static final double PROVABLE = 1e-4;

  /** Above this relative gap, a proof that fails is not worth a new mass: steps will mend it. */
  private static final double OVERDUE = 1e-10;

  /** The masses that may be built to judge one point. */
  private static final int MOST_REBUILDS = 4;

  private static final double EPSILON = Math.ulp(1.0);

  /** The relative gap that counts as rounding, once progress has ended. */
  private static final double ROUNDING_LEVEL = 256 * EPSILON;

  /** A model's decrease this small, which still moves margins far, suggests separable rows. */
  private static final double SUSPICIOUS = 1e-9;

  /** The least curvature seen is only ever too high. */
  private static final double ESTIMATE_MARGIN = 1000;

  /** After so many steps, one pass to look for separation is a small share. */
  private static final int MANY_STEPS = 100;

  private final Sweeper sweeper;
  private final Regulariser regulariser;
  private final MassPolicy gauge;

  /** Holds a full mass for judging alone, when the method steps with another. */
  private final MassPolicy verifier;

  private final boolean steersMass;
  private final double tolerance;
  private final @Nullable Separation separation;
  private final double[] step;
  private final LeastCurvature leastCurvature;

  private double startValue = Double.NaN;
  private double looseness = 1;
  private double nextVerification = Double.POSITIVE_INFINITY;
  private double nextSuspicion = Double.POSITIVE_INFINITY;
  private double nextProof = Double.POSITIVE_INFINITY;
  private double rescuedAt = Double.POSITIVE_INFINITY;
  private boolean optimumIsFinite;
  private int screenings;

  /** The limits that one call of {@link #judge} works to. */
  private record Goal(double value, double tolerance, double floor, boolean stalled) {
    double relative(double gap) {
      double scale = Math.max(value - gap, tolerance > 0 ? floor / tolerance : 0);
      return gap == 0 ? 0 : scale > 0 ? gap / scale : Double.POSITIVE_INFINITY;
    }

    boolean isMetBy(double gap) {
      return relative(gap) <= tolerance;
    }
  }

  /**
   * A gap, where a negative one means unbounded.
   *
   * @param trusted whether it is enough to end the run
   * @param proved whether it holds however far off the optimum is
   */
  private record Finding(double gap, GapKind kind, boolean trusted, boolean proved) {
    static final Finding UNBOUNDED = new Finding(-1, GapKind.ESTIMATE, true, false);

    static Finding forecast(double gap) {
      return new Finding(gap, GapKind.ESTIMATE, false, false);
    }

    static Finding from(FullCurvature mass, double gap, boolean trusted) {
      GapKind kind = mass.selection.isAll() ? GapKind.BOUND : GapKind.ESTIMATE;
      return mass.isSolved() ? new Finding(gap, kind, trusted, true) : forecast(gap);
    }

    boolean settles(Goal goal) {
      return gap < 0 || (trusted && goal.isMetBy(gap));
    }
  }

  /**
   * With {@code steersMass}, the method steps with the gauge's mass, so a better one may end a
   * stall.
   */
  Judge(
      Setting setting, MassPolicy gauge, boolean steersMass, double tolerance, boolean hasOffsets) {
    sweeper = setting.sweeper();
    regulariser = setting.regulariser();
    this.gauge = gauge;
    this.steersMass = steersMass;
    this.tolerance = tolerance;
    verifier = MassPolicy.forProof(setting, Math.min(tolerance, PLANNED));
    separation =
        sweeper.loss instanceof ClassLoss loss ? new Separation(setting, loss, hasOffsets) : null;
    optimumIsFinite = separation == null || !separation.isPossible();
    step = new double[sweeper.layout.dimension()];
    leastCurvature = new LeastCurvature();
  }

  private Separation separation() {
    return Objects.requireNonNull(separation);
  }

  MassPolicy verifier() {
    return verifier;
  }

  /** {@code floor} is the gap that the rounding of the margins alone would leave. */
  Verdict judge(Probe probe, boolean stalled, double floor) {
    startValue = Double.isNaN(startValue) ? probe.value : startValue;
    Goal goal =
        stalled
            ? new Goal(probe.value, Math.max(tolerance, ROUNDING_LEVEL), 16 * floor, true)
            : new Goal(probe.value, tolerance, floor, false);
    Curvature before = gauge.current(probe);
    double decrease = gauge.measure(probe, step);
    Finding finding;
    if (separation != null && separation.isComplete(probe)) {
      finding = Finding.UNBOUNDED;
    } else if (separation == null && goal.isMetBy(probe.value)) {
      finding = new Finding(probe.value, GapKind.BOUND, true, true);
    } else if (before instanceof DiagonalCurvature diagonal) {
      finding = screen(diagonal, probe, decrease, goal);
    } else if (steersMass) {
      finding = prove(gauge, probe, decrease, goal);
    } else {
      finding = verify(probe, decrease, goal);
    }
    if (finding.gap < 0) {
      return new Verdict(
          Status.UNBOUNDED, Double.POSITIVE_INFINITY, GapKind.ESTIMATE, false, decrease);
    }
    Status status = finding.settles(goal) ? Status.CONVERGED : null;
    if (status == null && stalled && !rescues(probe, before)) {
      status = Status.STALLED;
    }
    return new Verdict(status, goal.relative(finding.gap), finding.kind, finding.proved, decrease);
  }

  /** Returns what the l2 penalty's strong convexity says of a point, which takes no pass. */
  Verdict bound(Probe probe) {
    if (!(gauge.held() instanceof DiagonalCurvature diagonal && acceptsConvexity(probe))
        // Far from the optimum, the estimate needs a diagonal that has followed the run.
        || (estimatesIntercept() && !steersMass)) {
      return Verdict.UNKNOWN;
    }
    Finding finding = byConvexity(diagonal, probe);
    double gap = new Goal(probe.value, 0, 0, false).relative(finding.gap);
    return Double.isFinite(gap) ? new Verdict(null, gap, finding.kind, true, gap) : Verdict.UNKNOWN;
  }

  /** No penalty holds a classifier's intercept, and its curvature can vanish. */
  private boolean estimatesIntercept() {
    return !sweeper.isQuadratic() && sweeper.layout.intercept();
  }

  /** An estimate is not accepted where a proof is cheap. */
  private boolean acceptsConvexity(Probe probe) {
    return optimumIsFinite && !(estimatesIntercept() && verifier.findsFullAffordable(probe.value));
  }

  private Finding byConvexity(DiagonalCurvature diagonal, Probe probe) {
    GapKind kind = sweeper.layout.intercept() ? GapKind.ESTIMATE : GapKind.BOUND;
    return new Finding(
        diagonal.convexityGap(probe, interceptCurvatures(diagonal, probe)), kind, true, true);
  }

  /**
   * A classifier's diagonal can overstate these by any factor. It may date from the start, while
   * curvature fades with the loss. And it is a mean over the classes, while a class has no more
   * curvature at the optimum than its share of the weight.
   */
  private double[] interceptCurvatures(DiagonalCurvature diagonal, Probe probe) {
    double[] curvatures = new double[sweeper.layout.outputs()];
    if (sweeper.isQuadratic()) {
      Arrays.fill(curvatures, diagonal.interceptMass());
      return curvatures;
    }
    double[] shares =
        Arrays.stream(sweeper.census.classWeights).map(w -> w / sweeper.census.weight()).toArray();
    // The mean curvature of a model that has only intercepts.
    double most =
        curvatures.length == 1
            ? shares[0] * shares[1]
            : Arrays.stream(shares).map(p -> p * (1 - p)).sum() / (shares.length - 1);
    double mean = Math.min(most, diagonal.interceptMass() * gauge.shareLeft(probe.value));
    Arrays.setAll(curvatures, k -> mean * Math.min(1, shares[k] / most));
    return curvatures;
  }

  /**
   * Returns whether a stalled run should go on with a better mass. It must have gained since the
   * last.
   */
  private boolean rescues(Probe probe, Curvature before) {
    boolean gained = probe.value < rescuedAt - probe.noise;
    rescuedAt = probe.value;
    return steersMass && gained && (!before.equals(gauge.held()) || gauge.improve(probe, true));
  }

  private Finding screen(DiagonalCurvature diagonal, Probe probe, double decrease, Goal goal) {
    boolean mayFactor = verifier.mayFactor();
    if (!mayFactor) {
      leastCurvature.observe(diagonal, probe);
    }
    if (!optimumIsFinite
        && !mayFactor
        && (decrease <= 1e-6 * startValue || goal.stalled || ++screenings > MANY_STEPS)
        && separation().hasOneSidedColumn()) {
      return Finding.UNBOUNDED;
    }
    if (!goal.stalled && !isNear(decrease, goal)) {
      return Finding.forecast(decrease);
    }
    Finding strong = byConvexity(diagonal, probe);
    double convexity = strong.gap;
    if (goal.isMetBy(convexity) && acceptsConvexity(probe)) {
      return strong;
    }
    boolean hopeful = Double.isFinite(convexity) && !goal.stalled && regulariser.hasRidge();
    if (mayFactor && (!hopeful || verifier.findsFullAffordable(probe.value))) {
      return goal.stalled && steersMass && gauge.improve(probe, false)
          ? prove(gauge, probe, gauge.measure(probe, step), goal)
          : verify(probe, decrease, goal);
    }
    if (hopeful) {
      return Finding.forecast(convexity);
    }
    return new Finding(
        decrease == 0
            ? 0
            : Math.min(convexity, ESTIMATE_MARGIN * decrease / leastCurvature.value()),
        GapKind.ESTIMATE,
        true,
        false);
  }

  /**
   * Returns whether a forecast is small enough to be worth a proof, of convergence or of
   * separation.
   */
  private boolean isNear(double forecast, Goal goal) {
    return goal.isMetBy(forecast) || (!optimumIsFinite && forecast <= SUSPICIOUS * startValue);
  }

  /** Proves with a mass of the judge's own, and after a failure waits for the screen to fall. */
  private Finding verify(Probe probe, double screened, Goal goal) {
    if (!goal.stalled && !(isNear(screened, goal) && screened <= nextVerification)) {
      return Finding.forecast(screened);
    }
    if (verifier.held() != null && verifier.neglected(probe) > 0) {
      verifier.improve(probe, false);
    }
    Finding finding = prove(verifier, probe, verifier.measure(probe, step), goal);
    nextVerification =
        screened * Math.max(0.1, Math.min(0.7, goal.tolerance / goal.relative(finding.gap)));
    return finding;
  }

  private Finding prove(MassPolicy policy, Probe probe, double decrease, Goal goal) {
    return prove(policy, probe, decrease, goal, MOST_REBUILDS);
  }

  private Finding prove(MassPolicy policy, Probe probe, double decrease, Goal goal, int rebuilds) {
    if (!(policy.current(probe) instanceof FullCurvature mass)) {
      return Finding.forecast(decrease);
    }
    double neglected = policy.neglected(probe);
    // Zeros are exact only once the step would make no more of them.
    boolean settled = mass.isSolved() && (goal.stalled || !regulariser.pins(probe.point, step));
    double gap = mass.stride * decrease;
    Finding finding = Finding.forecast(looseness * gap + neglected);
    boolean suspicious =
        !optimumIsFinite && decrease <= Math.min(SUSPICIOUS * startValue, nextSuspicion);
    boolean wantsFresh = false;
    boolean early = !goal.stalled && !suspicious && finding.gap > OVERDUE * probe.value;
    boolean ripe = !early || decrease <= Math.min(nextProof, PROVABLE * probe.value);
    boolean whole = neglected == 0 && (goal.stalled || policy.covers(probe, gap));
    if (policy.isDamped()) {
      wantsFresh = suspicious;
    } else if (whole && !(sweeper.loss instanceof ClassLoss)) {
      finding = Finding.from(mass, gap, settled);
    } else if ((whole || (suspicious && neglected == 0))
        && sweeper.loss instanceof ClassLoss loss
        && (goal.stalled || suspicious || (settled && ripe && goal.isMetBy(finding.gap)))) {
      Certificate certificate = Certificate.take(sweeper, loss, mass, probe.point, step);
      if (certificate.holds()) {
        // The proof of a finite optimum does not cover rows that rounding has lost.
        boolean inDoubt = !optimumIsFinite && (mass.isFromQr() || certificate.underflows());
        if (inDoubt && separation().isReachedAt(mass, probe.point)) {
          return Finding.UNBOUNDED;
        }
        optimumIsFinite |= mass.isSolved();
        double bound = certificate.divergence() + decrease + regulariser.offCentre(probe.point);
        finding = whole ? Finding.from(mass, bound, settled) : Finding.forecast(bound);
        looseness = gap > 0 ? finding.gap / gap : 1;
      } else {
        wantsFresh = !early;
        nextProof = decrease / Math.max(100, 16 * certificate.strain() * certificate.strain());
        finding = Finding.forecast(Math.max(finding.gap, decrease * certificate.strain()));
      }
    }
    boolean exact = (wantsFresh && suspicious) || (goal.stalled && !finding.settles(goal));
    if ((wantsFresh || exact) && rebuilds > 0 && policy.improve(probe, exact)) {
      looseness = 1;
      return prove(policy, probe, policy.measure(probe, step), goal, rebuilds - 1);
    }
    if (wantsFresh && (suspicious || goal.stalled) && !optimumIsFinite) {
      nextSuspicion = decrease / 10;
      if (separation().isAlong(mass, step) || separation().isReachedAt(mass, probe.point)) {
        return Finding.UNBOUNDED;
      }
    }
    return finding;
  }
}
