package dev.dashpot.linear.mass;

import dev.dashpot.linear.newton.PenalisedHessian;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.ColumnRanges;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Rows;
import org.jspecify.annotations.Nullable;

/**
 * What the parts of one run share, once the columns' ranges are known.
 *
 * @param local the rows, unless they are distributed
 * @param reaches the most that a unit of each coefficient, and of the intercept, moves any margin
 */
@SuppressWarnings("ArrayRecordComponent")
public record FitContext(
    Sweeper sweeper,
    Regulariser regulariser,
    ColumnRanges ranges,
    CostModel costs,
    PenalisedHessian hessian,
    PathCache cache,
    @Nullable Rows local,
    double[] reaches) {
  public static FitContext of(
      Sweeper sweeper,
      Regulariser regulariser,
      ColumnRanges ranges,
      @Nullable Rows local,
      PathCache cache) {
    double[] reaches = new double[sweeper.layout.width()];
    for (int j = 0; j < reaches.length; j++) {
      reaches[j] = j == sweeper.layout.columns() ? 1 : ranges.reach(j, sweeper.shift(j));
    }
    CostModel costs = new CostModel(sweeper, ranges, local == null);
    PenalisedHessian hessian = new PenalisedHessian(sweeper, regulariser, ranges);
    return new FitContext(sweeper, regulariser, ranges, costs, hessian, cache, local, reaches);
  }

  public FitContext sampled(int stride) {
    return of(sweeper.sampled(stride), regulariser, ranges, local, new PathCache(false));
  }

  /** Returns whether a column that is not all zeros can run to infinity, either way, at no cost. */
  public boolean isUnpenalised(int column) {
    return (regulariser.isOpen(column, 1) || regulariser.isOpen(column, -1))
        && !hessian.isVoid(column);
  }
}
