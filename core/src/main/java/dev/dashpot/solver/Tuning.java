package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.StructuredObjective.Parts;
import dev.dashpot.solver.schedules.Chebyshev;
import dev.dashpot.solver.schedules.ClosedForm;
import dev.dashpot.solver.schedules.Restart;
import java.util.Objects;

/** The L and μ of a momentum method: the caller's, or estimated and corrected along the way. */
final class Tuning {
  /** Each retreat in a row raises L by a larger power of 2, so these span the range of doubles. */
  static final int MOST_RETREATS = 40;

  /** Estimates approach L from below and μ from above, so each is moved by this factor. */
  private static final double MARGIN = 1.05;

  /** Where a correction of μ costs a new start, it goes this far past the curvature met. */
  private static final double BOLD_MARGIN = 1.5;

  /** Lanczos iteration ends here, if it has not settled. */
  private static final int LANCZOS_STEPS = 30;

  /** A relative change that counts as none, being well within the margin. */
  private static final double SETTLED = 0.01;

  /** How far above its start, as a multiple, the value of a convergent method may go. */
  private static final double OVERSHOOT = 1e3;

  /** Steps without a gain that end a run, and those allowed for each √κ while it swings. */
  private static final double PATIENCE = 50;

  private static final double SWING_PATIENCE = 20;

  private final Parts parts;
  private final Settings settings;
  final Schedule schedule;

  /** Whether L follows the curvature down as well as up. */
  final boolean adapts;

  private final boolean usesLipschitz;
  private final boolean learnsLipschitz;
  private final boolean learnsMu;
  private final ChebyshevWatch watch = new ChebyshevWatch();
  private boolean estimated;
  private double mu = 1;
  double lipschitz = 1;
  Stepper stepper;

  Tuning(Parts parts, Settings settings) {
    this.parts = parts;
    this.settings = settings;
    schedule = Objects.requireNonNull(settings.schedule);
    adapts = schedule instanceof Restart;
    usesLipschitz = Double.isNaN(settings.stepSize) || schedule.needsMu();
    learnsLipschitz = usesLipschitz && (Double.isNaN(settings.lipschitz) || adapts);
    learnsMu = Double.isNaN(settings.mu) && schedule.needsMu();
    stepper = new Stepper(schedule, lipschitz, mu);
  }

  /** Returns what the steps were made from, which is nothing before the first estimate. */
  Spectrum used() {
    boolean known = estimated && usesLipschitz;
    return new Spectrum(
        known && schedule.needsMu() ? mu : Double.NaN, known ? lipschitz : Double.NaN);
  }

  boolean learns() {
    return learnsLipschitz || learnsMu;
  }

  /** Starts afresh in the metric of a new mass. */
  void estimate(Mass mass, Evaluation probe) {
    if (!usesLipschitz) {
      set(1 / settings.stepSize, 0);
      return;
    }
    boolean lacksLipschitz = Double.isNaN(settings.lipschitz);
    Spectrum found = new Spectrum(1, 1);
    if ((lacksLipschitz || learnsMu) && !parts.masses().isHessian()) {
      int steps = adapts ? Lanczos.FEWEST_STEPS : LANCZOS_STEPS;
      found = Lanczos.estimate(parts.evaluator(), mass, probe, steps, SETTLED, learnsMu);
      found = new Spectrum(found.least() / MARGIN, found.greatest() * MARGIN);
    }
    double greatest = found.greatest() > 0 ? found.greatest() : guess(mass, probe);
    double least = found.least() > 0 ? found.least() : greatest;
    set(
        lacksLipschitz ? greatest : settings.lipschitz,
        Double.isNaN(settings.mu) ? least : settings.mu);
  }

  /** Where f shows no curvature, the step that would take it to 0 is a length free of units. */
  private static double guess(Mass mass, Evaluation probe) {
    double[] direction = new double[probe.gradient.length];
    mass.solve(probe.gradient, direction);
    double guess = KERNEL.dot(probe.gradient, direction) / Math.abs(probe.value);
    return guess > 0 && Double.isFinite(guess) ? guess : 1;
  }

  /**
   * Backtracking (Beck and Teboulle, 2009). After the value rose, it raises an estimated L if that
   * is to blame, and says whether to go back.
   *
   * @param bentDown whether f is not convex along the step, so that its secant says nothing
   */
  boolean retreats(double curvature, boolean overflowed, boolean bentDown, int failures) {
    boolean blamed = overflowed ? settings.timeStep <= 1 : curvature > lipschitz || bentDown;
    if (!learnsLipschitz || !blamed || !Double.isNaN(settings.stepSize)) {
      return false;
    }
    double raised = Math.scalb(lipschitz, failures + 1);
    // Where f is not convex the estimate of μ means nothing, and the damping stays as it was.
    set(raised, bentDown && learnsMu ? mu * raised / lipschitz : mu);
    return true;
  }

  /**
   * Takes account of the last secant, whose curvature is NaN if it was too short to show any.
   * Returns whether the schedule has to start again.
   */
  boolean learn(double curvature, Secant secant) {
    if (!(curvature > 0 && Double.isFinite(curvature))) {
      // Steps that short would otherwise keep L high for good.
      boolean lengthens = adapts && parts.masses().proximal() == null;
      set(lengthens && secant.wasLevel(SETTLED) ? lipschitz / 2 : lipschitz, mu);
      return false;
    }
    double greatest = lipschitz;
    if (adapts) {
      // A secant sees only the directions now in motion, so a low one is trusted slowly.
      greatest = Math.max(curvature, lipschitz / MARGIN);
    } else if (learnsLipschitz && curvature > lipschitz) {
      // Where f is not convex a secant can be far above L, and this L never falls again.
      greatest = MARGIN * Math.min(curvature, 2 * lipschitz);
    }

    boolean startsAgain = schedule instanceof Chebyshev;
    double met =
        startsAgain ? Math.min(curvature, watch.least(secant.norm(), lipschitz, mu)) : curvature;
    double least = met >= mu ? mu : startsAgain ? met / BOLD_MARGIN : met;
    Stepper before = stepper;
    set(greatest, learnsMu ? Math.max(least, Rounding.EPSILON * greatest) : mu);
    return startsAgain && stepper != before;
  }

  /** Notes that the method is at rest, where the secant has just arrived. */
  void rested(Secant secant) {
    if (schedule instanceof Chebyshev) {
      watch.start(secant.norm());
    }
  }

  private void set(double greatest, double least) {
    double newLipschitz = Double.isNaN(settings.mu) ? greatest : Math.max(greatest, settings.mu);
    double newMu = Math.min(least, newLipschitz);
    // A new stepper has to replay its schedule.
    if (!estimated || newLipschitz != lipschitz || newMu != mu) {
      lipschitz = newLipschitz;
      mu = newMu;
      stepper = new Stepper(schedule, lipschitz, learnsMu || !Double.isNaN(settings.mu) ? mu : 0);
    }
    estimated = true;
  }

  /** Returns how far above its start, as a multiple, a convergent run's value may swing. */
  double overshoot() {
    boolean swings = !(schedule instanceof ClosedForm form) || form.overshoots();
    boolean knowsCondition = schedule.needsMu() && !learnsMu && !settings.isHandTuned();
    return OVERSHOOT * (!swings ? 1 : knowsCondition ? lipschitz / mu : 1 / Rounding.EPSILON);
  }

  /** Returns steps enough for a few swings of the slowest mode. */
  double period(boolean swinging) {
    double byCondition = schedule.needsMu() ? Math.sqrt(lipschitz / mu) : 0;
    double byMomentum = Math.abs(settings.momentum) < 1 ? 1 / (1 - Math.abs(settings.momentum)) : 0;
    double swings = swinging ? SWING_PATIENCE * Math.max(byCondition, byMomentum) : 0;
    double least = parts.masses().isHessian() ? Search.NEWTON_PATIENCE : PATIENCE;
    return (least + swings) / Math.min(1, settings.timeStep);
  }
}
