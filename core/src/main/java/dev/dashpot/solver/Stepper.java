package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;
import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.solver.internal.Checks;

/**
 * A momentum method for a pipeline that owns its loop. It is immutable and safe to share: the state
 * is the caller's arrays and step number.
 *
 * <pre>{@code
 * double[] ahead = position.clone();              // the velocity starts at 0
 * for (long k = 0; k < steps; k++) {
 *   f.evaluate(ahead, gradient);
 *   stepper.step(k, position, velocity, gradient, ahead);
 * }
 * }</pre>
 *
 * <p>With a {@link Mass} M, pass M⁻¹∇f as the gradient, and measure L and μ against M.
 */
public final class Stepper {
  private final Method method;
  private final double lipschitz;
  private final double mu;
  private final double timeStep;

  /** √(μ/L), which is 1/√κ and stays finite at μ = 0. */
  private final double root;

  Stepper(Method method, double lipschitz, double mu, double timeStep) {
    this.method = method;
    this.lipschitz = lipschitz;
    this.mu = mu;
    this.timeStep = timeStep;
    root = Math.sqrt(mu / lipschitz);
  }

  /**
   * Returns the method's schedule for curvatures from {@code mu} to {@code lipschitz}, with Ts = 1.
   * A method that needs no μ accepts 0. {@link Method#RESTART} keeps L fixed here, and its caller
   * restarts it when a step returns a positive number: k and the velocity go back to 0, and the
   * look-ahead point to the position.
   *
   * @throws IllegalArgumentException for {@code AUTO} and {@code LBFGS}, or unless μ and L are
   *     positive and finite, with μ ≤ L
   */
  public static Stepper of(Method method, double lipschitz, double mu) {
    boolean momentum = method != Method.AUTO && method != Method.LBFGS;
    require(momentum, "%s is not a momentum method", method.id());
    Checks.positive("the Lipschitz constant", lipschitz);
    if (method.needsMu() || mu != 0) {
      Checks.positive("mu", mu);
    }
    Checks.ordered(lipschitz, mu);
    return new Stepper(method, lipschitz, mu, 1);
  }

  /**
   * Returns this schedule with another Ts. At curvature L it is stable only a little beyond 1.
   *
   * @throws IllegalArgumentException if Ts is not positive, or is not 1 for a method other than
   *     {@code NESTEROV} and {@code NESTEROV_CONVEX}
   */
  public Stepper withTimeStep(double timeStep) {
    checkTimeStep(method, Checks.positive("the time step", timeStep));
    return new Stepper(method, lipschitz, mu, timeStep);
  }

  static void checkTimeStep(Method method, double timeStep) {
    String message = "only nesterov and nesterov-convex take a time step, not %s";
    require(timeStep == 1 || method.hasTimeStep(), message, method.id());
  }

  /** Returns the coefficients of step k, counted from 0. */
  public Step at(long k) {
    checkIndex(k);
    return new Step(keep(k), look(k), push(), timeStep);
  }

  /**
   * Takes step k in place and writes the next point to evaluate, all in one sweep with no
   * allocation.
   *
   * @param gradient the gradient at the last look-ahead point
   * @return gradient · the new velocity, which is positive when the step goes uphill
   * @throws IllegalArgumentException if the arrays differ in length, or the position or the
   *     velocity is passed twice
   */
  public double step(
      long k, double[] position, double[] velocity, double[] gradient, double[] nextLookAhead) {
    checkIndex(k);
    Checks.beside(position, velocity, "the gradient", gradient);
    Checks.beside(position, velocity, "the look-ahead point", nextLookAhead);
    return KERNEL.momentum(
        keep(k),
        push(),
        timeStep,
        look(k + 1),
        position,
        velocity,
        gradient,
        nextLookAhead,
        0,
        position.length);
  }

  /** Returns c such that the method's own iterate is q + c·p. */
  double lead() {
    double rho = 1 - root;
    return method == Method.TRIPLE_MOMENTUM ? rho * rho / (root * (1 + rho)) : 0;
  }

  private double keep(long k) {
    return switch (method) {
      case HEAVY_BALL -> beta() * beta();
      case NESTEROV -> 1 - 2 * root / (1 + root) * timeStep;
      case NESTEROV_CONVEX, RESTART -> 1 - 3 * timeStep / (time(k) + 2);
      case TRIPLE_MOMENTUM -> (1 - root) * (1 - root) / (1 + root);
      case GD, AUTO, LBFGS -> 0;
    };
  }

  private double look(long k) {
    return switch (method) {
      case NESTEROV -> beta();
      case NESTEROV_CONVEX, RESTART -> (time(k) - 1) / (time(k) + 2);
      case TRIPLE_MOMENTUM -> keep(k) / (2 - root);
      case GD, HEAVY_BALL, AUTO, LBFGS -> 0;
    };
  }

  private double push() {
    return switch (method) {
      case HEAVY_BALL -> 4 / (lipschitz * (1 + root) * (1 + root));
      case TRIPLE_MOMENTUM -> (2 - root) / lipschitz;
      default -> timeStep / lipschitz;
    };
  }

  private double beta() {
    return (1 - root) / (1 + root);
  }

  private double time(long k) {
    return k * timeStep;
  }

  private static void checkIndex(long k) {
    if (k < 0) {
      throw new IllegalArgumentException("the step number is " + k + ", but counts from 0");
    }
  }
}
