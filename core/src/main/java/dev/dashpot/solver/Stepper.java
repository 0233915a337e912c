package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;
import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.solver.internal.Checks;
import dev.dashpot.solver.schedules.ClosedForm;

/**
 * A momentum method for a pipeline that owns its loop. It is safe to share: the state is the
 * caller's arrays and step number.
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
 *
 * <p>The steps of a {@link Method} are formulas in k, and allocate nothing. Those of any other
 * schedule come from its iterator: each makes a small object, and going back replays them from 0.
 */
public final class Stepper {
  private final Schedule schedule;
  private final double lipschitz;
  private final double mu;
  private final Cursor<Step> steps;
  private final Cursor<Double> leads;

  /** √(μ/L), which is 1/√κ and stays finite at μ = 0. */
  private final double root;

  Stepper(Schedule schedule, double lipschitz, double mu) {
    this.schedule = schedule;
    this.lipschitz = lipschitz;
    this.mu = mu;
    steps = new Cursor<>(() -> schedule.steps(lipschitz, mu), "steps", schedule);
    leads = new Cursor<>(() -> schedule.leads(lipschitz, mu), "leads", schedule);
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
    return of(Schedule.of(method.id()), lipschitz, mu);
  }

  /**
   * Returns a stepper for any schedule. Its caller restarts it where {@link Schedule#restartsAfter}
   * says so, or the steps end.
   *
   * @throws IllegalArgumentException unless μ and L are positive and finite, with μ ≤ L. A schedule
   *     that needs no μ accepts 0
   */
  public static Stepper of(Schedule schedule, double lipschitz, double mu) {
    Checks.positive("the Lipschitz constant", lipschitz);
    if (schedule.needsMu() || mu != 0) {
      Checks.positive("mu", mu);
    }
    Checks.ordered(lipschitz, mu);
    return new Stepper(schedule, lipschitz, mu);
  }

  /**
   * Returns this schedule with another Ts. At curvature L it is stable only a little beyond 1.
   *
   * @throws IllegalArgumentException if Ts is not positive, or is not 1 for a method other than
   *     {@code NESTEROV} and {@code NESTEROV_CONVEX}
   */
  public Stepper withTimeStep(double timeStep) {
    Checks.positive("the time step", timeStep);
    return new Stepper(withTimeStep(schedule, timeStep), lipschitz, mu);
  }

  static Schedule withTimeStep(Schedule schedule, double timeStep) {
    if (schedule instanceof ClosedForm form) {
      return timeStep == form.timeStep ? form : form.withTimeStep(timeStep);
    } else if (timeStep != 1) {
      throw ClosedForm.refusalOfTimeStep(schedule.name());
    }
    return schedule;
  }

  /**
   * Returns the coefficients of step k, counted from 0.
   *
   * @throws IllegalArgumentException if the schedule has ended, or gives a number that is not
   *     finite
   */
  public Step at(long k) {
    checkIndex(k);
    if (schedule instanceof ClosedForm form) {
      return form.at(k, lipschitz, root);
    }
    Step step = steps.at(k);
    if (step == null) {
      throw Checks.refusal("the schedule %s has no step %s", schedule.name(), k);
    } else if (!Double.isFinite(step.keep() + step.look() + step.push() + step.timeStep())) {
      String message = "for L = %s and mu = %s, step %s of the schedule %s is not finite: %s";
      throw Checks.refusal(message, lipschitz, mu, k, schedule.name(), step);
    }
    return step;
  }

  /** Returns whether the schedule goes on to step k. The built-in ones never end. */
  public boolean has(long k) {
    checkIndex(k);
    return schedule instanceof ClosedForm || steps.at(k) != null;
  }

  /** Returns the look of step k, or 0 past the last. */
  double look(long k) {
    checkIndex(k);
    return schedule instanceof ClosedForm form ? form.look(k, root) : has(k) ? at(k).look() : 0;
  }

  /** Writes q + look·p, the point whose gradient step k needs, to another array. */
  public void lookAhead(long k, double[] position, double[] velocity, double[] out) {
    Checks.beside(position, velocity, "the look-ahead point", out);
    System.arraycopy(position, 0, out, 0, out.length);
    KERNEL.addScaled(look(k), velocity, out);
  }

  /**
   * Takes step k in place and writes the next point to evaluate, all in one sweep.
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
    int length = position.length;
    if (schedule instanceof ClosedForm form) {
      return KERNEL.momentum(
          form.keep(k, root),
          form.push(lipschitz, root),
          form.timeStep,
          form.look(k + 1, root),
          position,
          velocity,
          gradient,
          nextLookAhead,
          0,
          length);
    }
    Step step = at(k);
    return KERNEL.momentum(
        step.keep(),
        step.push(),
        step.timeStep(),
        look(k + 1),
        position,
        velocity,
        gradient,
        nextLookAhead,
        0,
        length);
  }

  /** Returns c such that the method's own iterate, after k steps, is position + c·velocity. */
  public double lead(long k) {
    checkIndex(k);
    if (schedule instanceof ClosedForm form) {
      return form.lead(root);
    }
    Double lead = leads.at(k);
    return lead == null ? 0 : lead;
  }

  private static void checkIndex(long k) {
    if (k < 0) {
      throw new IllegalArgumentException("the step number is " + k + ", but counts from 0");
    }
  }
}
