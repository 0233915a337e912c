package dev.dashpot.linear.lasso;

import dev.dashpot.algebra.Ranks;
import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.solver.internal.Limits;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the working set, and checks solutions against all other columns. A column's score is its
 * slope over its l1, as in the strong rule (Tibshirani et al., 2012): above 1 it violates its
 * condition.
 */
final class Screen {
  /** A column with a lower score is not worth a place. */
  private static final double LEAST_SCORE = 0.6;

  /** Beside the columns in use, the set holds this many candidates, and two for each of those. */
  private static final int SPARE = 128;

  private final Regulariser terms;
  private final ColumnReader reader;
  private final int width;
  private final int rows;

  /** Each column's 1/l1 at a strength of 1, or 0 if it is void. */
  private final double[] inverses;

  /** The copies, by their index in the matrix. */
  private final @Nullable Column[] copies;

  /** The columns with a score worth keeping since the last choice, and those scores. */
  private int[] noted = new int[SPARE];

  private int notedCount;
  private final double[] scores;

  /** The set, ascending, with the intercept last. */
  Column[] set = {};

  int[] columns = {};

  /** Whether the set had room for every violator. */
  boolean complete;

  Screen(FitContext context, Rows shard, ColumnReader reader) {
    terms = context.regulariser();
    this.reader = reader;
    Layout layout = context.sweeper().layout;
    width = layout.columns();
    rows = shard.labels.length;
    inverses = new double[width];
    for (int j = 0; j < width; j++) {
      inverses[j] = terms.l1(j) > 0 ? 1 / terms.l1(j) : 0;
    }
    scores = new double[width + 1];
    copies = new Column[width + 1];
    double[] ones = new double[rows];
    Arrays.fill(ones, 1);
    copies[width] = Column.dense(width, ones);
  }

  /** Keeps a column in the next set. */
  void require(int column) {
    note(column, Double.POSITIVE_INFINITY);
  }

  void require(Solution solution) {
    for (int a = 0; a < solution.columns().length; a++) {
      if (solution.values()[a] != 0) {
        require(solution.columns()[a]);
      }
    }
  }

  private void note(int column, double score) {
    if (scores[column] == 0) {
      noted = notedCount < noted.length ? noted : Arrays.copyOf(noted, 2 * notedCount);
      noted[notedCount++] = column;
    }
    scores[column] = Math.max(scores[column], score);
  }

  /**
   * Scores the slopes of one dual point, at the l1 that is to be solved next. Returns the least l1
   * at which no column outside the set violates, or NaN if a cell of the matrix is unusable.
   */
  double score(ColumnReader.Products slopes, int vector, double nextL1) {
    double least = LEAST_SCORE * nextL1;
    double greatest = 0;
    for (int a = 0; a < slopes.columns().length; a++) {
      int j = slopes.columns()[a];
      double slope = slopes.values()[vector * slopes.pitch() + a];
      if (!(Math.abs(slope) * inverses[j] <= least)) {
        if (!Inputs.isUsable(slope)) {
          return Double.NaN;
        }
        double holding = terms.leastHoldingL1(j, 0, slope) * inverses[j];
        if (holding > least) {
          note(j, holding / nextL1);
        }
        greatest = copies[j] == null ? Math.max(greatest, holding) : greatest;
      }
    }
    return greatest;
  }

  /**
   * Makes the set of the highest scores. Returns false if the columns that it needs are beyond the
   * budget.
   */
  boolean choose(ColumnGram gram, Limits limits) {
    int[] candidates = Arrays.copyOf(noted, notedCount);
    Arrays.sort(candidates);
    double[] ranked = new double[candidates.length];
    int required = 0;
    int violating = 0;
    for (int a = 0; a < ranked.length; a++) {
      ranked[a] = scores[candidates[a]];
      required += ranked[a] == Double.POSITIVE_INFINITY ? 1 : 0;
      violating += ranked[a] > 1 ? 1 : 0;
    }
    // An optimum has no more non-zeros than there are rows.
    int spare = Math.max(SPARE + 2 * required, Math.min(violating - required, rows));
    int[] chosen;
    do {
      chosen =
          Arrays.stream(Ranks.greatest(ranked, required + spare)).map(a -> candidates[a]).toArray();
      spare /= 2;
    } while (spare >= SPARE / 2 && !reader.affords(chosen));
    if (!reader.affords(chosen)) {
      return false;
    }
    complete = chosen.length >= violating;
    int[] kept =
        Arrays.stream(set)
            .filter(column -> column.slot >= 0)
            .mapToInt(column -> column.index)
            .toArray();
    int[] both =
        IntStream.concat(Arrays.stream(chosen), Arrays.stream(kept)).sorted().distinct().toArray();
    if (!reader.affords(both)) {
      gram.clear();
      both = chosen;
    }
    replace(both, limits);
    forgetScores();
    return true;
  }

  void forgetScores() {
    for (; notedCount > 0; notedCount--) {
      scores[noted[notedCount - 1]] = 0;
    }
  }

  private void replace(int[] chosen, Limits limits) {
    for (Column copy :
        reader.copy(Arrays.stream(chosen).filter(j -> copies[j] == null).toArray(), limits)) {
      copies[copy.index] = copy;
    }
    for (int j : columns) {
      if (j < width && Arrays.binarySearch(chosen, j) < 0) {
        copies[j] = null;
      }
    }
    columns = chosen;
    set = new Column[chosen.length];
    for (int a = 0; a < set.length; a++) {
      set[a] = Objects.requireNonNull(copies[chosen[a]]);
      set[a].position = a;
    }
  }
}
