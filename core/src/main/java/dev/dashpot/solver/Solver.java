package dev.dashpot.solver;

import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.solver.internal.Checks;
import dev.dashpot.solver.schedules.ClosedForm;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * How to minimise. A solver is immutable and safe to share. Each {@code with} method returns a
 * copy, and throws {@link IllegalArgumentException} for a value out of range.
 */
public final class Solver {
  private final Settings settings;

  private Solver(Settings settings) {
    this.settings = settings;
  }

  /** Returns the defaults: {@link Method#AUTO}, a tolerance of 1e-10 and at most 10,000 passes. */
  public static Solver create() {
    return new Solver(new Settings());
  }

  /**
   * Chooses the method. If it is left at {@code AUTO} while L, μ, a step size, a momentum or a time
   * step other than 1 is given, {@link Method#NESTEROV} runs, for those settings belong to it.
   */
  public Solver withMethod(Method method) {
    return with(copy -> copy.choose(Objects.requireNonNull(method), null, false));
  }

  /** Chooses a momentum method by its schedule, in place of any {@link Method}. */
  public Solver withSchedule(Schedule schedule) {
    for (Method method : Method.values()) {
      if (schedule instanceof ClosedForm && method.id().equals(schedule.name())) {
        return withMethod(method);
      }
    }
    return with(copy -> copy.choose(Method.AUTO, Objects.requireNonNull(schedule), false));
  }

  /**
   * Chooses conjugate gradients, "cg", in place of any {@link Method}. It is heavy ball with the
   * best keep and push at each step, needs neither L nor μ, and takes one pass a step. A linear
   * model must be least squares without l1 or bounds. A caller's own objective is taken to be
   * quadratic.
   */
  public Solver withConjugateGradients() {
    return with(copy -> copy.choose(Method.AUTO, null, true));
  }

  /** Chooses the mass to build from the data. A caller's own objective has only the identity. */
  public Solver withMass(MassKind kind) {
    return with(
        copy -> {
          copy.massKind = Objects.requireNonNull(kind);
          copy.mass = null;
        });
  }

  /**
   * Supplies the mass, over the objective's own coordinates. It cannot be used with l1 or bounds. A
   * run throws {@link IllegalArgumentException} if it finds that the mass is not positive definite.
   */
  public Solver withMass(Mass mass) {
    if (mass.equals(Mass.identity())) {
      return withMass(MassKind.IDENTITY);
    }
    return with(
        copy -> {
          copy.massKind = MassKind.IDENTITY;
          copy.mass = Masses.checked(mass);
        });
  }

  /** Sets Ts, by default 1, for {@link Method#NESTEROV} and {@link Method#NESTEROV_CONVEX}. */
  public Solver withTimeStep(double timeStep) {
    return with(copy -> copy.timeStep = Checks.positive("the time step", timeStep));
  }

  /**
   * Replaces the push of {@code GD}, {@code HEAVY_BALL} or {@code NESTEROV}, and holds the mass
   * fixed. A step that is too long is not shortened: the run diverges.
   */
  public Solver withStepSize(double stepSize) {
    return with(copy -> copy.stepSize = Checks.positive("the step size", stepSize));
  }

  /**
   * Replaces the keep of {@code GD}, {@code HEAVY_BALL} or {@code NESTEROV}, and the last one's
   * look.
   */
  public Solver withMomentum(double momentum) {
    require(Double.isFinite(momentum), "the momentum is %s, but must be finite", momentum);
    return with(copy -> copy.momentum = momentum);
  }

  /**
   * Sets L, the greatest eigenvalue of M⁻¹∇²f, and holds the mass fixed. Otherwise L is estimated
   * by Lanczos iteration, and raised if the run meets more curvature. {@code RESTART} only starts
   * from it, and {@code LBFGS} has no use for it.
   */
  public Solver withLipschitz(double lipschitz) {
    return with(copy -> copy.lipschitz = Checks.positive("the Lipschitz constant", lipschitz));
  }

  /**
   * Sets μ, the least eigenvalue of M⁻¹∇²f, and holds the mass fixed. Otherwise μ is estimated, and
   * lowered as the run meets less curvature.
   */
  public Solver withMu(double mu) {
    return with(copy -> copy.mu = Checks.positive("mu", mu));
  }

  /**
   * Sets the tolerance t, by default 1e-10. A small step or decrease is never taken for
   * convergence.
   *
   * <p>A linear model has converged when F − F* ≤ t·F*, or F − F* is at the rounding level of an
   * exact fit. That does not depend on the units of any column.
   *
   * <p>For a caller's own objective, with ‖g‖² = gᵀM⁻¹g, f₀ and g₀ taken at the start, m the least
   * curvature seen between evaluations, and τ = min(t, 1e-10), both of these must hold:
   *
   * <pre>
   * e = 5‖g‖²/m ≤ t·|f|        ‖g‖ ≤ τ·‖g₀‖
   * </pre>
   *
   * <p>So that a minimum of 0 can be reached, e ≤ τ²·(f₀ − f) is enough once |f| ≤ e, or once
   * rounding has stopped all progress. The latter also waives the second inequality. After a fall
   * of eight orders of magnitude, f₀ and g₀ are cut to what the present curvature would make them.
   * Last, up to 20 steps of conjugate gradients search for a flat direction that the run has not
   * explored, and the run goes on if they find a value lower by more than the tolerance. The result
   * is a cautious estimate, and no proof.
   *
   * <p>A tolerance of 0 runs until rounding stops progress. That is converged if the gap is then at
   * rounding level, and stalled otherwise.
   */
  public Solver withTolerance(double tolerance) {
    Settings copy = settings.copy();
    copy.tolerance = Checks.notNegative("the tolerance", tolerance);
    return new Solver(copy);
  }

  /** Sets the most {@linkplain Result#passes passes}, at least 1. A run never exceeds them. */
  public Solver withMaxPasses(int maxPasses) {
    require(maxPasses >= 1, "the pass limit is %s, but must be at least 1", maxPasses);
    return with(copy -> copy.maxPasses = maxPasses);
  }

  /**
   * Sets a time at which all work ends, but for the one evaluation that every result needs. By
   * default there is none. A run that meets it is not repeatable.
   */
  public Solver withTimeLimit(Duration limit) {
    require(!limit.isNegative(), "the time limit is %s, but cannot be negative", limit);
    return with(copy -> copy.maxSeconds = limit.toSeconds() + limit.toNanosPart() / 1e9);
  }

  /** Sets the listener. Runs that share this solver call it from their own threads. */
  public Solver withListener(Listener listener) {
    return with(copy -> copy.listener = Objects.requireNonNull(listener));
  }

  /**
   * Returns whether it has a listener or a mass of the caller's. Cross-validation then calls those
   * from one thread only.
   */
  public boolean hasCallbacks() {
    return settings.listener != null || settings.mass != null;
  }

  /**
   * Minimises a smooth function from {@code start}, which is left unchanged. If the function is not
   * convex, what is found is a stationary point. An interrupt ends the run within one evaluation.
   *
   * @throws IllegalArgumentException if the start has the wrong length, if it or the objective
   *     there is not finite, or if the settings contradict each other
   */
  public Result minimize(Objective objective, double[] start) {
    Checks.length("the start", start.length, objective.dimension());
    for (int i = 0; i < start.length; i++) {
      if (!Double.isFinite(start[i])) {
        throw Checks.refusal("entry %s of the start is %s", i, start[i]);
      }
    }
    return Run.minimise(settings.resolved(objective), objective, start);
  }

  private Solver with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new Solver(copy);
  }
}
