package dev.dashpot.linear;

import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.linear.lasso.Strengths;
import dev.dashpot.linear.loss.LabelSummary;
import dev.dashpot.linear.loss.LossFunction;
import dev.dashpot.linear.path.Folds;
import dev.dashpot.linear.path.Paths;
import dev.dashpot.linear.path.PenaltyGrid;
import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.RowSource;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.linear.run.LinearObjective;
import dev.dashpot.linear.run.Specification;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.Objective;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.internal.Checks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A linear model to fit. With row weights s, offsets o, penalty factors v and margins z = x·w + b +
 * o, it minimises
 *
 * <pre>
 * F(w, b) = Σ s·loss(z, y) / Σ s  +  l1·Σ v·|w|  +  (l2/2)·Σ v·w²        lower ≤ w ≤ upper
 * </pre>
 *
 * <p>A problem is immutable, and any number of threads may fit it at once. Arrays with an entry for
 * each row are borrowed and never written; those with one for each column are copied. A fit gives
 * the same bits on any number of threads.
 *
 * <p>Bad input throws {@link IllegalArgumentException} with the value and its place, counted from
 * 0: here for labels, weights and options, and from the first pass for cells of the matrix. Cells,
 * labels and offsets must be within ±1e140.
 */
public final class Problem {
  private final Loss loss;
  private final Specification spec;
  private final @Nullable Model start;

  private Problem(Loss loss, Specification spec, @Nullable Model start) {
    this.loss = loss;
    this.start = start;
    this.spec = spec;
  }

  /** Returns the problem with {@link Loss#SQUARED}, an intercept and no penalty. */
  public static Problem leastSquares(Matrix x, double[] y) {
    return of(Loss.SQUARED, x, y);
  }

  /**
   * Returns the problem with {@link Loss#LOGISTIC}. The labels are any two values; the larger is
   * positive. A third is refused by the first fit, unless {@link #withWeights} has left its rows
   * out.
   */
  public static Problem logistic(Matrix x, double[] y) {
    return of(Loss.LOGISTIC, x, y);
  }

  /** Returns the problem with {@link Loss#MULTINOMIAL}, for 2 to 10,000 different labels. */
  public static Problem multinomial(Matrix x, double[] y) {
    return of(Loss.MULTINOMIAL, x, y);
  }

  /** Returns the problem with the given loss, an intercept and no penalty. */
  public static Problem of(Loss loss, Matrix x, double[] y) {
    Rows rows = new Rows(x, y, null, null);
    LabelSummary labels = LabelSummary.take(loss.function(), rows);
    Specification spec = new Specification(loss.function(), x.columns(), labels);
    spec.shard = rows;
    return new Problem(loss, spec, null);
  }

  /**
   * Returns a problem on rows that are held elsewhere, after one sweep of their labels. Weights and
   * offsets come with the shards, each of which has {@code columns} columns, so {@link
   * #withWeights}, {@link #withOffsets} and {@link #crossValidate} are refused. The solver then
   * prefers fewer, heavier sweeps, for each is a round of communication and counts as a whole pass.
   */
  public static Problem distributed(Loss loss, int columns, Partitions partitions) {
    require(columns >= 0, "columns is %s, but cannot be negative", columns);
    RowSource rows = Sweep.through(partitions);
    Specification spec =
        new Specification(loss.function(), columns, LabelSummary.take(loss.function(), rows));
    spec.partitions = rows;
    LossFunction unused = spec.lossOnClasses();
    return new Problem(loss, spec, null);
  }

  /** Sets the l1 penalty, by default 0. The coefficients that it removes are exactly 0. */
  public Problem withL1(double l1) {
    return withPenalty(new Penalty(l1, spec.l2));
  }

  /** Sets the l2 penalty, by default 0. LIBLINEAR's and scikit-learn's C is 1/(l2·rows). */
  public Problem withL2(double l2) {
    return withPenalty(new Penalty(spec.l1, l2));
  }

  /** Sets whether there is an intercept, as by default. It is never penalised or bounded. */
  public Problem withIntercept(boolean intercept) {
    return with(copy -> copy.intercept = intercept);
  }

  /**
   * Sets the row weights: at least 0, with a sum above 0. A weight of k equals k copies of the row.
   * A row of weight 0 is left out, and so is a class that has only such rows.
   */
  public Problem withWeights(double[] weights) {
    Rows weighted = spec.localShard("weights").withWeights(weights);
    for (int row = 0; row < weights.length; row++) {
      if (weights[row] == 0) {
        Inputs.cells(weighted.x, row, row + 1, spec.names);
      }
    }
    return with(copy -> copy.setShard(weighted));
  }

  /**
   * Sets whether to scale the weights so that each class has the same total, which by default is
   * not done. Not for squared loss.
   */
  public Problem withBalancedClasses(boolean balanced) {
    String message = "balanced class weights need classes, and %s loss has none";
    require(!balanced || loss.hasClasses(), message, loss.id());
    return with(copy -> copy.balances = balanced);
  }

  /** Sets a known term of each row's margin. Not for multinomial loss. */
  public Problem withOffsets(double[] offsets) {
    Rows rows = spec.localShard("offsets");
    return with(copy -> copy.setShard(new Rows(rows.x, rows.labels, rows.weights, offsets)));
  }

  /**
   * Sets each column's factor v ≥ 0 of both penalties, by default 1. They are not rescaled. An
   * infinite factor excludes its column, as bounds of 0 would, whatever its other bounds and the
   * penalties.
   */
  public Problem withPenaltyFactors(double[] factors) {
    Inputs.oneEach("penalty factors", factors, spec.columns, "columns");
    double[] own = factors.clone();
    BitSet excluded = new BitSet();
    for (int j = 0; j < own.length; j++) {
      excluded.set(j, own[j] == Double.POSITIVE_INFINITY);
      own[j] = excluded.get(j) ? 1 : own[j];
    }
    Inputs.notNegative("the penalty factor of column", own);
    return with(
        copy -> {
          copy.factors = own;
          copy.exclude(excluded);
        });
  }

  /** Bounds each column's coefficient, on the original scale, for every class. Infinity is none. */
  public Problem withBounds(double[] lower, double[] upper) {
    Inputs.oneEach("lower bounds", lower, spec.columns, "columns");
    Inputs.oneEach("upper bounds", upper, spec.columns, "columns");
    for (int j = 0; j < lower.length; j++) {
      if (!(lower[j] <= upper[j])
          || lower[j] == Double.POSITIVE_INFINITY
          || upper[j] == Double.NEGATIVE_INFINITY) {
        String message =
            "the bounds of column %s are crossed or empty: no number lies from %s up to %s";
        throw Checks.refusal(message, Inputs.name(j, spec.names), lower[j], upper[j]);
      }
    }
    boolean any =
        Arrays.stream(lower).anyMatch(Double::isFinite)
            || Arrays.stream(upper).anyMatch(Double::isFinite);
    return with(copy -> copy.bound(any ? lower.clone() : null, any ? upper.clone() : null));
  }

  /**
   * Sets whether the penalties apply to σ·w instead of w, where σ² = Σ s·(x − mean)²/Σ s is the
   * column's variance. That equals fitting standardised columns; coefficients are still on the
   * original scale.
   */
  public Problem withStandardization(boolean standardize) {
    return with(copy -> copy.standardizes = standardize);
  }

  /** Names the columns in errors and warnings. */
  public Problem withColumnNames(List<String> names) {
    require(
        names.size() == spec.columns,
        "there are %s names for %s columns",
        names.size(),
        spec.columns);
    return with(copy -> copy.names = List.copyOf(names));
  }

  /**
   * Starts from a model of the same shape, instead of from 0. It changes the time, and not the
   * least F. A fit throws {@link IllegalArgumentException} if the shape differs. Cross-validation
   * ignores it, for it may have seen the held-out rows.
   */
  public Problem withStart(Model start) {
    return new Problem(loss, spec, start);
  }

  /** Sets the most threads, the caller's included, from 1 to 4,096; by default the processors. */
  public Problem withThreads(int threads) {
    require(threads >= 1 && threads <= 4096, "threads is %s, but must be from 1 to 4096", threads);
    return with(copy -> copy.threads = threads);
  }

  /**
   * Takes helper threads from an executor, instead of from daemons that end when idle. The calling
   * thread works too and never waits for a task to start, so a busy executor cannot cause a
   * deadlock.
   */
  public Problem withExecutor(Executor executor) {
    return with(copy -> copy.executor = Objects.requireNonNull(executor));
  }

  /**
   * Returns F as a function of the coefficients followed by the intercept, class by class for
   * multinomial loss. Each evaluation is one pass. With l1 the gradient includes l1·v·sign(w), and
   * only a {@link Solver} heeds the bounds. Threads that share the objective take turns.
   */
  public Objective objective() {
    return LinearObjective.of(spec.weighed());
  }

  /** Fits with the default solver. */
  public Fit fit() {
    return fit(Solver.create());
  }

  /** Fits with the given solver. A run that does not converge says so in its result. */
  public Fit fit(Solver solver) {
    return toFit(Paths.fitOne(spec.weighed(), solver, startingPoint()));
  }

  /**
   * Returns {@code count} penalties in geometric steps, strongest first, with l1 = λ·l1Ratio and l2
   * = λ·(1 − l1Ratio). It takes a fit of the unpenalised coefficients.
   *
   * <p>Let g be the least l1 that holds every penalised coefficient at 0, and σ that fit's root
   * mean square residual, or 1 for a classifier. The first λ is g/max(l1Ratio, 0.001). The last is
   * 1e-4 of that, or less if l2 would end above 1e-3·g/σ. Pure l2 runs from 1e3·g/σ to 1e-4·g/σ. If
   * columns outnumber rows, the last λ is a hundred times higher. Where that λ would still hold
   * back a column with signal, because others are far louder or less penalised, it is lowered until
   * it does not. Finding that out can take a few more fits.
   *
   * @throws IllegalArgumentException unless count ≥ 1 and 0 ≤ l1Ratio ≤ 1
   * @throws java.util.concurrent.CancellationException if the thread is interrupted, whose flag
   *     stays set
   */
  public List<Penalty> penalties(int count, double l1Ratio) {
    return PenaltyGrid.of(spec.weighed(), count, l1Ratio).stream()
        .map(one -> new Penalty(one.l1(), one.l2()))
        .toList();
  }

  /** Fits a {@linkplain #path(List, Solver, Runnable) path} with the default solver. */
  public List<Fit> path(List<Penalty> penalties) {
    return path(penalties, Solver.create(), () -> {});
  }

  /**
   * Fits each penalty, in place of this problem's own. Each fit starts from its neighbours' models,
   * so list the penalties in order of strength. Work that serves several fits, such as the one read
   * of the rows that least squares needs, counts for the first.
   *
   * <p>The solver's limits and listener apply to each fit anew. After an interrupt, each fit that
   * is left keeps the last model, and ends as cancelled.
   *
   * @param afterEachFit for showing progress. Like the solver's listener, it is called on this
   *     thread.
   */
  public List<Fit> path(List<Penalty> penalties, Solver solver, Runnable afterEachFit) {
    return toFits(
        Paths.fit(spec.weighed(), strengths(penalties), solver, startingPoint(), afterEachFit));
  }

  /** {@linkplain #crossValidate(List, int, long, Solver, Runnable) Cross-validates} on defaults. */
  public CrossValidation crossValidate(List<Penalty> penalties, int folds, long seed) {
    return crossValidate(penalties, folds, seed, Solver.create(), () -> {});
  }

  /**
   * Fits the {@link #path} on all rows, and once without each of the seeded folds, which are
   * stratified by class and need no copy of the matrix. Standardising and balancing see only a
   * fold's training rows.
   *
   * @param folds from 2 to the number of rows. Every class needs at least two rows.
   * @param afterEachFit is called (folds + 1) × penalties times, unless an interrupt ends the folds
   *     early
   */
  public CrossValidation crossValidate(
      List<Penalty> penalties, int folds, long seed, Solver solver, Runnable afterEachFit) {
    List<Penalty> own = List.copyOf(penalties);
    Folds.Outcome outcome =
        Folds.crossValidate(spec, strengths(own), folds, seed, solver, afterEachFit);
    return new CrossValidation(own, toFits(outcome.path()), outcome);
  }

  private static List<Strengths> strengths(List<Penalty> penalties) {
    return penalties.stream().map(one -> new Strengths(one.l1(), one.l2())).toList();
  }

  private List<Fit> toFits(List<Result> results) {
    return results.stream().map(this::toFit).toList();
  }

  private Fit toFit(Result result) {
    return new Fit(loss, spec.layout(), spec.labels.classes, result, spec.threads);
  }

  private double[] startingPoint() {
    Layout layout = spec.layout();
    if (start != null && (start.columns() != spec.columns || start.outputs() != layout.outputs())) {
      String message = "the starting model has %s × %s coefficients, but the problem has %s × %s";
      throw Checks.refusal(
          message, start.outputs(), start.columns(), layout.outputs(), spec.columns);
    }
    double[] point = new double[layout.dimension()];
    for (int k = 0; start != null && k < layout.outputs(); k++) {
      System.arraycopy(start.coefficients(k), 0, point, layout.at(k, 0), layout.columns());
      if (layout.intercept()) {
        point[layout.interceptAt(k)] = start.intercept(k);
      }
    }
    return point;
  }

  private Problem withPenalty(Penalty penalty) {
    return new Problem(loss, spec.penalised(penalty.l1(), penalty.l2()), start);
  }

  private Problem with(Consumer<Specification> change) {
    Specification copy = spec.copy();
    change.accept(copy);
    return new Problem(loss, copy, start);
  }
}
