package dev.dashpot.linear.newton;

import dev.dashpot.algebra.Factor;
import dev.dashpot.algebra.Panel;
import dev.dashpot.algebra.Rounding;
import dev.dashpot.linear.hessian.Selection;
import dev.dashpot.linear.pass.Sweeper;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The factor of a {@link Subproblem}'s matrix M on the coefficients that no kink or bound pins.
 *
 * <p>A Gram product cannot tell a nearly flat direction from a flat one. With l1 that is harmless,
 * for a kink ends either. Among <em>loose</em> coefficients, which have none worth the name, it can
 * hide a large gain. M is then {@linkplain #isTooCoarse too coarse}, and has to come from QR.
 */
final class FreeSet {
  /** On a unit diagonal. It makes a singular free set solvable, by a step that ends at a kink. */
  private static final double RIDGE = Rounding.SUM;

  /** Striking one index out of a factor costs what making a new one does for this many. */
  private static final int STRIKE_COST = 32;

  private final Sweeper sweeper;
  private final int stride;
  private final double[] matrix;
  private final @Nullable Factor root;
  private final boolean[] loose;
  private int[] free = new int[0];

  /** The factor's indices: the free ones, and any that were struck out of it since. */
  private int[] factored = free;

  private @Nullable Factor factor;
  private boolean tooCoarse;

  /** Shares M, and puts 1 where its diagonal is 0. {@code root} is its factor from QR, if any. */
  FreeSet(
      Sweeper sweeper,
      Regulariser regulariser,
      Selection selection,
      double[] matrix,
      @Nullable Factor root) {
    this.sweeper = sweeper;
    stride = Panel.stride(selection.size());
    this.matrix = matrix;
    this.root = root;
    loose = new boolean[selection.size()];
    double slopeSize = sweeper.isQuadratic() ? sweeper.labels.magnitude() : 1;
    for (int i = 0; i < loose.length; i++) {
      double diagonal = matrix[i * stride + i];
      double l1 = regulariser.l1(selection.column(i));
      loose[i] = l1 <= Rounding.HALF * slopeSize * Math.sqrt(diagonal);
      if (!(diagonal >= Double.MIN_NORMAL)) {
        matrix[i * stride + i] = 1;
        tooCoarse = root == null;
      }
    }
  }

  int[] indices() {
    return free;
  }

  boolean isTooCoarse() {
    return tooCoarse;
  }

  /** Returns the directions in which M is flat, each with an entry for every free index. */
  List<double[]> flatDirections() {
    return factor == null ? List.of() : factor.flatDirections();
  }

  /** Makes these ascending indices the free ones. */
  void update(int[] now) {
    if (Arrays.equals(now, free)) {
      return;
    }
    int[] before = free;
    free = now;
    if (strikesOut(before)) {
      return;
    }
    factored = free;
    if (root != null) {
      double[] ridges = new double[free.length];
      Arrays.setAll(ridges, a -> loose[free[a]] ? 0 : RIDGE * matrix[free[a] * (stride + 1)]);
      factor = root.select(free, ridges, sweeper::checkLimits);
      return;
    }
    factor = cholesky(free);
    int[] suspects = IntStream.of(free).filter(i -> loose[i]).toArray();
    tooCoarse |=
        !(suspects.length == free.length ? factor : cholesky(suspects)).isWellConditioned();
  }

  /** Where a few coefficients were pinned and none freed, updates the factor and returns true. */
  private boolean strikesOut(int[] before) {
    int[] pinned = IntStream.of(before).filter(i -> Arrays.binarySearch(free, i) < 0).toArray();
    if (factor == null
        || !factor.dependentColumns().isEmpty()
        || before.length - pinned.length != free.length
        || pinned.length * STRIKE_COST > free.length) {
      return false;
    }
    for (int i : pinned) {
      factor.remove(Arrays.binarySearch(factored, i));
    }
    return true;
  }

  private Factor cholesky(int[] indices) {
    int pitch = Panel.stride(indices.length);
    double[] part = new double[Panel.length(indices.length)];
    for (double ridge = RIDGE; ridge * Rounding.HALF < 1; ridge *= Rounding.GROWTH) {
      sweeper.checkLimits();
      for (int a = 0; a < indices.length; a++) {
        for (int b = a; b < indices.length; b++) {
          part[a * pitch + b] = matrix[indices[a] * stride + indices[b]];
        }
        part[a * pitch + a] *= 1 + ridge;
      }
      Factor found = Factor.cholesky(part, indices.length, sweeper.workers);
      if (found != null) {
        return found;
      }
    }
    throw new IllegalArgumentException("the Hessian is not finite: rescale the largest columns");
  }

  /** Replaces a vector by M⁻¹ of it on the free indices, and by 0 elsewhere. */
  void solve(double[] vector) {
    double[] part = new double[factored.length];
    Arrays.setAll(part, a -> vector[factored[a]]);
    if (factor != null) {
      factor.solve(part);
    }
    Arrays.fill(vector, 0);
    for (int a = 0; a < factored.length; a++) {
      vector[factored[a]] = part[a];
    }
  }
}
