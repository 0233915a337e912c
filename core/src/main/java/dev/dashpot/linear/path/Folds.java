package dev.dashpot.linear.path;

import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.algebra.Vectors;
import dev.dashpot.linear.lasso.ColumnRoute;
import dev.dashpot.linear.lasso.GramSource;
import dev.dashpot.linear.lasso.Strengths;
import dev.dashpot.linear.pass.PassSweep;
import dev.dashpot.linear.rows.Chunking;
import dev.dashpot.linear.rows.Coefficients;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.LocalRows;
import dev.dashpot.linear.rows.RowSource;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.linear.run.Specification;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import dev.dashpot.threads.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Cross-validation. A fold is left out by giving its rows a weight of 0, with no copy. */
public final class Folds {
  /**
   * The cells of a pass that takes a few milliseconds, beside which the work between passes shows.
   */
  private static final long SHARED_WORK = 1 << 23;

  /** A full mass of this dimension takes 8 MB. */
  private static final int SMALL_DIMENSION = 1024;

  private final Thread owner = Thread.currentThread();
  private final Specification problem;
  private final Specification whole;
  private final int[] foldOf;
  private final List<Strengths> penalties;
  private final Solver solver;
  private final @Nullable FoldEquations equations;
  private final double[][] losses;
  private final double[] shares;
  private final long[] converged;

  private Folds(
      Specification problem, int[] foldOf, int folds, List<Strengths> penalties, Solver solver) {
    this.problem = problem;
    this.foldOf = foldOf;
    this.penalties = penalties;
    this.solver = solver;
    whole = problem.weighed();
    equations = GramSource.suits(whole) ? new FoldEquations(whole, folds, this::heldOut) : null;
    losses = new double[folds][penalties.size()];
    shares = new double[folds];
    converged = new long[folds];
  }

  private Specification heldOut(int fold) {
    Specification part = whole.copy();
    part.setShard(part(whole.localShard("cross-validation"), foldOf, fold, true));
    return part;
  }

  /**
   * What cross-validation found.
   *
   * @param path the fits on all rows
   * @param losses each fold's held-out loss for each penalty; NaN from an interrupt on
   * @param shares the folds' parts of the total weight
   * @param unconverged the fits that ended without converging, or were never begun
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Outcome(List<Result> path, double[][] losses, double[] shares, int unconverged) {}

  public static Outcome crossValidate(
      Specification problem,
      List<Strengths> penalties,
      int folds,
      long seed,
      Solver solver,
      Runnable afterEachFit) {
    Rows shard = problem.localShard("cross-validation");
    Folds all = new Folds(problem, assign(problem, shard, folds, seed), folds, penalties, solver);
    List<Result> path =
        Paths.fit(
            all.whole, penalties, solver, all.zero(), afterEachFit, all.equations(-1), all.owner);
    all.validate(afterEachFit);
    long converged = converged(path) + Arrays.stream(all.converged).sum();
    return new Outcome(
        path, all.losses, all.shares, (int) ((folds + 1L) * penalties.size() - converged));
  }

  private double[] zero() {
    return new double[whole.layout().dimension()];
  }

  private FoldEquations.@Nullable Training equations(int fold) {
    return equations == null ? null : equations.without(fold);
  }

  /**
   * Folds go side by side where one fit has little for threads to share. The bits are the same
   * either way.
   */
  private void validate(Runnable afterEachFit) {
    boolean watched = solver.hasCallbacks() || problem.executor instanceof Workers.Observer;
    int abreast = watched ? 1 : Math.min(abreast(), Math.min(problem.threads, shares.length));
    AtomicInteger unreported = new AtomicInteger();
    Runnable report =
        () -> {
          while (Thread.currentThread().equals(owner) && unreported.get() > 0) {
            unreported.decrementAndGet();
            afterEachFit.run();
          }
        };
    (abreast > 1 ? new Workers(abreast, problem.executor) : Workers.SERIAL)
        .run(
            shares.length,
            (fold, worker) ->
                validate(
                    fold,
                    problem.threads / abreast,
                    () -> {
                      unreported.incrementAndGet();
                      report.run();
                    }));
    report.run();
  }

  /** Returns how many fits have little for threads to share, and fit in memory together. */
  private int abreast() {
    Matrix x = whole.localShard("cross-validation").x;
    if (equations != null) {
      return equations.keepsAll() ? shares.length : 1;
    }
    if (ColumnRoute.suits(whole) && penalties.get(0).l1() > 0) {
      return ColumnRoute.mostAtOnce(x);
    }
    return Chunking.work(x) < SHARED_WORK && whole.layout().dimension() <= SMALL_DIMENSION
        ? shares.length
        : 1;
  }

  private void validate(int fold, int threads, Runnable afterEachFit) {
    Arrays.fill(losses[fold], Double.NaN);
    if (owner.isInterrupted()) {
      return;
    }
    Specification training = problem.copy();
    training.threads = threads;
    training.setShard(part(problem.localShard("cross-validation"), foldOf, fold, false));
    FoldEquations.Training own = equations(fold);
    List<Result> fits =
        Paths.fit(training.weighed(), penalties, solver, zero(), afterEachFit, own, owner);
    converged[fold] = converged(fits);
    Rows heldOut = part(whole.localShard("cross-validation"), foldOf, fold, true);
    double weight = Arrays.stream(Objects.requireNonNull(heldOut.weights)).sum();
    shares[fold] = weight / whole.labels.weight();
    RowSource rows = new LocalRows(heldOut, training.workers());
    Layout layout = whole.layout();
    for (int i = 0; i < fits.size() && !owner.isInterrupted(); i++) {
      double[] point = fits.get(i).point();
      losses[fold][i] = own == null ? Double.NaN : own.heldOutLoss(point);
      if (Double.isNaN(losses[fold][i])) {
        PassSweep pass =
            new PassSweep(1, null, whole.lossOnClasses(), Coefficients.of(layout, point));
        losses[fold][i] = pass.unpack(rows.run(pass), layout, 1 / weight, point, Vectors.SERIAL);
      }
    }
  }

  private static long converged(List<Result> fits) {
    return fits.stream().filter(fit -> fit.status() == Status.CONVERGED).count();
  }

  /** Shuffles the rows that have weight, and deals them out class by class. Other rows get −1. */
  static int[] assign(Specification problem, Rows shard, int folds, long seed) {
    int[] order =
        Layout.where(shard.labels.length, row -> shard.weights == null || shard.weights[row] > 0);
    String range = "folds is %s, but must be from 2 to the %s rows";
    require(folds >= 2 && folds <= order.length, range, folds, order.length);
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = order.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int row = order[other];
      order[other] = order[i];
      order[i] = row;
    }
    double[] classes = problem.labels.classes;
    int[] foldOf = new int[shard.labels.length];
    Arrays.fill(foldOf, -1);
    int[] next = new int[classes.length + 2];
    for (int row : order) {
      foldOf[row] = Math.max(0, Arrays.binarySearch(classes, shard.labels[row] + 0.0));
      next[foldOf[row] + 1]++;
    }
    for (int k = 0; k < classes.length; k++) {
      String message =
          "class %s has one row, but cross-validation needs at least two of each class";
      require(next[k + 1] >= 2, message, classes[k]);
      next[k + 1] += next[k];
    }
    for (int row : order) {
      int own = foldOf[row];
      foldOf[row] = next[own]++ % folds;
    }
    return foldOf;
  }

  private static Rows part(Rows shard, int[] foldOf, int fold, boolean inside) {
    double[] weights = new double[foldOf.length];
    for (int row = 0; row < weights.length; row++) {
      double weight = shard.weights == null ? 1 : shard.weights[row];
      weights[row] = (foldOf[row] == fold) == inside ? weight : 0;
    }
    return shard.withWeights(weights);
  }
}
