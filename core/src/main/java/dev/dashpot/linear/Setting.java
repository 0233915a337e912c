package dev.dashpot.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the parts of one run share, once the columns have been surveyed. {@code local} holds the
 * rows, unless they are distributed.
 */
record Setting(
    Sweeper sweeper,
    Regulariser regulariser,
    Survey survey,
    CostModel costs,
    Hessians hessians,
    Memory memory,
    @Nullable Shard local) {
  /** Enough rows to see each dense column's scale. */
  private static final int SURVEYED_ROWS = 1024;

  /**
   * Surveys the columns, unless the memory has. With {@code shifts}, far-off ones are moved near to
   * 0.
   */
  static Setting survey(Specification problem, Sweeper raw, Memory memory, boolean shifts) {
    Survey survey = memory.survey;
    if (survey == null) {
      boolean samples = problem.shard != null && !raw.census.isSparse() && !problem.standardizes;
      survey = Survey.take(raw, samples ? (int) Math.max(1, raw.rows() / SURVEYED_ROWS) : 1);
      refuseUnusable(problem, survey);
      memory.survey = survey;
    }
    double[] shift = survey.shift();
    if (problem.standardizes && memory.deviations == null) {
      memory.deviations = Deviations.of(raw.shifted(shift));
    }
    Sweeper sweeper = raw.shifted(shifts && problem.intercept ? shift : null);
    return of(sweeper, new Regulariser(problem, memory.deviations), survey, problem.shard, memory);
  }

  private static Setting of(
      Sweeper sweeper,
      Regulariser regulariser,
      Survey survey,
      @Nullable Shard local,
      Memory memory) {
    return new Setting(
        sweeper,
        regulariser,
        survey,
        new CostModel(sweeper, survey, local == null),
        new Hessians(sweeper, regulariser, survey),
        memory,
        local);
  }

  /** Returns the most that a unit of each coefficient, and of the intercept, moves any margin. */
  double[] reaches() {
    double[] reaches = new double[sweeper.layout.width()];
    Arrays.setAll(
        reaches, j -> j == sweeper.layout.columns() ? 1 : survey.reach(j, sweeper.shift(j)));
    return reaches;
  }

  Setting sampled(int stride) {
    return of(sweeper.sampled(stride), regulariser, survey, local, new Memory(false));
  }

  private static void refuseUnusable(Specification problem, Survey survey) {
    for (int j = 0; j < problem.columns; j++) {
      if (survey.isTooLarge(j)) {
        problem.refuseBadCells();
        throw Inputs.unusable(
            "a cell of column " + Inputs.name(j, problem.names), survey.reach(j, 0));
      }
      boolean penalised =
          problem.l2 > 0
              && !problem.standardizes
              && (problem.factors == null || problem.factors[j] > 0);
      if (survey.isTooSmall(j) && !penalised) {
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
