package dev.dashpot.linear.path;

import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.algebra.Vectors;
import dev.dashpot.linear.pass.PassSweep;
import dev.dashpot.linear.rows.Coefficients;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.LocalRows;
import dev.dashpot.linear.rows.RowSource;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.linear.run.Specification;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;

/** Cross-validation. A fold is left out by giving its rows a weight of 0, with no copy. */
public final class Folds {
  private Folds() {}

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
    Specification whole = problem.weighed();
    double[] zero = new double[whole.layout().dimension()];
    int[] foldOf = assign(problem, shard, folds, seed);
    List<Result> path = Paths.fit(whole, penalties, solver, zero, afterEachFit);
    long converged = converged(path);
    double[][] losses = new double[folds][penalties.size()];
    double[] shares = new double[folds];
    for (int fold = 0; fold < folds; fold++) {
      Arrays.fill(losses[fold], Double.NaN);
      if (Thread.currentThread().isInterrupted()) {
        continue;
      }
      Specification training = problem.copy();
      training.setShard(part(shard, foldOf, fold, false));
      List<Result> fits = Paths.fit(training.weighed(), penalties, solver, zero, afterEachFit);
      converged += converged(fits);
      Rows heldOut = part(whole.localShard("cross-validation"), foldOf, fold, true);
      double weight = Arrays.stream(Objects.requireNonNull(heldOut.weights)).sum();
      shares[fold] = weight / whole.labels.weight();
      score(whole, heldOut, weight, fits, losses[fold]);
    }
    return new Outcome(path, losses, shares, (int) ((folds + 1L) * penalties.size() - converged));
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

  private static void score(
      Specification problem, Rows heldOut, double weight, List<Result> fits, double[] losses) {
    Layout layout = problem.layout();
    RowSource rows = new LocalRows(heldOut, problem.workers());
    double[] gradient = new double[layout.dimension()];
    for (int i = 0; i < losses.length && !Thread.currentThread().isInterrupted(); i++) {
      Coefficients model = Coefficients.of(layout, fits.get(i).point());
      PassSweep pass = new PassSweep(1, null, problem.lossOnClasses(), model);
      losses[i] = pass.unpack(rows.run(pass), layout, 1 / weight, gradient, Vectors.SERIAL);
    }
  }
}
