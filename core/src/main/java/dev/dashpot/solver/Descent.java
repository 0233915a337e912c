package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import java.util.Arrays;

/**
 * How far a run has come, which is the only yardstick for a function whose minimum may be 0.
 *
 * <p>Down an exponential, anything is tiny beside the start. So once f has fallen far, the start is
 * given the value and gradient that the present curvature would give it, if those are smaller.
 */
final class Descent {

  private final double[] start;
  private double startValue;
  private double startNorm;
  private double measuredAt = Double.POSITIVE_INFINITY;

  /** A norm is gᵀM⁻¹g. */
  Descent(Evaluation start, double norm) {
    this.start = start.point.clone();
    startValue = start.value;
    startNorm = norm;
  }

  /** Returns f₀ − f, or 0 if f is no lower. */
  double to(double value) {
    return startValue > value ? startValue - value : 0;
  }

  /** Returns ‖g‖/‖g₀‖. */
  double gradientRatio(double norm) {
    return norm == 0 ? 0 : Math.sqrt(norm / startNorm);
  }

  /** Measures the curvature along the way come, each time that f loses half its digits. */
  void revise(Evaluator evaluator, Mass mass, Evaluation here, double norm, boolean stalled) {
    double size = Math.abs(here.value);
    double descent = to(here.value);
    if (norm == 0
        || !(size < Rounding.HALF * (stalled ? descent : Math.min(descent, measuredAt)))) {
      return;
    }
    measuredAt = size;
    double[] way = new double[start.length];
    Arrays.setAll(way, i -> (start[i] - here.point[i]) / Math.sqrt(descent));
    double[] product = new double[way.length];
    double share = new HessianProducts(evaluator, here, size).multiply(way, product, true) / 2;
    if (share >= 0 && share < 1) {
      mass.solve(product, way);
      startValue = here.value + share * descent;
      startNorm = Math.min(startNorm, norm + descent * KERNEL.dot(product, way));
    }
  }
}
