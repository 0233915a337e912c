package dev.dashpot.linear.run;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.linear.mass.DiagonalMass;
import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.FullMass;
import dev.dashpot.linear.mass.MassPolicy;
import dev.dashpot.linear.mass.PathCache;
import dev.dashpot.linear.mass.Preconditioner;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.stop.StoppingRule;
import dev.dashpot.solver.GapKind;
import dev.dashpot.solver.Mass;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.Evaluator.MassName;
import dev.dashpot.solver.internal.Evaluator.Proximal;
import dev.dashpot.solver.internal.Evaluator.Request;
import dev.dashpot.solver.internal.Evaluator.Verdict;
import dev.dashpot.solver.internal.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One run on a linear model: the coordinates that it works in, its start, its mass and its stopping
 * rule.
 */
final class LinearEvaluator implements Evaluator {
  private static final double EPSILON = Math.ulp(1.0);

  /** A fit of a sample that needs more steps than this is probably separable, and is abandoned. */
  private static final int MOST_SAMPLE_STEPS = 15;

  /** A mass of this dimension takes 8 GB. */
  private static final int LARGEST_FULL = 32_000;

  private final Specification problem;
  private final Layout layout;
  private final Request request;
  private final Sweeper raw;
  private final PathCache cache;
  private final boolean usesData;
  private final double[] scratch;
  private @Nullable Parts parts;
  private @Nullable Preconditioner stepping;

  /**
   * What exists only once the columns' ranges are known. A fit of a sample has no stopping rule.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Parts(
      FitContext context, MassPolicy policy, @Nullable StoppingRule rule, double[] reaches) {}

  LinearEvaluator(Specification problem, Request request, Sweeper raw, PathCache cache) {
    this.problem = problem;
    this.request = request;
    this.raw = raw;
    this.cache = cache;
    layout = problem.layout();
    usesData = request.massKind() != MassKind.IDENTITY;
    scratch = new double[layout.dimension()];
    if (!problem.isSmooth() && request.method() == Method.LBFGS) {
      throw new IllegalArgumentException(
          "lbfgs cannot handle l1 or bounds: use auto or a momentum method");
    }
    if (!problem.isSmooth() && request.mass() != null) {
      throw new IllegalArgumentException("a mass of your own cannot be used with l1 or bounds");
    }
    if (request.massKind() == MassKind.FULL && layout.dimension() > LARGEST_FULL) {
      throw new IllegalArgumentException(
          "a full mass for "
              + layout.dimension()
              + " coefficients is too large, for the limit is "
              + LARGEST_FULL
              + ": use auto or diagonal");
    }
  }

  private Parts parts() {
    return Objects.requireNonNull(parts);
  }

  private Parts assemble(FitContext context, boolean proves) {
    double planned =
        proves ? Math.min(request.tolerance(), StoppingRule.PLANNED) : request.tolerance();
    MassPolicy policy = MassPolicy.forRun(context, request, planned);
    boolean steers = usesData && !request.fixedMass();
    StoppingRule rule =
        proves ? new StoppingRule(context, policy, steers, request.tolerance()) : null;
    return new Parts(context, policy, rule, context.reaches());
  }

  @Override
  public Method method() {
    return request.method() != Method.AUTO
        ? request.method()
        : problem.isSmooth() ? Method.LBFGS : Method.RESTART;
  }

  @Override
  public void enter(double[] point) {
    boolean cold = request.method() == Method.AUTO && Arrays.stream(point).allMatch(w -> w == 0);
    if (parts == null) {
      parts = assemble(SetUp.context(problem, raw, cache, usesData), true);
      FitContext context = parts.context;
      Coordinates.enter(context, point);
    }
    if (cold && usesData) {
      double value = Coordinates.enterNullModel(raw, point);
      parts.policy.expect(startOnSample(point, value));
    }
  }

  /**
   * The sample's optimum is within its own sampling error of the answer, at a fraction of a pass a
   * step. Returns the objective to expect at the start, which is {@code value} if that stays.
   */
  private double startOnSample(double[] point, double value) {
    FitContext context = parts().context;
    int stride = parts().policy.stride(value);
    if (request.massKind() == MassKind.DIAGONAL
        || !context.costs().mayFactor(layout.width())
        || !context.costs().startsOnSample(stride, value)) {
      return value;
    }
    FitContext sample = context.sampled(stride);
    Source source =
        new Source() {
          @Override
          public int dimension() {
            return point.length;
          }

          @Override
          public double evaluate(double[] at, double[] gradient) {
            return sample.sweeper().evaluate(at, gradient) + sample.regulariser().add(at, gradient);
          }

          @Override
          public Evaluator open(Request rough, Limits unused) {
            LinearEvaluator evaluator = new LinearEvaluator(problem, rough, raw, sample.cache());
            evaluator.parts = evaluator.assemble(sample, false);
            return evaluator;
          }
        };
    double error = context.costs().sampleRate(layout.width(), stride, value);
    Result result =
        Solver.create()
            .withTolerance(error / 8)
            .withListener(step -> step.index() < MOST_SAMPLE_STEPS)
            .minimize(source, new double[point.length]);
    if (result.status() != Status.CONVERGED) {
      return value;
    }
    System.arraycopy(result.point(), 0, point, 0, point.length);
    return result.objective();
  }

  @Override
  public void leave(double[] point) {
    if (parts().rule != null) {
      Coordinates.leave(parts().context, point);
    }
  }

  @Override
  public void evaluate(Evaluation probe) {
    FitContext context = parts().context;
    probe.value =
        parts().policy.evaluate(probe.point, probe.gradient)
            + context.regulariser().add(probe.point, probe.gradient);
    if (!(Double.isFinite(probe.value)
        && Math.abs(KERNEL.dot(probe.gradient, probe.gradient)) < 1e200)) {
      problem.refuseBadCells();
      probe.value =
          Arrays.stream(probe.gradient).allMatch(Double::isFinite) ? probe.value : Double.NaN;
    }
    double error = marginError(probe.point);
    // A classifier's slope is no more than its loss, and rows with huge margins have none.
    double carried =
        raw.isQuadratic()
            ? error * (Math.sqrt(2 * probe.value) + error)
            : Math.min(error, 1e-9) * probe.value;
    probe.noise = 16 * EPSILON * probe.value + carried;
  }

  /** Returns the rounding error to expect in a margin. */
  private double marginError(double[] point) {
    double[] reaches = parts().reaches;
    for (int at = 0; at < point.length; at += reaches.length) {
      for (int j = 0; j < reaches.length; j++) {
        scratch[at + j] = point[at + j] * reaches[j];
      }
    }
    return EPSILON * (Math.sqrt(KERNEL.dot(scratch, scratch)) + raw.labels.magnitude());
  }

  @Override
  public Verdict check(Evaluation probe, boolean stalled) {
    StoppingRule rule = parts().rule;
    if (rule != null) {
      double error = raw.isQuadratic() ? marginError(probe.point) : 0;
      return rule.check(probe, stalled, error * error);
    }
    double gap = parts().policy.measure(probe, scratch) / probe.value;
    return new Verdict(
        !(gap > request.tolerance()) ? Status.CONVERGED : stalled ? Status.STALLED : null,
        gap,
        GapKind.ESTIMATE,
        false,
        gap);
  }

  @Override
  public Verdict bound(Evaluation probe) {
    StoppingRule rule = parts().rule;
    return rule == null ? Verdict.UNKNOWN : rule.bound(probe);
  }

  @Override
  public Mass mass(Evaluation probe) {
    if (!usesData) {
      if (stepping == null && !problem.isSmooth()) {
        stepping = DiagonalMass.identity(layout, parts().context.regulariser());
      }
      return Objects.requireNonNullElse(request.mass(), Mass.identity());
    }
    if (stepping == null || !request.fixedMass()) {
      stepping = null;
      stepping = parts().policy.next(probe, scratch);
    }
    return parts().policy.stiffened(stepping);
  }

  @Override
  public boolean massIsHessian() {
    return stepping instanceof FullMass;
  }

  @Override
  public MassName massName() {
    if (request.mass() != null || !usesData) {
      return new MassName(request.mass() != null ? "custom" : "identity");
    }
    return parts == null ? new MassName("none") : parts.policy.name();
  }

  @Override
  public @Nullable Proximal proximal() {
    return problem.isSmooth() ? null : new Shrinkage();
  }

  private final class Shrinkage implements Proximal {
    @Override
    public void step(double[] from, double[] gradient, double size, double[] out) {
      Objects.requireNonNull(stepping).proximalStep(from, gradient, size, out);
    }

    @Override
    public double change(double[] from, double[] to) {
      return parts().context.regulariser().change(from, to);
    }

    @Override
    public void confine(double[] anchor, double[] point) {
      parts().context.regulariser().confine(anchor, point);
    }
  }

  @Override
  public List<String> warnings() {
    if (parts == null || parts.rule == null) {
      return List.of();
    }
    Preconditioner held =
        parts.policy.held() instanceof FullMass full ? full : parts.rule.proofMass();
    return Diagnoses.of(problem, parts.context.ranges(), held, parts.rule);
  }
}
