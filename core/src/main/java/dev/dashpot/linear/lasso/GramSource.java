package dev.dashpot.linear.lasso;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.linear.mass.CostModel;
import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.PathCache;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.Moments;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.run.Coordinates;
import dev.dashpot.linear.run.Diagnoses;
import dev.dashpot.linear.run.SetUp;
import dev.dashpot.linear.run.Specification;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.threads.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes the {@link NormalEquations} of a problem, or of its folds. All share one origin for the
 * columns and one anchor, so they can be added and subtracted.
 */
public final class GramSource {
  /** Enough rows to find a column's mean to a small share of its deviation. */
  private static final int SAMPLED_ROWS = 256;

  final FitContext context;
  final List<String> warnings;
  private final Specification problem;
  private final double[] anchor;

  private GramSource(Specification problem, FitContext context) {
    this.problem = problem;
    this.context = context;
    warnings = new Diagnoses(problem, context.ranges(), null).get();
    anchor = new double[problem.layout().dimension()];
    Coordinates.enterNullModel(context.sweeper(), anchor);
  }

  /**
   * Returns whether a problem is least squares here, and tall enough for its Gram matrix to be the
   * smaller.
   */
  public static boolean suits(Specification problem) {
    return problem.shard != null
        && problem.loss.isQuadratic()
        && problem.labels.rows() >= problem.columns
        && problem.layout().width() <= CostModel.widestFull(problem.labels.cells());
  }

  /** Reads a sample of dense rows, or all sparse ones, for the columns' ranges. */
  public static GramSource open(Specification problem, Workers workers, Limits limits) {
    Specification plain = problem.copy();
    plain.standardizes = false;
    // A path's own penalties may make a tiny column harmless. The general methods refuse it if not.
    plain.l2 = 1;
    plain.factors = null;
    PathCache cache = new PathCache(false);
    FitContext ranged =
        SetUp.context(plain, problem.sweeper(problem.open(workers), workers, limits), cache, true);
    Sweeper centred = ranged.sweeper().shifted(origin(ranged));
    return new GramSource(
        problem,
        FitContext.of(centred, ranged.regulariser(), ranged.ranges(), problem.shard, cache));
  }

  /** Squares cancel where a mean outweighs its deviation, so such dense columns are centred. */
  private static double @Nullable [] origin(FitContext context) {
    Sweeper sweeper = context.sweeper();
    double[] origin = sweeper.shift == null ? null : sweeper.shift.clone();
    if (sweeper.labels.isSparse() || !sweeper.layout.intercept()) {
      return origin;
    }
    Moments sample =
        Moments.take(sweeper.sampled((int) Math.max(1, sweeper.rows() / SAMPLED_ROWS)), null, true);
    for (int j = 0; j < sweeper.layout.columns(); j++) {
      double mean = sample.means()[j];
      if (mean * mean * sample.total() > sample.spreads()[j]) {
        origin = origin == null ? new double[sweeper.layout.columns()] : origin;
        origin[j] += mean;
      }
    }
    return origin;
  }

  /** Reads the rows that have weight in a part of the problem, or in all of it. */
  public NormalEquations take(Specification part, Workers workers, Limits limits) {
    Sweeper sweeper =
        part.sweeper(part.open(workers), workers, limits).shifted(context.sweeper().shift);
    return NormalEquations.take(sweeper, anchor, context.costs().scatters(anchor.length));
  }

  /** Returns a model's mean loss on some rows, or NaN if only a pass over them can tell. */
  public double loss(NormalEquations rows, double[] model) {
    double[] point = model.clone();
    Coordinates.moveIntercepts(context.sweeper(), point, 1);
    return rows.loss(point);
  }

  /** Returns the penalties at strengths of 1. A constant column's deviation is exactly 0. */
  Regulariser unitTerms(NormalEquations rows) {
    double[] deviations = null;
    if (problem.standardizes) {
      deviations = new double[problem.columns];
      for (int j = 0; j < deviations.length; j++) {
        double mean = rows.hessian()[j][problem.columns];
        deviations[j] = Math.sqrt(Math.max(0, rows.hessian()[j][j] - mean * mean));
      }
    }
    return problem.penalised(1, 1).regulariser(deviations);
  }

  /**
   * Returns whether the equations give the deviations that standardising needs, to the rounding of
   * a few sums.
   */
  boolean givesDeviations(NormalEquations rows) {
    for (int j = 0; problem.standardizes && j < problem.columns; j++) {
      double mean = problem.intercept ? rows.hessian()[j][problem.columns] : Double.NaN;
      double norm = rows.norms()[j];
      if (!(Rounding.GROWTH * Rounding.GROWTH * (rows.hessian()[j][j] - mean * mean)
          >= norm * norm)) {
        return false;
      }
    }
    return true;
  }
}
