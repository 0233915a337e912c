package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;
import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.algebra.Panel;
import dev.dashpot.algebra.Rounding;
import dev.dashpot.algebra.Triangle;
import dev.dashpot.solver.internal.Checks;
import dev.dashpot.threads.Workers;

/** The masses that a caller can make from numbers. */
final class Masses {
  static final Mass IDENTITY =
      (gradient, direction) -> System.arraycopy(gradient, 0, direction, 0, gradient.length);

  private Masses() {}

  /** A caller's mass that points uphill would otherwise be blamed on the step's length. */
  static Mass checked(Mass mass) {
    return (gradient, direction) -> {
      mass.solve(gradient, direction);
      double norm = KERNEL.dot(gradient, direction);
      if (!(norm >= 0) && Double.isFinite(KERNEL.dot(gradient, gradient))) {
        throw Checks.refusal(
            "the mass is not positive definite: a vector times its solution is %s", norm);
      }
    };
  }

  static Mass diagonal(double[] diagonal) {
    double[] copy = diagonal.clone();
    for (int i = 0; i < copy.length; i++) {
      if (!(copy[i] > 0 && Double.isFinite(copy[i]))) {
        Checks.positive("entry " + i + " of the mass", copy[i]);
      }
    }
    return (gradient, direction) -> {
      Checks.length("the mass", copy.length, gradient.length);
      for (int i = 0; i < copy.length; i++) {
        direction[i] = gradient[i] / copy[i];
      }
    };
  }

  static Mass full(double[][] matrix) {
    int size = matrix.length;
    double[] factor = new double[Panel.length(size)];
    for (int i = 0; i < size; i++) {
      Checks.length("row " + i + " of the mass", matrix[i].length, size);
      for (int j = 0; j < size; j++) {
        if (!Double.isFinite(matrix[i][j])) {
          throw Checks.refusal("entry (%s, %s) of the mass is %s", i, j, matrix[i][j]);
        }
      }
      for (int j = 0; j < i; j++) {
        double scale = Math.sqrt(Math.abs(matrix[i][i])) * Math.sqrt(Math.abs(matrix[j][j]));
        if (!(Math.abs(matrix[i][j] - matrix[j][i]) <= Rounding.HALF * scale)) {
          String message = "the mass is not symmetric: (%s, %s) is %s and its mirror is %s";
          throw Checks.refusal(message, i, j, matrix[i][j], matrix[j][i]);
        }
      }
      System.arraycopy(matrix[i], 0, factor, i * Panel.stride(size), size);
    }
    require(Triangle.cholesky(factor, size, Workers.SERIAL), "the mass is not positive definite");
    return (gradient, direction) -> {
      Checks.length("the mass", size, gradient.length);
      System.arraycopy(gradient, 0, direction, 0, size);
      Triangle.solve(factor, size, direction);
    };
  }
}
