package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import java.util.SplittableRandom;

/** Lanczos iteration on M⁻¹∇²f, from a seeded random start. */
final class Lanczos {
  private static final long SEED = 0x5eed;

  private static final int RESCALINGS = 8;

  private final Mass mass;
  private final HessianProducts hessian;
  private final int dimension;

  Lanczos(Evaluator evaluator, Mass mass, Evaluation centre) {
    this.mass = mass;
    hessian = new HessianProducts(evaluator, centre, Math.abs(centre.value));
    dimension = centre.point.length;
  }

  /** Iterates until a step moves the ends by less than the share {@code settled}. */
  Spectrum estimate(int maxSteps, double settled, boolean needsLeast) {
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
      if (!(beside[k] > (k == 0 ? 0 : 1e-5 * found.greatest()))) {
        break;
      }
      for (int i = 0; i < dimension; i++) {
        image[i] /= beside[k];
        vector[i] /= beside[k];
      }
      diagonal[k] = hessian.multiply(vector, product, k == 0 ? RESCALINGS : 0);
      if (!Double.isFinite(diagonal[k])) {
        break;
      }
      KERNEL.addScaled(-diagonal[k], image, product);
      KERNEL.addScaled(-beside[k], lastImage, product);
      System.arraycopy(image, 0, lastImage, 0, dimension);
      System.arraycopy(product, 0, image, 0, dimension);
      Spectrum last = found;
      found =
          new Spectrum(
              eigenvalue(diagonal, beside, k + 1, 0), eigenvalue(diagonal, beside, k + 1, k));
      if (k >= 3
          && found.greatest() <= last.greatest() * (1 + settled)
          && (!needsLeast || found.least() >= last.least() * (1 - settled))) {
        break;
      }
    }
    return found;
  }

  /** Returns a tridiagonal matrix's eigenvalue of the given rank, by bisection on Sturm's count. */
  private static double eigenvalue(double[] diagonal, double[] beside, int size, int rank) {
    double high = 0;
    for (int i = 0; i < size; i++) {
      high =
          Math.max(
              high,
              Math.abs(diagonal[i]) + (i > 0 ? beside[i] : 0) + (i + 1 < size ? beside[i + 1] : 0));
    }
    double low = -high;
    for (int halving = 0; halving < 60; halving++) {
      double middle = (low + high) / 2;
      int below = 0;
      double pivot = 1;
      for (int i = 0; i < size; i++) {
        pivot = diagonal[i] - middle - (i > 0 ? beside[i] * (beside[i] / pivot) : 0);
        below += pivot < 0 ? 1 : 0;
      }
      if (below > rank) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
