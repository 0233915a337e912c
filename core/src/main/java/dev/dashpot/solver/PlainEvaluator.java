package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;
import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.solver.internal.MassSource;
import dev.dashpot.solver.internal.StoppingTest;
import dev.dashpot.solver.internal.StructuredObjective.Parts;
import dev.dashpot.solver.internal.StructuredObjective.Request;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A caller's own objective, stopped by the rule in {@link Solver#withTolerance}. */
final class PlainEvaluator implements Evaluator, MassSource, StoppingTest {

  /** Curvature may go on falling towards the minimum, as that of x⁴ does. */
  private static final double MARGIN = 10;

  /** The start may be absurdly bad, so a loose tolerance does not loosen what is relative to it. */
  private static final double LOOSEST_RATIO = 1e-10;

  /** Far enough below any real objective, and far enough above overflow. */
  private static final double BOTTOMLESS = -1e150;

  private final Objective objective;
  private final Request request;
  private final Limits budget;
  private final Mass mass;
  private final Secant secant;
  private final double[] direction;
  private double leastCurvature = Double.POSITIVE_INFINITY;
  private @Nullable Descent descent;
  private double lowestValue = Double.POSITIVE_INFINITY;

  private PlainEvaluator(Objective objective, Request request, Limits budget) {
    this.objective = objective;
    this.request = request;
    this.budget = budget;
    mass = Objects.requireNonNullElse(request.mass(), Mass.identity());
    secant = new Secant(objective.dimension(), vectors().workers());
    direction = new double[objective.dimension()];
  }

  static Parts open(Objective objective, Request request, Limits budget) {
    require(
        request.massKind() == MassKind.IDENTITY,
        "a %s mass is built from a linear model's data; for your own objective, pass a Mass",
        request.massKind().id());
    PlainEvaluator plain = new PlainEvaluator(objective, request, budget);
    return new Parts(plain, plain, plain, List::of);
  }

  @Override
  public void evaluate(Evaluation probe) {
    budget.spend(1);
    double value = objective.evaluate(probe.point, probe.gradient);
    if (value < BOTTOMLESS && fall(value) > 0) {
      throw new Halt(Status.UNBOUNDED);
    }
    probe.value = Double.isFinite(KERNEL.dot(probe.gradient, probe.gradient)) ? value : Double.NaN;
    probe.noise = noise(value);
  }

  @Override
  public void observe(Evaluation probe) {
    probe.value = objective.evaluate(probe.point, probe.gradient);
  }

  @Override
  public double gradientNorm(Evaluation probe) {
    return Math.sqrt(KERNEL.dot(probe.gradient, probe.gradient));
  }

  private double noise(double value) {
    return Rounding.SUM * size(value);
  }

  private double fall(double value) {
    return descent == null ? 0 : descent.to(value);
  }

  /** The terms that make up f are hidden, so allow for their being as large as its descent. */
  private double size(double value) {
    return Math.abs(value) + fall(value);
  }

  @Override
  public Verdict check(Evaluation probe, boolean stalled) {
    double norm = learn(probe);
    if (descent == null) {
      descent = new Descent(probe, norm);
    }
    descent.revise(this, mass, probe, norm, stalled);
    probe.noise = noise(probe.value);
    double tolerance = stalled ? Math.max(request.tolerance(), Rounding.GAP) : request.tolerance();
    double excess = excess(probe, norm);
    double scale = scale(probe.value, excess, tolerance, stalled);
    double gap = excess == 0 ? 0 : excess / scale;
    boolean flat = descent.gradientRatio(norm) <= Math.min(tolerance, LOOSEST_RATIO);
    boolean converged = gap <= tolerance && (flat || stalled);
    if (converged && norm > 0) {
      double allowed = Math.max(tolerance, Rounding.GAP) * scale;
      double hidden =
          new FlatDirectionSearch(this, mass, probe, size(probe.value)).hiddenGap(allowed);
      if (hidden > 0) {
        leastCurvature = Math.min(leastCurvature, norm / (2 * hidden));
        gap = hidden / scale;
        converged = false;
      }
    }
    Status status = converged ? Status.CONVERGED : stalled ? Status.STALLED : null;
    return new Verdict(status, gap, false, norm);
  }

  /** Learns from a point of the run, and returns gᵀM⁻¹g there, which is 0 only if g is. */
  private double learn(Evaluation probe) {
    mass.solve(probe.gradient, direction);
    double norm = KERNEL.dot(probe.gradient, direction);
    if (norm < Double.MIN_NORMAL && Arrays.stream(probe.gradient).anyMatch(g -> g != 0)) {
      norm = Double.MIN_NORMAL;
    }
    lowestValue = Math.min(lowestValue, probe.value);
    double curvature = secant.advance(probe, direction, 0);
    if (curvature > 0) {
      leastCurvature =
          Math.min(leastCurvature, request.mass() == null ? secant.alongStep() : curvature);
    }
    return norm;
  }

  /** Returns the estimate of f − f*. */
  private double excess(Evaluation probe, double norm) {
    double modelled =
        norm == 0
            ? 0
            : Double.isFinite(leastCurvature)
                ? MARGIN * norm / (2 * leastCurvature)
                : Double.POSITIVE_INFINITY;
    return Math.max(modelled, probe.value - probe.noise - lowestValue);
  }

  /** Returns what the gap is relative to: |f|, unless f cannot be told from 0. */
  private double scale(double value, double excess, double tolerance, boolean stalled) {
    double floor = Math.min(tolerance, LOOSEST_RATIO * LOOSEST_RATIO / tolerance) * fall(value);
    return stalled || Math.abs(value) <= excess
        ? Math.max(Math.abs(value), floor)
        : Math.abs(value);
  }

  @Override
  public Mass next(Evaluation here) {
    return mass;
  }
}
