package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.StructuredObjective.Parts;

/** The L and μ of a momentum method: the caller's, or estimated and corrected along the way. */
final class Tuning {
  /** Each retreat in a row raises L by a larger power of 2, so these span the range of doubles. */
  static final int MOST_RETREATS = 40;

  /** Estimates approach L from below and μ from above, so each is moved by this factor. */
  private static final double MARGIN = 1.05;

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
  private final Solver.Settings settings;
  private final Method method;
  private final boolean learnsLipschitz;
  private final boolean learnsMu;
  private double mu = 1;
  double lipschitz = 1;
  Stepper stepper;

  Tuning(Parts parts, Solver.Settings settings) {
    this.parts = parts;
    this.settings = settings;
    method = settings.runs;
    learnsLipschitz = Double.isNaN(settings.lipschitz) || method == Method.RESTART;
    learnsMu = Double.isNaN(settings.mu) && method.needsMu();
    stepper = new Stepper(method, lipschitz, mu, settings.timeStep);
  }

  boolean learns() {
    return learnsLipschitz || learnsMu;
  }

  /** Starts afresh in the metric of a new mass. */
  void estimate(Mass mass, Evaluation probe) {
    boolean lacksLipschitz = Double.isNaN(settings.lipschitz);
    Spectrum found = new Spectrum(1, 1);
    if ((lacksLipschitz || learnsMu) && !parts.masses().isHessian()) {
      int steps = method == Method.RESTART ? Lanczos.FEWEST_STEPS : LANCZOS_STEPS;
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
    if (!learnsLipschitz || !blamed) {
      return false;
    }
    double raised = Math.scalb(lipschitz, failures + 1);
    // Where f is not convex the estimate of μ means nothing, and the damping stays as it was.
    set(raised, bentDown && learnsMu ? mu * raised / lipschitz : mu);
    return true;
  }

  /** Takes account of the last secant, whose curvature is NaN if it was too short to show any. */
  void learn(double curvature, Secant secant) {
    if (!(curvature > 0 && Double.isFinite(curvature))) {
      // Steps that short would otherwise keep L high for good.
      boolean lengthens = method == Method.RESTART && parts.masses().proximal() == null;
      set(lengthens && secant.wasLevel(SETTLED) ? lipschitz / 2 : lipschitz, mu);
      return;
    }
    double greatest = lipschitz;
    if (method == Method.RESTART) {
      // A secant sees only the directions now in motion, so a low one is trusted slowly.
      greatest = Math.max(curvature, lipschitz / MARGIN);
    } else if (learnsLipschitz && curvature > lipschitz) {
      // Where f is not convex a secant can be far above L, and this L never falls again.
      greatest = MARGIN * Math.min(curvature, 2 * lipschitz);
    }

    set(greatest, learnsMu ? Math.max(Math.min(mu, curvature), Rounding.EPSILON * greatest) : mu);
  }

  private void set(double greatest, double least) {
    lipschitz = Double.isNaN(settings.mu) ? greatest : Math.max(greatest, settings.mu);
    mu = Math.min(least, lipschitz);
    stepper = new Stepper(method, lipschitz, mu, settings.timeStep);
  }

  /** Returns how far above its start, as a multiple, a convergent run's value may swing. */
  double overshoot() {
    boolean swings = method == Method.HEAVY_BALL || method == Method.TRIPLE_MOMENTUM;
    return OVERSHOOT * (!swings ? 1 : learnsMu ? 1 / Rounding.EPSILON : lipschitz / mu);
  }

  /** Returns steps enough for a few swings of the slowest mode. */
  double period(boolean swinging) {
    double swings = swinging && method.needsMu() ? SWING_PATIENCE * Math.sqrt(lipschitz / mu) : 0;
    double least = parts.masses().isHessian() ? Search.NEWTON_PATIENCE : PATIENCE;
    return (least + swings) / Math.min(1, settings.timeStep);
  }
}
