package dev.dashpot.linear;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.solver.GapKind;
import dev.dashpot.solver.Mass;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import dev.dashpot.solver.internal.Landscape;
import dev.dashpot.solver.internal.Landscape.Probe;
import dev.dashpot.solver.internal.Landscape.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One run on a linear model: the coordinates that it works in, its start, its mass and its judge.
 */
final class LinearLandscape implements Landscape {
  private static final double EPSILON = Math.ulp(1.0);

  /** A fit of a sample that needs more steps than this is probably separable, and is abandoned. */
  private static final int MOST_SAMPLE_STEPS = 15;

  /** A mass of this dimension takes 8 GB. */
  private static final int LARGEST_FULL = 32_000;

  private final Specification problem;
  private final Layout layout;
  private final Request request;
  private final Sweeper raw;
  private final Memory memory;
  private final boolean usesData;
  private final double[] scratch;
  private @Nullable Parts parts;
  private @Nullable Curvature stepping;

  /** What exists only once the columns are surveyed. A fit of a sample has no judge. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Parts(
      Setting setting, MassPolicy policy, @Nullable Judge judge, double[] reaches) {}

  LinearLandscape(Specification problem, Request request, Sweeper raw, Memory memory) {
    this.problem = problem;
    this.request = request;
    this.raw = raw;
    this.memory = memory;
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

  private Parts assemble(Setting setting, boolean judged) {
    double planned = judged ? Math.min(request.tolerance(), Judge.PLANNED) : request.tolerance();
    MassPolicy policy = MassPolicy.forRun(setting, request, planned);
    boolean steers = usesData && !request.fixedMass();
    Judge judge =
        judged
            ? new Judge(setting, policy, steers, request.tolerance(), problem.hasOffsets())
            : null;
    return new Parts(setting, policy, judge, setting.reaches());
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
      parts = assemble(Setting.survey(problem, raw, memory, usesData), true);
      Setting setting = parts.setting;
      Coordinates.enter(setting, point);
    }
    if (cold && usesData) {
      double value = Coordinates.guessIntercepts(problem, point);
      parts.policy.expect(startOnSample(point, value));
    }
  }

  /**
   * The sample's optimum is within its own sampling error of the answer, at a fraction of a pass a
   * step. Returns the objective to expect at the start, which is {@code value} if that stays.
   */
  private double startOnSample(double[] point, double value) {
    Setting setting = parts().setting;
    int stride = parts().policy.stride(value);
    if (request.massKind() == MassKind.DIAGONAL
        || !setting.costs().mayFactor(layout.width())
        || !setting.costs().startsOnSample(stride, value)) {
      return value;
    }
    Setting sample = setting.sampled(stride);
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
          public Landscape open(Request rough, DoubleConsumer unused) {
            LinearLandscape landscape = new LinearLandscape(problem, rough, raw, sample.memory());
            landscape.parts = landscape.assemble(sample, false);
            return landscape;
          }
        };
    double error = setting.costs().sampleRate(layout.width(), stride, value);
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
    if (parts().judge != null) {
      Coordinates.leave(parts().setting, point);
    }
  }

  @Override
  public void evaluate(Probe probe) {
    Setting setting = parts().setting;
    probe.value =
        parts().policy.evaluate(probe.point, probe.gradient)
            + setting.regulariser().add(probe.point, probe.gradient);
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
    return EPSILON * (Math.sqrt(KERNEL.dot(scratch, scratch)) + raw.census.magnitude());
  }

  @Override
  public Verdict judge(Probe probe, boolean stalled) {
    Judge judge = parts().judge;
    if (judge != null) {
      double error = raw.isQuadratic() ? marginError(probe.point) : 0;
      return judge.judge(probe, stalled, error * error);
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
  public Verdict bound(Probe probe) {
    Judge judge = parts().judge;
    return judge == null ? Verdict.UNKNOWN : judge.bound(probe);
  }

  @Override
  public Mass mass(Probe probe) {
    if (!usesData) {
      if (stepping == null && !problem.isSmooth()) {
        stepping = DiagonalCurvature.identity(layout, parts().setting.regulariser());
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
    return stepping instanceof FullCurvature;
  }

  @Override
  public String massName() {
    if (request.mass() != null) {
      return "custom";
    }
    return !usesData ? "identity" : parts == null ? "none" : parts.policy.name();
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
      return parts().setting.regulariser().change(from, to);
    }

    @Override
    public void confine(double[] anchor, double[] point) {
      parts().setting.regulariser().confine(anchor, point);
    }
  }

  @Override
  public List<String> warnings() {
    if (parts == null || parts.judge == null) {
      return List.of();
    }
    Curvature held =
        parts.policy.held() instanceof FullCurvature full ? full : parts.judge.verifier().held();
    return Diagnoses.of(problem, parts.setting.survey(), held);
  }
}
