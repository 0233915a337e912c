package dev.dashpot.linear.run;

import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.MassBuilder.Scope;
import dev.dashpot.linear.mass.MassPolicy;
import dev.dashpot.linear.mass.PathCache;
import dev.dashpot.linear.pass.ColumnRanges;
import dev.dashpot.linear.pass.Deviations;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.internal.Checks;
import dev.dashpot.solver.internal.StructuredObjective.Request;

/** Prepares a run: reads what it must know of the columns, and finds its start. */
public final class SetUp {
  /** Enough rows to see each dense column's scale. */
  private static final int SAMPLED_ROWS = 1024;

  /** Of wide rows, so many cells will do, if they make up an eighth of that. */
  private static final int SAMPLED_CELLS = 1 << 20;

  private SetUp() {}

  /** Returns a run's policy. A {@code cold} start moves to the null model, or to a better place. */
  static MassPolicy policy(
      Specification problem,
      Request request,
      double tolerance,
      FitContext context,
      double[] start,
      boolean cold) {
    // A method that steps with no mass of the data's still gets a diagonal, for its forecasts.
    MassKind kind =
        request.massKind() == MassKind.IDENTITY ? MassKind.DIAGONAL : request.massKind();
    Scope scope = request.auto() ? Scope.WORKING_SET : Scope.ALL;
    MassPolicy policy = new MassPolicy(context, kind, tolerance, scope);
    if (cold) {
      double value = Coordinates.enterNullModel(context.sweeper(), start);
      int stride =
          kind == MassKind.DIAGONAL ? 1 : policy.builder.stride(problem.layout().width(), value);
      policy.expect(SampleFit.improve(problem, context, stride, start, value));
    }
    return policy;
  }

  /** Finds the ranges, unless the cache has. With {@code shifts}, far columns are moved near 0. */
  public static FitContext context(
      Specification problem, Sweeper raw, PathCache cache, boolean shifts) {
    ColumnRanges ranges = cache.ranges;
    if (ranges == null) {
      boolean samples = problem.shard != null && !raw.labels.isSparse() && !problem.standardizes;
      int wanted =
          Math.max(SAMPLED_ROWS / 8, Math.min(SAMPLED_ROWS, SAMPLED_CELLS / (problem.columns + 1)));
      ranges = ColumnRanges.take(raw, samples ? (int) Math.max(1, raw.rows() / wanted) : 1);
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
        String message = "column %s varies by less than %s, too little to square: rescale it";
        throw Checks.refusal(message, Inputs.name(j, problem.names), 1 / Inputs.LARGEST);
      }
    }
  }
}
