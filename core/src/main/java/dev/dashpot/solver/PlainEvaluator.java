package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.Evaluator.MassName;
import dev.dashpot.solver.internal.Evaluator.Proximal;
import dev.dashpot.solver.internal.Evaluator.Request;
import dev.dashpot.solver.internal.Evaluator.Verdict;
import dev.dashpot.solver.internal.Limits;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A caller's own objective, stopped by the rule in {@link Solver#withTolerance}. */
final class PlainEvaluator implements Evaluator {
  private static final double EPSILON = Math.ulp(1.0);

  /** The relative gap that counts as rounding, once progress has ended. */
  private static final double ROUNDING = 64 * EPSILON;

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

  PlainEvaluator(Objective objective, Request request, Limits budget) {
    if (request.massKind() == MassKind.DIAGONAL || request.massKind() == MassKind.FULL) {
      throw new IllegalArgumentException(
          "a "
              + request.massKind().id()
              + " mass is built from a linear model's data; for your own objective, pass a Mass");
    }
    this.objective = objective;
    this.request = request;
    this.budget = budget;
    Mass given = request.mass();
    mass = given == null ? Mass.identity() : given;
    secant = new Secant(objective.dimension());
    direction = new double[objective.dimension()];
  }

  @Override
  public Method method() {
    return request.method() == Method.AUTO ? Method.LBFGS : request.method();
  }

  @Override
  public void enter(double[] point) {}

  @Override
  public void leave(double[] point) {}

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

  private double noise(double value) {
    return 16 * EPSILON * size(value);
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
    double norm = observe(probe);
    if (descent == null) {
      descent = new Descent(probe, norm);
    }
    descent.revise(this, mass, probe, norm, stalled);
    probe.noise = noise(probe.value);
    double tolerance = stalled ? Math.max(request.tolerance(), ROUNDING) : request.tolerance();
    double excess = excess(probe, norm);
    double scale = scale(probe.value, excess, tolerance, stalled);
    double gap = excess == 0 ? 0 : excess / scale;
    boolean flat = descent.gradientRatio(norm) <= Math.min(tolerance, LOOSEST_RATIO);
    boolean converged = gap <= tolerance && (flat || stalled);
    if (converged && norm > 0) {
      double allowed = Math.max(tolerance, ROUNDING) * scale;
      double hidden =
          new FlatDirectionSearch(this, mass, probe, size(probe.value)).hiddenGap(allowed);
      if (hidden > 0) {
        leastCurvature = Math.min(leastCurvature, norm / (2 * hidden));
        gap = hidden / scale;
        converged = false;
      }
    }
    Status status = converged ? Status.CONVERGED : stalled ? Status.STALLED : null;
    return new Verdict(status, gap, GapKind.ESTIMATE, false, norm);
  }

  /** Learns from a point of the run, and returns gᵀM⁻¹g there, which is 0 only if g is. */
  private double observe(Evaluation probe) {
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
  public Mass mass(Evaluation probe) {
    return mass;
  }

  @Override
  public boolean massIsHessian() {
    return false;
  }

  @Override
  public MassName massName() {
    return new MassName(request.mass() == null ? "identity" : "custom");
  }

  @Override
  public @Nullable Proximal proximal() {
    return null;
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }
}
