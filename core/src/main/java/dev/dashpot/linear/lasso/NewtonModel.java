package dev.dashpot.linear.lasso;

import dev.dashpot.algebra.Factor;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.Sweeper;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The quadratic model of a step on a working set, with its two solvers. {@link CoordinateDescent}
 * is cheap where it converges soon. A {@link ColumnGram} is exact, whatever the correlations.
 * Descent runs until its sweeps have cost what that would.
 */
final class NewtonModel {
  /** The sweeps that descent is expected to take before it has been tried. */
  private static final int FIRST_SWEEPS = 10;

  /**
   * Descent that has no end after this many has failed, if the model is too large for an exact
   * solve.
   */
  private static final int MOST_SWEEPS = 1000;

  /**
   * Until the model is good to the tolerance, descent ends when a sweep adds under this share to
   * its gain.
   */
  private static final double FORCING = 0.02;

  /** A coefficient whose slope is within this share of its l1 may well be freed by the step. */
  private static final double MARGIN = 0.01;

  /**
   * What is left of the expected sweeps after a solve that took fewer, for the next may be a
   * tighter one.
   */
  private static final double FADING = 0.8;

  /** A sparse entry, and a column's own overhead, in dense multiply-adds. */
  private static final int SPARSE_ENTRY = 4;

  private static final int COLUMN = 128;

  /** The rounds of an active-set solve, each of which costs about twice the factor's cells. */
  private static final int ROUNDS = 8;

  private final Sweeper sweeper;
  private final double[] curvatures;
  private final double[][] history;
  final ColumnGram gram;

  /** The fits that share a Gram matrix. */
  private final int fits;

  private double expectedSweeps = FIRST_SWEEPS;
  private boolean exact;
  private boolean solved;

  /** Counts the changes of the curvatures. */
  private int version;

  private @Nullable Factor freeFactor;

  NewtonModel(Sweeper sweeper, double[] curvatures, int fits) {
    this.sweeper = sweeper;
    this.curvatures = curvatures;
    this.fits = sweeper.isQuadratic() ? fits : 1;
    history = CoordinateDescent.history(curvatures.length);
    gram = new ColumnGram(sweeper.workers, curvatures);
  }

  /** Returns whether the last step was solved on a Gram matrix, which is worth keeping. */
  boolean isExact() {
    return exact;
  }

  /** Returns whether the last step was solved to the tolerance. */
  boolean isSolved() {
    return solved;
  }

  /** For when the curvatures have changed. */
  void forget() {
    version++;
    gram.clear();
    freeFactor = null;
  }

  /** Returns the root of a column's cell on the Hessian's diagonal. */
  double scale(Column column) {
    if (column.slot >= 0) {
      return gram.norm(column);
    }
    takeMoments(column);
    return Math.sqrt(column.squares);
  }

  private void takeMoments(Column column) {
    if (column.version != version) {
      column.takeMoments(curvatures);
      column.version = version;
    }
  }

  /**
   * Returns the factor on the free columns, which are always the same ones, or null if it is no
   * use.
   */
  @Nullable Factor factorOf(Column[] set, int[] free) {
    if (freeFactor == null) {
      double[][] hessian = new double[free.length][free.length];
      ColumnGram.multiply(
          Arrays.stream(free).mapToObj(a -> set[a]).toList(),
          0,
          curvatures,
          hessian,
          sweeper.workers);
      freeFactor = Proofs.regular(hessian, IntStream.range(0, free.length).toArray());
    }
    return freeFactor;
  }

  /**
   * Returns the model's minimum, over the coefficients that are free at x or violate their
   * conditions there. Returns null if neither solver can find it.
   *
   * @param last whether this step may be the last, and so has to be solved to the tolerance
   */
  double @Nullable [] minimise(
      Column[] set,
      Regulariser terms,
      double[] x,
      double[] gradient,
      double tolerance,
      boolean last,
      double size) {
    int[] moving = new int[x.length];
    int count = 0;

    double sweep = 0;
    double added = 0;
    for (int a = 0; a < x.length; a++) {
      double violation = terms.violation(a, x[a], gradient[a] + terms.l2(a) * x[a]);
      if (violation > -MARGIN * terms.l1(a) || !terms.isPinned(a, x[a])) {
        moving[count++] = a;
        sweep += 2.0 * set[a].entries() * (set[a].cells() == null ? SPARSE_ENTRY : 1) + COLUMN;
        added += set[a].slot < 0 ? 1 : 0;
      }
    }
    moving = Arrays.copyOf(moving, count);
    double price = price(count, added, sweep, !sweeper.labels.isSparse());
    double[] target = x.clone();
    exact = price <= expectedSweeps;
    if (!exact) {
      exact =
          !descend(
              set,
              terms,
              gradient,
              moving,
              tolerance / 4,
              last ? 0 : FORCING,
              size,
              Math.min(price, MOST_SWEEPS),
              target);
      if (exact && count > ColumnGram.LARGEST) {
        return null;
      }
    }
    if (exact) {
      if (gram.size() + added > Math.min(ColumnGram.LARGEST, 2 * count + COLUMN)) {
        gram.clear();
      }
      System.arraycopy(x, 0, target, 0, x.length);
      gram.minimise(set, terms, x, gradient, moving, tolerance / 4, size, target);
    }
    solved = exact || last;
    return target;
  }

  /**
   * Returns the cost of an exact solve in sweeps. A product by panels is four times as quick as one
   * of a sweep.
   */
  private double price(double count, double added, double sweep, boolean dense) {
    double column =
        (dense ? sweep / 8 : sweep / 4 + SPARSE_ENTRY * curvatures.length) + count * count / 6;
    return count > ColumnGram.LARGEST
        ? Double.POSITIVE_INFINITY
        : (added * column / fits + ROUNDS * 2 * count * count) / Math.max(1, sweep);
  }

  /** Moves the target, and returns whether it has settled. */
  private boolean descend(
      Column[] set,
      Regulariser terms,
      double[] gradient,
      int[] moving,
      double accuracy,
      double forcing,
      double size,
      double mostSweeps,
      double[] target) {
    boolean centres = sweeper.layout.intercept();
    int[] columns = Arrays.copyOf(moving, moving.length - (centres ? 1 : 0));
    Column[] copies = Arrays.stream(columns).mapToObj(a -> set[a]).toArray(Column[]::new);
    Column.share(copies, sweeper.workers, a -> takeMoments(copies[a]));
    CoordinateDescent descent =
        new CoordinateDescent(
            set,
            terms,
            target,
            gradient,
            columns,
            curvatures,
            centres ? gradient[set.length - 1] : Double.NaN);
    boolean settled =
        descent.minimise(accuracy, forcing, size, mostSweeps, history, sweeper.workers.check);
    for (int a = 0; a < columns.length; a++) {
      target[columns[a]] = descent.coefficient(a);
    }
    if (centres) {
      target[set.length - 1] += descent.intercept();
    }
    expectedSweeps = settled ? Math.max(descent.sweeps, expectedSweeps * FADING) : 2 * mostSweeps;
    return settled;
  }
}
