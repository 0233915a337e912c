package dev.dashpot.linear.run;

import dev.dashpot.linear.mass.PathCache;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.RowSource;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.threads.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A problem's F, in the model's own coordinates. A solver opens it to get masses and a proved gap.
 */
public final class LinearObjective implements Evaluator.Source {
  private final Specification problem;
  private final Workers workers;
  private final RowSource partitions;
  private final @Nullable PathCache cache;
  private final Sweeper sweeper;
  private @Nullable Regulariser regulariser;

  /** With a cache, it serves one run along a path. Without, any number of runs at once. */
  public LinearObjective(
      Specification problem, Workers workers, RowSource partitions, @Nullable PathCache cache) {
    this.problem = problem;
    this.workers = workers;
    this.partitions = partitions;
    this.cache = cache;
    sweeper = problem.sweeper(partitions, workers, Limits.NONE);
  }

  public static LinearObjective of(Specification problem) {
    Workers workers = problem.workers();
    return new LinearObjective(problem, workers, problem.open(workers), null);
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
    double value =
        (cache == null
                ? sweeper.evaluate(point, gradient)
                : cache.evaluate(sweeper, point, gradient))
            + penalties.add(point, gradient);
    for (int i = 0; problem.l1 > 0 && i < point.length; i++) {
      gradient[i] += penalties.l1(i % sweeper.layout.width()) * Math.signum(point[i]);
    }
    // Not the kernel's dot, which runs too seldom here to be compiled, and so would allocate.
    double squares = 0;
    for (double entry : gradient) {
      squares += entry * entry;
    }
    if (!Double.isFinite(value + squares)) {
      problem.refuseBadCells();
    }
    return value;
  }

  public synchronized Regulariser regulariser() {
    if (regulariser == null) {
      regulariser =
          problem.standardizes
              ? SetUp.context(problem, sweeper, cache == null ? new PathCache(false) : cache, false)
                  .regulariser()
              : problem.regulariser(null);
    }
    return regulariser;
  }

  @Override
  public Evaluator open(Evaluator.Request request, Limits limits) {
    Workers own = cache == null ? problem.workers() : workers;
    own.setCheckpoint(limits::check);
    Sweeper raw = problem.sweeper(cache == null ? problem.open(own) : partitions, own, limits);
    return new LinearEvaluator(problem, request, raw, cache == null ? new PathCache(false) : cache);
  }

  /** Minimises F from the nearest point to {@code start} within the bounds. */
  public Result minimise(Solver solver, double[] start) {
    Layout layout = sweeper.layout;
    double[] point = start.clone();
    for (int k = 0; k < layout.outputs(); k++) {
      for (int j = 0; problem.lower != null && problem.upper != null && j < layout.columns(); j++) {
        point[layout.at(k, j)] =
            Math.max(problem.lower[j], Math.min(problem.upper[j], point[layout.at(k, j)]));
      }
    }
    return solver.minimize(this, point);
  }
}
