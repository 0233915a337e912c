package dev.dashpot.linear.run;

import static dev.dashpot.kernel.Kernels.KERNEL;
import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.MassPolicy;
import dev.dashpot.linear.mass.PathCache;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.linear.rows.RowSource;
import dev.dashpot.linear.stop.StoppingRule;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.solver.internal.StructuredObjective;
import dev.dashpot.threads.Workers;
import org.jspecify.annotations.Nullable;

/** A problem's F, in the model's coordinates. A solver opens it for masses and a proved gap. */
public final class LinearObjective implements StructuredObjective {
  /** A mass of this dimension takes 8 GB. */
  private static final int LARGEST_FULL = 32_000;

  private final Specification problem;
  private final Workers workers;
  private final RowSource partitions;
  private final PathCache cache;
  private final Sweeper sweeper;
  private @Nullable Regulariser regulariser;

  /** With a cache that keeps, it serves one run along a path. Otherwise, any number at once. */
  public LinearObjective(
      Specification problem, Workers workers, RowSource partitions, PathCache cache) {
    this.problem = problem;
    this.workers = workers;
    this.partitions = partitions;
    this.cache = cache;
    sweeper = problem.sweeper(partitions, workers, Limits.NONE);
  }

  public static LinearObjective of(Specification problem) {
    Workers workers = problem.workers();
    return new LinearObjective(problem, workers, problem.open(workers), new PathCache(false));
  }

  @Override
  public int dimension() {
    return sweeper.layout.dimension();
  }

  @Override
  public synchronized double evaluate(double[] point, double[] gradient) {
    Inputs.oneEach("entries of the point", point, dimension(), "dimensions");
    Inputs.oneEach("entries of the gradient", gradient, dimension(), "dimensions");
    Regulariser penalties = regulariser();
    double value = cache.evaluate(sweeper, point, gradient);
    Regulariser.Sums sums = penalties.add(point, gradient, null, workers);
    for (int i = 0; problem.l1 > 0 && i < point.length; i++) {
      gradient[i] += penalties.l1(i % sweeper.layout.width()) * Math.signum(point[i]);
    }

    if (!Double.isFinite(value + sums.penalty() + sums.squaredGradient())) {
      problem.refuseBadCells();
    }
    return value + sums.penalty();
  }

  /** Returns the length of the shortest subgradient at a point, in one pass. */
  public double gradientNorm(double[] point) {
    double[] gradient = new double[point.length];
    sweeper.evaluate(point, gradient);
    regulariser().add(point, gradient, null, workers);
    return Coordinates.gradientNorm(sweeper, regulariser(), point, gradient);
  }

  public synchronized Regulariser regulariser() {
    if (regulariser == null) {
      regulariser =
          problem.standardizes
              ? SetUp.context(problem, sweeper, cache, false).regulariser()
              : problem.regulariser(null);
    }
    return regulariser;
  }

  @Override
  public boolean isSmooth() {
    return problem.isSmooth();
  }

  @Override
  public boolean isQuadratic() {
    return sweeper.isQuadratic();
  }

  @Override
  public Parts open(Request request, Limits limits, double[] start) {

    require(
        isSmooth() || request.mass() == null,
        "a mass of your own cannot be used with l1 or bounds");
    String message =
        "a full mass for %s coefficients is too large, for the limit is %s: use auto or diagonal";
    boolean fits = request.massKind() != MassKind.FULL || dimension() <= LARGEST_FULL;
    require(fits, message, dimension(), LARGEST_FULL);
    Workers own = cache.keeps ? workers : problem.workers();
    own.setCheckpoint(limits);
    Sweeper raw = problem.sweeper(cache.keeps ? partitions : problem.open(own), own, limits);
    boolean usesData = request.massKind() != MassKind.IDENTITY;
    boolean cold = usesData && request.auto() && KERNEL.dot(start, start) == 0;
    FitContext context =
        SetUp.context(problem, raw, cache.keeps ? cache : new PathCache(false), usesData);
    Coordinates.enter(context, start);
    double planned = Math.min(request.tolerance(), StoppingRule.PLANNED);
    MassPolicy policy = SetUp.policy(problem, request, planned, context, start, cold);
    StoppingRule rule =
        new StoppingRule(context, policy, usesData && !request.fixedMass(), request.tolerance());
    return new Parts(
        new LinearEvaluator(problem, context, policy),
        new LinearMasses(problem, request, context, policy),
        rule,
        new Diagnoses(problem, context.ranges(), rule));
  }

  /** Minimises F from the nearest point to {@code start} within the bounds. */
  public Result minimise(Solver solver, double[] start) {
    return solver.minimize(this, problem.withinBounds(start));
  }
}
