package dev.dashpot.linear.lasso;

import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.linear.run.Coordinates;
import dev.dashpot.solver.internal.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The state of a path on a working set. A round chooses the set, solves the next few penalties on
 * it, and checks them against all columns in one read. It looks further ahead while every check
 * passes.
 */
final class WorkingSetPath {
  final FitContext context;
  private final List<Strengths> penalties;
  private final ColumnReader reader;
  private final Screen screen;
  private final RestrictedNewton newton;

  /** The columns that are in every set: the free ones, and those whose bounds leave out 0. */
  private final int[] always;

  /** The last solution for each penalty. Those before {@link #proved} have passed their check. */
  private final @Nullable Solution[] solutions;

  int proved;

  /** Where this stretch of the path began, and its start. */
  private int first;

  private @Nullable Solution start;
  private int depth = 1;

  /** Whether the last set was beyond the budget, as later ones will be. */
  boolean outgrown;

  WorkingSetPath(FitContext context, Rows shard, List<Strengths> penalties) {
    this.context = context;
    this.penalties = penalties;
    Sweeper sweeper = context.sweeper();
    reader = ColumnReader.of(context, shard, penalties);
    screen = new Screen(context, shard, reader);
    newton = new RestrictedNewton(shard, sweeper, penalties.size());
    Regulariser terms = context.regulariser();
    always =
        Layout.where(
            sweeper.layout.width(),
            j -> terms.clamp(j, 0) != 0 || (terms.l1(j) == 0 && !context.hessian().isVoid(j)));
    solutions = new Solution[penalties.size()];
  }

  /** Returns whether each column without a penalty can be solved for exactly. */
  boolean isProvable() {
    Regulariser terms = context.regulariser();
    return always.length <= ColumnGram.LARGEST
        && Arrays.stream(always).allMatch(j -> terms.isOpen(j, 1) == terms.isOpen(j, -1));
  }

  /** Returns the best point known for a penalty, if any. */
  @Nullable Solution latest(int index) {
    for (int at = index; at >= first; at--) {
      if (solutions[at] != null) {
        return solutions[at];
      }
    }
    return start;
  }

  /**
   * Begins at a penalty, from a point in the run's coordinates or else the null model, whichever is
   * lower.
   */
  boolean begin(int index, double[] point, Limits limits) {
    first = index;
    proved = index;
    start = null;
    Arrays.fill(solutions, null);
    screen.forgetScores();
    Arrays.stream(always).forEach(screen::require);
    IntStream.range(0, point.length).filter(j -> point[j] != 0).forEach(screen::require);
    if (!choose(limits)) {
      return false;
    }
    double[] nullModel = new double[point.length];
    Coordinates.enterNullModel(context.sweeper(), nullModel);
    Solution given = evaluate(point);
    Solution cold = evaluate(nullModel);
    Strengths penalty = penalties.get(index);
    Solution lower =
        given.value(context.regulariser(), penalty) <= cold.value(context.regulariser(), penalty)
            ? given
            : cold;
    ColumnReader.Products slopes = reader.multiply(new double[][] {lower.dual()}, limits);
    if (!Double.isFinite(lower.loss() + screen.score(slopes, 0, penalty.l1()))) {
      return false;
    }
    start = lower.checked();
    return true;
  }

  private Solution evaluate(double[] point) {
    return newton.evaluate(
        Arrays.stream(screen.columns)
            .mapToDouble(j -> context.regulariser().clamp(j, point[j]))
            .toArray());
  }

  private boolean choose(Limits limits) {
    boolean fits = screen.choose(newton.model.gram, limits);
    newton.workOn(screen.set, screen.columns);
    return fits;
  }

  /**
   * Takes a round from the first penalty that is not proved. Returns false if it can get no
   * further.
   */
  boolean advance(double tolerance, Limits limits) {
    Arrays.stream(always).forEach(screen::require);
    for (int at = proved; at < Math.min(solutions.length, proved + depth); at++) {
      screen.require(Objects.requireNonNull(latest(at)));
    }
    outgrown = !choose(limits);
    if (outgrown) {
      return false;
    }
    // Scores from a distant start miss many violators, as does a set that has no room for them.
    boolean rough = !screen.complete || (proved == first && solutions[first] == null);
    int end = proved + 1;
    if (!solve(proved, tolerance, rough) && !(rough && newton.isRough())) {
      return false;
    }
    // A later fit that fails comes to that again in its own turn.
    while (!rough
        && end < Math.min(solutions.length, proved + depth)
        && penalties.get(end).l1() > 0
        && solve(end, tolerance, false)) {
      end++;
    }
    return check(end, tolerance, limits);
  }

  private boolean solve(int index, double tolerance, boolean rough) {
    Strengths penalty = penalties.get(index);
    Regulariser terms = context.regulariser().select(screen.columns, penalty.l1(), penalty.l2());
    double[] x = Objects.requireNonNull(latest(index)).on(screen.columns);
    if (solutions[index] == null && index >= first + 2) {
      double[] before = Objects.requireNonNull(solutions[index - 2]).on(screen.columns);
      double reach = WarmStart.reach(penalties, index);
      Arrays.setAll(x, a -> WarmStart.next(before[a], x[a], reach, terms.l1(a) > 0));
    }
    Arrays.setAll(x, a -> terms.clamp(a, x[a]));
    Solution solution = newton.minimise(terms, x, tolerance, rough);
    solutions[index] = solution;
    return meets(index, tolerance);
  }

  private boolean meets(int index, double tolerance) {
    Solution solution = Objects.requireNonNull(solutions[index]);
    return Proofs.of(
                solution.value(context.regulariser(), penalties.get(index)),
                solution.gap(),
                tolerance)
            .status()
        != null;
  }

  /**
   * Checks the solutions up to {@code end} in one read, and scores the columns for the next round.
   */
  private boolean check(int end, double tolerance, Limits limits) {
    int from = proved;
    double[][] duals = new double[end - from][];
    Arrays.setAll(duals, k -> Objects.requireNonNull(solutions[from + k]).dual());
    ColumnReader.Products slopes = reader.multiply(duals, limits);
    for (int at = from; at < end; at++) {
      solutions[at] = Objects.requireNonNull(solutions[at]).checked();
      double l1 = penalties.get(at).l1();
      double next =
          at + 1 == end && end < solutions.length && penalties.get(end).l1() > 0
              ? Math.min(l1, penalties.get(end).l1())
              : l1;
      double holding = screen.score(slopes, at - from, next);
      if (Double.isNaN(holding)) {
        return false;
      }
      proved += proved == at && holding <= l1 && meets(at, tolerance) ? 1 : 0;
    }
    depth = proved == end ? Math.min(reader.mostVectors(), 2 * depth) : end - proved;
    return true;
  }
}
