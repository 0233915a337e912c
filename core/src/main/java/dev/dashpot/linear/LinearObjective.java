package dev.dashpot.linear;

import dev.dashpot.kernel.Workers;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.internal.Landscape;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A problem's F, in the model's own coordinates. A solver opens it to get masses and a proved gap.
 */
final class LinearObjective implements Landscape.Source {
  private final Specification problem;
  private final Workers workers;
  private final Partitions partitions;
  private final @Nullable Memory memory;
  private final Sweeper sweeper;
  private @Nullable Regulariser regulariser;

  /** With a memory, it serves one run along a path. Without, any number of runs at once. */
  LinearObjective(
      Specification problem, Workers workers, Partitions partitions, @Nullable Memory memory) {
    this.problem = problem;
    this.workers = workers;
    this.partitions = partitions;
    this.memory = memory;
    sweeper = new Sweeper(problem, partitions, workers, passes -> {});
  }

  static LinearObjective of(Specification problem) {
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
    double value = sweeper.evaluate(point, gradient) + penalties.add(point, gradient);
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

  synchronized Regulariser regulariser() {
    if (regulariser == null) {
      regulariser =
          problem.standardizes
              ? Setting.survey(problem, sweeper, new Memory(false), false).regulariser()
              : new Regulariser(problem, null);
    }
    return regulariser;
  }

  @Override
  public Landscape open(Landscape.Request request, DoubleConsumer passes) {
    // Elsewhere, a sweep of a sample is still a whole round of communication.
    DoubleConsumer budget = problem.shard != null ? passes : cost -> passes.accept(Math.ceil(cost));
    if (memory != null) {
      return new LinearLandscape(
          problem, request, new Sweeper(problem, partitions, workers, budget), memory);
    }
    Workers own = problem.workers();
    return new LinearLandscape(
        problem, request, new Sweeper(problem, problem.open(own), own, budget), new Memory(false));
  }

  /** Minimises F from a model, or from 0. */
  Fit fit(Solver solver, @Nullable Model start) {
    Layout layout = sweeper.layout;
    double[] point = new double[layout.dimension()];
    for (int k = 0; k < layout.outputs(); k++) {
      if (start != null) {
        System.arraycopy(start.coefficients(k), 0, point, layout.at(k, 0), layout.columns());
      }
      if (start != null && layout.intercept()) {
        point[layout.interceptAt(k)] = start.intercept(k);
      }
      for (int j = 0; problem.lower != null && problem.upper != null && j < layout.columns(); j++) {
        point[layout.at(k, j)] =
            Math.max(problem.lower[j], Math.min(problem.upper[j], point[layout.at(k, j)]));
      }
    }
    Result result = solver.minimize(this, point);
    Model model =
        new Model(
            problem.loss,
            layout.columns(),
            Coefficients.of(layout, result.point()),
            problem.census.classes);
    return new Fit(model, result, problem.threads);
  }
}
