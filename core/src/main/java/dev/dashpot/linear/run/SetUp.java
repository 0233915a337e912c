package dev.dashpot.linear.run;

import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.PathCache;
import dev.dashpot.linear.pass.ColumnRanges;
import dev.dashpot.linear.pass.Deviations;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Inputs;

/** Reads what a run must know of the columns, and refuses those that it cannot work with. */
final class SetUp {
  /** Enough rows to see each dense column's scale. */
  private static final int SAMPLED_ROWS = 1024;

  private SetUp() {}

  /**
   * Finds the columns' ranges, unless the cache has. With {@code shifts}, far-off ones are moved
   * near to 0.
   */
  static FitContext context(Specification problem, Sweeper raw, PathCache cache, boolean shifts) {
    ColumnRanges ranges = cache.ranges;
    if (ranges == null) {
      boolean samples = problem.shard != null && !raw.labels.isSparse() && !problem.standardizes;
      ranges = ColumnRanges.take(raw, samples ? (int) Math.max(1, raw.rows() / SAMPLED_ROWS) : 1);
      refuseUnusable(problem, ranges);
      cache.ranges = ranges;
    }
    double[] shift = ranges.shift();
    if (problem.standardizes && cache.deviations == null) {
      cache.deviations = Deviations.of(raw.shifted(shift));
    }
    Sweeper sweeper = raw.shifted(shifts && problem.intercept ? shift : null);
    return FitContext.of(
        sweeper, problem.regulariser(cache.deviations), ranges, problem.shard, cache);
  }

  private static void refuseUnusable(Specification problem, ColumnRanges ranges) {
    for (int j = 0; j < problem.columns; j++) {
      if (ranges.isTooLarge(j)) {
        problem.refuseBadCells();
        throw Inputs.unusable(
            "a cell of column " + Inputs.name(j, problem.names), ranges.reach(j, 0));
      }
      boolean penalised =
          problem.l2 > 0
              && !problem.standardizes
              && (problem.factors == null || problem.factors[j] > 0);
      if (ranges.isTooSmall(j) && !penalised) {
        throw new IllegalArgumentException(
            "column "
                + Inputs.name(j, problem.names)
                + " varies by less than "
                + 1 / Inputs.LARGEST
                + ", too little to square: rescale it");
      }
    }
  }
}
