package dev.dashpot.solver;

import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.solver.internal.Checks;
import dev.dashpot.solver.internal.StructuredObjective;
import dev.dashpot.solver.internal.StructuredObjective.Request;
import dev.dashpot.solver.schedules.ClosedForm;
import dev.dashpot.solver.schedules.HandTuned;
import org.jspecify.annotations.Nullable;

/** Written only before the solver that holds it is made. NaN means "estimate it". */
final class Settings implements Cloneable {
  Method method = Method.AUTO;

  /** These stand for a method that has no constant, while {@code method} is {@code AUTO}. */
  @Nullable Schedule schedule;

  boolean conjugates;

  /** Whether the caller left the choice open. It stays so once a schedule has been chosen. */
  boolean auto = true;

  MassKind massKind = MassKind.AUTO;
  @Nullable Mass mass;
  double timeStep = 1;
  double stepSize = Double.NaN;
  double momentum = Double.NaN;
  double lipschitz = Double.NaN;
  double mu = Double.NaN;
  double tolerance = 1e-10;
  int maxPasses = 10_000;
  double maxSeconds = Double.POSITIVE_INFINITY;
  @Nullable Listener listener;

  /** What {@link Result#method} says, once {@link #resolved}. */
  Method runs = Method.AUTO;

  Settings copy() {
    try {
      return (Settings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  Request request() {
    boolean fixesMass = givesCurvature() || !Double.isNaN(stepSize);
    return new Request(auto, massKind, mass, fixesMass, tolerance);
  }

  boolean isHandTuned() {
    return !Double.isNaN(stepSize) || !Double.isNaN(momentum);
  }

  String algorithm() {
    return schedule != null
        ? schedule.name()
        : conjugates ? ConjugateGradientSearch.NAME : runs.id();
  }

  void choose(Method method, @Nullable Schedule schedule, boolean conjugates) {
    this.method = method;
    this.schedule = schedule;
    this.conjugates = conjugates;
    auto = method == Method.AUTO && schedule == null && !conjugates;
  }

  /** Returns what they come to for one objective. Any momentum method then has its schedule. */
  Settings resolved(Objective objective) {
    Settings all = copy();
    if (auto && (timeStep != 1 || givesCurvature() || isHandTuned())) {
      all.choose(Method.NESTEROV, null, false);
    }
    StructuredObjective structured = objective instanceof StructuredObjective known ? known : null;
    if (massKind == MassKind.AUTO && !(all.auto && structured != null)) {
      all.massKind = MassKind.IDENTITY;
    }
    boolean smooth = structured == null || structured.isSmooth();
    all.runs = !all.auto ? all.method : smooth ? Method.LBFGS : Method.RESTART;
    if (all.runs != Method.AUTO && all.runs != Method.LBFGS) {
      all.schedule = Schedule.of(all.runs.id());
    }
    String name = all.algorithm();
    all.schedule = tuned(all.schedule, name);
    require(
        smooth || (all.schedule != null && all.schedule.hasProximalForm()),
        "%s cannot handle l1 or bounds: use auto, or a momentum method such as restart",
        name);
    require(
        !conjugates || structured == null || structured.isQuadratic(),
        "cg solves only least squares: use auto or lbfgs");
    Checks.ordered(lipschitz, mu);
    return all;
  }

  private @Nullable Schedule tuned(@Nullable Schedule base, String name) {
    if (base == null && timeStep != 1) {
      throw ClosedForm.refusalOfTimeStep(name);
    }
    Schedule timed = base == null ? null : Stepper.withTimeStep(base, timeStep);
    if (!isHandTuned()) {
      return timed;
    } else if (timed instanceof ClosedForm form && HandTuned.suits(form)) {
      return HandTuned.of(form, stepSize, momentum);
    }
    throw HandTuned.refusal(name);
  }

  boolean givesCurvature() {
    return !Double.isNaN(lipschitz) || !Double.isNaN(mu);
  }
}
