package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Tridiagonal;
import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import java.util.SplittableRandom;

/** Lanczos iteration on M⁻¹∇²f, from a seeded random start. */
final class Lanczos {
  private static final long SEED = 0x5eed;

  /** With fewer steps than these, the ends can seem settled by chance. */
  static final int FEWEST_STEPS = 3;

  private Lanczos() {}

  /** Iterates until a step moves the ends by less than the share {@code settled}. */
  static Spectrum estimate(
      Evaluator f, Mass mass, Evaluation at, int maxSteps, double settled, boolean needsLeast) {
    HessianProducts hessian = new HessianProducts(f, at, Math.abs(at.value));
    int dimension = at.point.length;
    double[] diagonal = new double[Math.min(maxSteps, dimension)];
    double[] beside = new double[diagonal.length];
    // Each Lanczos vector v is held with its image Mv, so that only M⁻¹ is ever needed.
    double[] image = new SplittableRandom(SEED).doubles(dimension, -1, 1).toArray();
    double[] lastImage = new double[dimension];
    double[] vector = new double[dimension];
    double[] product = new double[dimension];
    Spectrum found = new Spectrum(0, 0);
    for (int k = 0; k < diagonal.length; k++) {
      mass.solve(image, vector);
      beside[k] = Math.sqrt(KERNEL.dot(image, vector));
      if (!(beside[k] > (k == 0 ? 0 : HessianProducts.ACCURACY * found.greatest()))) {
        break;
      }
      for (int i = 0; i < dimension; i++) {
        image[i] /= beside[k];
        vector[i] /= beside[k];
      }
      diagonal[k] = hessian.multiply(vector, product, k == 0);
      if (!Double.isFinite(diagonal[k])) {
        break;
      }
      KERNEL.addScaled(-diagonal[k], image, product);
      KERNEL.addScaled(-beside[k], lastImage, product);
      System.arraycopy(image, 0, lastImage, 0, dimension);
      System.arraycopy(product, 0, image, 0, dimension);
      Spectrum last = found;
      double least = Tridiagonal.eigenvalue(diagonal, beside, k + 1, 0);
      found = new Spectrum(least, Tridiagonal.eigenvalue(diagonal, beside, k + 1, k));
      if (k >= FEWEST_STEPS
          && found.greatest() <= last.greatest() * (1 + settled)
          && (!needsLeast || found.least() >= last.least() * (1 - settled))) {
        break;
      }
    }
    return found;
  }
}
