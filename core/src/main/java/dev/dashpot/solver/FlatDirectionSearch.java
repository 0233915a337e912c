package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Evaluator.Evaluation;

/**
 * Tries to disprove convergence by finding a point that is clearly lower.
 *
 * <p>A run learns the curvature only of the directions that it moved in, and a very flat one can
 * hold a large gap behind a tiny gradient. Conjugate gradients on the Newton system clear the stiff
 * directions out of the gradient, which lays such a one bare.
 */
final class FlatDirectionSearch {
  /** Each step clears about one cluster of curvatures, and costs a pass. */
  private static final int MOST_STEPS = 20;

  private final Mass mass;
  private final Evaluation centre;
  private final HessianProducts hessian;

  /** {@code size} is that of the terms of f. */
  FlatDirectionSearch(Evaluator evaluator, Mass mass, Evaluation centre, double size) {
    this.mass = mass;
    this.centre = centre;
    hessian = new HessianProducts(evaluator, centre, size);
  }

  /** Returns an estimate of f − f* if that is shown to be more than {@code allowed}, or else 0. */
  double hiddenGap(double allowed) {
    int dimension = centre.point.length;
    double[] residual = centre.gradient.clone();
    double[] direction = new double[dimension];
    double[] product = new double[dimension];
    double[] step = new double[dimension];
    mass.solve(residual, direction);
    double first = KERNEL.dot(residual, direction);
    double norm = first;
    double gain = 0;
    // The direction is held divided by √norm, so that one length of difference suits most steps.
    scale(direction, 1 / Math.sqrt(norm));
    for (int k = 0; k < MOST_STEPS && norm > Rounding.GAP * first; k++) {
      double curvature = hessian.multiply(direction, product, true);
      if (!Double.isFinite(curvature)) {
        break;
      }
      double share = curvature == 0 ? allowed / Rounding.HALF : norm / (2 * Math.abs(curvature));
      double length = 2 * share / Math.sqrt(norm);
      KERNEL.addScaled(-length, direction, step);
      gain += share;
      if (curvature <= 0 || gain > 2 * allowed) {
        break;
      }
      KERNEL.addScaled(-length, product, residual);
      mass.solve(residual, product);
      double next = KERNEL.dot(residual, product);
      scale(direction, Math.sqrt(next / norm));
      KERNEL.addScaled(1 / Math.sqrt(next), product, direction);
      norm = next;
    }
    return falls(step, gain, allowed) ? gain : 0;
  }

  /** Differences of gradients can be all rounding, so only a lower value counts. */
  private boolean falls(double[] step, double gain, double allowed) {
    double length = 1;
    for (int trial = 1; length * gain > allowed; length = Math.scalb(length, -trial++)) {
      if (hessian.evaluateAlong(step, length) < centre.value - allowed) {
        return true;
      }
    }
    return false;
  }

  private static void scale(double[] vector, double factor) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= factor;
    }
  }
}
