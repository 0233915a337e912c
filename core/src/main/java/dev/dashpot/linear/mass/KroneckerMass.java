package dev.dashpot.linear.mass;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Eigensystem;
import dev.dashpot.algebra.Panel;
import dev.dashpot.algebra.Rounding;
import dev.dashpot.algebra.Triangle;
import dev.dashpot.linear.hessian.KroneckerSweep;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.solver.Mass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * M = A ⊗ B + l2, for a matrix A of the classes and B of the columns, as in K-FAC (Martens and
 * Grosse, 2015). Along each eigenvector of A it is a·B + l2, which has a Cholesky factor of the
 * columns' size.
 */
final class KroneckerMass implements Mass {
  /** Jacobi's method takes a tenth of a second on so many classes, and grows as their cube. */
  static final int MOST_CLASSES = 200;

  /** Eigenvalues within this factor share a Cholesky factor. */
  private static final double APART = 1.5;

  /**
   * Eigenvalues count as at least this share of the greatest, which bounds the number of factors.
   */
  private static final double LEAST = 1e-3;

  private final Layout layout;
  private final double[][] directions;
  private final List<double[]> factors;

  private KroneckerMass(Layout layout, double[][] directions, List<double[]> factors) {
    this.layout = layout;
    this.directions = directions;
    this.factors = factors;
  }

  /** Returns null if rounding leaves it indefinite. */
  static @Nullable KroneckerMass of(FitContext context, double[] point, int stride) {
    Sweeper sweeper = context.sweeper();
    int width = sweeper.layout.width();
    KroneckerSweep.Factors found =
        KroneckerSweep.take(sweeper.sampled(stride), point, context.costs().scatters(width));
    Eigensystem classes = Eigensystem.of(found.classes());
    double greatest = Arrays.stream(classes.values()).max().orElseThrow();
    Map<Long, double[]> shared = new HashMap<>();
    List<double[]> factors = new ArrayList<>();
    for (int k = 0; k < classes.values().length; k++) {
      // No step moves all classes alike, so that flat direction may as well be stiff.
      boolean alike =
          Math.abs(Arrays.stream(classes.vectors()[k]).sum())
              > Math.sqrt(classes.values().length / 2.0);
      double share = alike ? 1 : Math.max(LEAST, classes.values()[k] / greatest);
      long steps = Math.round(StrictMath.log(share) / StrictMath.log(APART));
      double[] factor = shared.get(steps);
      if (factor == null) {
        factor =
            penalised(context, found.columns(), greatest * StrictMath.pow(APART, (double) steps));
        if (!Triangle.cholesky(factor, width, sweeper.workers)) {
          return null;
        }
        shared.put(steps, factor);
      }
      factors.add(factor);
    }
    return new KroneckerMass(sweeper.layout, classes.vectors(), factors);
  }

  /**
   * Collinear columns get half the digits of their diagonal, and one that has no curvature any
   * mass.
   */
  private static double[] penalised(FitContext context, double[] columns, double scale) {
    int width = context.sweeper().layout.width();
    double[] matrix = new double[columns.length];
    KERNEL.addScaled(scale, columns, matrix);
    for (int j = 0, at = 0; j < width; j++, at += Panel.stride(width) + 1) {
      double cell = (1 + Rounding.HALF) * matrix[at] + context.regulariser().l2(j);
      matrix[at] = cell >= Double.MIN_NORMAL ? cell : 1;
    }
    return matrix;
  }

  @Override
  public void solve(double[] gradient, double[] direction) {
    Arrays.fill(direction, 0);
    int width = layout.width();
    double[] part = new double[width];
    for (int e = 0; e < directions.length; e++) {
      Arrays.fill(part, 0);
      for (int k = 0; k < directions.length; k++) {
        KERNEL.addScaled(directions[e][k], gradient, layout.at(k, 0), part, 0, width);
      }
      Triangle.solve(factors.get(e), width, part);
      for (int k = 0; k < directions.length; k++) {
        KERNEL.addScaled(directions[e][k], part, 0, direction, layout.at(k, 0), width);
      }
    }
  }
}
