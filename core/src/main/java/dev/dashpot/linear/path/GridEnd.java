package dev.dashpot.linear.path;

import dev.dashpot.linear.lasso.Strengths;
import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.PathCache;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.Moments;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.run.Coordinates;
import dev.dashpot.linear.run.SetUp;
import dev.dashpot.linear.run.Specification;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.threads.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Lowers the end of a grid that would stop short of the good models. The loudest column sets a
 * grid's range, so its last penalty can still hold back a quieter one. That counts only if a score
 * test (Rao, 1948) finds signal left in that column.
 */
final class GridEnd {
  /** Each round frees the columns that are plainly held back, which may reveal quieter ones. */
  private static final int MOST_ROUNDS = 4;

  /** A score needs the slopes to a few digits. */
  private static final double TOLERANCE = 1e-6;

  private final Specification problem;
  private final Result empty;
  private final double range;
  private final FitContext context;

  /** Each column's Fisher information in one row, at the fit of no penalised column. */
  private final double[] information;

  /**
   * {@code range} is the share of its first penalty at which a grid on standardised columns ends.
   */
  GridEnd(Specification problem, Result empty, double range) {
    this.problem = problem;
    this.empty = empty;
    this.range = range;
    Workers workers = problem.workers();
    Sweeper raw = problem.sweeper(problem.open(workers), workers, Limits.NONE);
    context = SetUp.context(problem.penalised(1, 1), raw, new PathCache(false), true);
    double[] point = empty.point();
    Coordinates.enter(context, point);
    information = Moments.take(context.sweeper(), point, problem.intercept).spreads();
  }

  /** Returns the factor, at most 1, by which to multiply the last penalty. */
  double lowering(Strengths last) {
    double factor = 1;
    double[] start = empty.point();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Strengths end = new Strengths(factor * last.l1(), factor * last.l2());
      int[] held = Layout.where(problem.columns, j -> shrinkage(j, end) > Math.sqrt(range));
      if (held.length == 0) {
        break;
      }
      start =
          PenaltyGrid.uninterrupted(
                  Paths.fitOne(
                      problem.penalised(end.l1(), end.l2()),
                      Solver.create().withTolerance(TOLERANCE),
                      start))
              .point();
      double worst =
          Arrays.stream(withSignal(held, start))
              .mapToDouble(j -> shrinkage(j, end))
              .max()
              .orElse(0);
      if (worst == 0) {
        break;
      }
      factor *= range / worst;
    }
    return factor;
  }

  /**
   * Returns a penalty's strength on a column, as it would be if the column and the labels were
   * standardised.
   */
  private double shrinkage(int column, Strengths penalty) {
    Regulariser terms = context.regulariser();
    double noise = information[column] * dispersion(empty.objective());
    return noise > 0
        ? penalty.l1() * terms.l1(column) / Math.sqrt(noise)
            + penalty.l2() * terms.l2(column) / information[column]
        : 0;
  }

  private double dispersion(double loss) {
    return problem.loss.isQuadratic() ? 2 * loss : 1;
  }

  /**
   * Returns those columns whose slope at a point is beyond what any column of noise would have
   * (Donoho and Johnstone, 1994).
   */
  private int[] withSignal(int[] columns, double[] model) {
    Layout layout = problem.layout();
    double[] point = model.clone();
    Coordinates.enter(context, point);
    double[] slopes = new double[point.length];
    double variance = dispersion(context.sweeper().evaluate(point, slopes)) / problem.labels.rows();
    double threshold = Math.sqrt(2 * StrictMath.log(2.0 * layout.dimension()) * variance);
    return Arrays.stream(columns)
        .filter(
            j ->
                IntStream.range(0, layout.outputs())
                    .map(k -> layout.at(k, j))
                    .anyMatch(
                        at ->
                            context.regulariser().leastHoldingL1(j, point[at], slopes[at])
                                > threshold * Math.sqrt(information[j])))
        .toArray();
  }
}
