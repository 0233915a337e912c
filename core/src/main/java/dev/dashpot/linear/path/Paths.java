package dev.dashpot.linear.path;

import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.linear.lasso.ColumnRoute;
import dev.dashpot.linear.lasso.GramRoute;
import dev.dashpot.linear.lasso.GramSource;
import dev.dashpot.linear.lasso.Route;
import dev.dashpot.linear.lasso.Strengths;
import dev.dashpot.linear.mass.PathCache;
import dev.dashpot.linear.rows.RowSource;
import dev.dashpot.linear.run.LinearObjective;
import dev.dashpot.linear.run.Specification;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.threads.Workers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fits penalties in turn, each from its neighbour's model, by the route that suits the data. */
public final class Paths {
  private Paths() {}

  /**
   * Fits the problem's own penalties. One fit of tall data is quicker on a sample's Hessian than on
   * a whole Gram matrix.
   */
  public static Result fitOne(Specification problem, Solver solver, double[] start) {
    Workers workers = problem.workers();
    PathCache cache = new PathCache(false);
    LinearObjective general = new LinearObjective(problem, workers, problem.open(workers), cache);
    Route route =
        problem.l1 > 0 && ColumnRoute.suits(problem)
            ? new ColumnRoute(
                problem, List.of(new Strengths(problem.l1, problem.l2)), workers, cache)
            : null;
    return solver.minimize(
        new RoutedObjective(general, route, 0, Thread.currentThread()),
        problem.withinBounds(start));
  }

  public static List<Result> fit(
      Specification problem,
      List<Strengths> penalties,
      Solver solver,
      double[] start,
      Runnable afterEachFit) {
    GramRoute.Equations equations =
        GramSource.suits(problem)
            ? new FoldEquations(problem, 1, all -> problem).without(-1)
            : null;
    return fit(problem, penalties, solver, start, afterEachFit, equations, Thread.currentThread());
  }

  /** An interrupt of the {@code owner} ends the fits. */
  static List<Result> fit(
      Specification problem,
      List<Strengths> penalties,
      Solver solver,
      double[] start,
      Runnable afterEachFit,
      GramRoute.@Nullable Equations equations,
      Thread owner) {
    require(!penalties.isEmpty(), "there are no penalties to fit");
    Workers workers = problem.workers();
    RowSource rows = problem.open(workers);
    PathCache cache = new PathCache(true);
    Route route =
        equations != null
            ? new GramRoute(problem, penalties, workers, equations)
            : ColumnRoute.suits(problem)
                ? new ColumnRoute(problem, penalties, workers, cache)
                : null;
    List<Result> results = new ArrayList<>();
    for (Strengths penalty : penalties) {
      int index = results.size();
      LinearObjective general =
          new LinearObjective(problem.penalised(penalty.l1(), penalty.l2()), workers, rows, cache);
      double[] from =
          index == 0 || (route != null && route.continues(index))
              ? start
              : results.get(index - 1).point();
      results.add(
          solver.minimize(
              new RoutedObjective(general, route, index, owner), problem.withinBounds(from)));
      afterEachFit.run();
    }
    return results;
  }
}
