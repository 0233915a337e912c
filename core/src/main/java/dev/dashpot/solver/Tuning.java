package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Evaluator.Evaluation;

/**
 * The L and μ of a momentum method: the caller's, or estimated and then corrected along the way.
 */
final class Tuning {
  /** Each retreat in a row raises L by a larger factor, so these span the range of doubles. */
  static final int MOST_RETREATS = 40;

  /** Lanczos approaches L from below. */
  private static final double MARGIN = 1.05;

  private static final int LANCZOS_STEPS = 30;

  /** A secant sees only the directions now in motion, so restart trusts a low one slowly. */
  private static final double SLOW_FALL = 0.95;

  private static final double LEAST_RATIO = 1e-16;

  private final Evaluator evaluator;
  private final Solver.Settings settings;
  private final Method method;
  private final boolean learnsLipschitz;
  private final boolean learnsMu;
  private double lipschitz = 1;
  private double mu = 1;
  private Stepper stepper;

  Tuning(Evaluator evaluator, Solver.Settings settings) {
    this.evaluator = evaluator;
    this.settings = settings;
    method = evaluator.method();
    learnsLipschitz = Double.isNaN(settings.lipschitz) || method == Method.RESTART;
    learnsMu = Double.isNaN(settings.mu) && method.needsMu();
    stepper = new Stepper(method, lipschitz, mu, settings.timeStep);
  }

  boolean learns() {
    return learnsLipschitz || learnsMu;
  }

  Stepper stepper() {
    return stepper;
  }

  double lipschitz() {
    return lipschitz;
  }

  /** Starts afresh in the metric of a new mass. */
  void estimate(Mass mass, Evaluation probe) {
    boolean lacksLipschitz = Double.isNaN(settings.lipschitz);
    Spectrum spectrum = new Spectrum(1, 1);
    double margin = 1;
    if ((lacksLipschitz || learnsMu) && !evaluator.massIsHessian()) {
      int steps = method == Method.RESTART ? 3 : LANCZOS_STEPS;
      spectrum = new Lanczos(evaluator, mass, probe).estimate(steps, 0.01, learnsMu);
      margin = MARGIN;
    }
    double greatest = spectrum.greatest() > 0 ? margin * spectrum.greatest() : guess(mass, probe);
    double least = spectrum.least() > 0 ? spectrum.least() / margin : 1e-4 * greatest;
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
   * A new Hessian resets L, so restart cannot learn from a bad step later: it must not take one.
   */
  private boolean onlyDescends() {
    return method == Method.RESTART && evaluator.massIsHessian();
  }

  /**
   * After the value rose: raises an estimated L if it is to blame, and says whether to go back.
   *
   * @param bentDown whether f is not convex along the step, so that its secant says nothing
   */
  boolean retreats(
      double curvature, boolean overflowed, boolean bentDown, boolean atRest, int failures) {
    boolean blamed =
        overflowed
            ? settings.timeStep <= 1
            : curvature > lipschitz || bentDown || (atRest && onlyDescends());
    if (!learnsLipschitz || !blamed) {
      return onlyDescends();
    }
    double least = Math.scalb(lipschitz, failures + 1);
    double raised =
        overflowed ? 8 * least : curvature > least ? Math.min(curvature, 100 * least) : least;
    // Where f is not convex the estimate of μ means nothing, and the damping stays as it was.
    set(raised, bentDown && learnsMu ? mu * raised / lipschitz : mu);
    return true;
  }

  /** Takes account of a secant's curvature. {@code atRest} says that no momentum was involved. */
  void learn(double curvature, boolean atRest) {
    if (!(curvature > 0 && Double.isFinite(curvature))) {
      return;
    }
    double greatest = lipschitz;
    if (method == Method.RESTART) {
      greatest =
          Math.max(curvature, lipschitz * (atRest && evaluator.massIsHessian() ? 0.5 : SLOW_FALL));
    } else if (learnsLipschitz && curvature > lipschitz) {
      // Where f is not convex a secant can be far above L, and this L never falls again.
      greatest = MARGIN * Math.min(curvature, 2 * lipschitz);
    }
    set(greatest, learnsMu ? Math.max(Math.min(mu, curvature), LEAST_RATIO * greatest) : mu);
  }

  /** After a step too short to show any curvature, which would otherwise keep L high for good. */
  void lengthen() {
    set(lipschitz / 2, mu);
  }

  private void set(double greatest, double least) {
    lipschitz = Double.isNaN(settings.mu) ? greatest : Math.max(greatest, settings.mu);
    mu = Math.min(least, lipschitz);
    stepper = new Stepper(method, lipschitz, mu, settings.timeStep);
  }

  /** Returns how far above its start, as a multiple, a convergent run's value may swing. */
  double overshoot() {
    boolean swings = method == Method.HEAVY_BALL || method == Method.TRIPLE_MOMENTUM;
    return !swings ? 1e3 : learnsMu ? 1e3 / LEAST_RATIO : 1e3 * lipschitz / mu;
  }

  /** Returns steps enough for a few swings of the slowest mode. */
  double period(boolean swinging) {
    double swings = swinging && method.needsMu() ? 20 * Math.sqrt(lipschitz / mu) : 0;
    return ((evaluator.massIsHessian() ? 5 : 50) + swings) / Math.min(1, settings.timeStep);
  }
}
