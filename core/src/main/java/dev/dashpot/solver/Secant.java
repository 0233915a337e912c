package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.threads.Slices;
import dev.dashpot.threads.Workers;

/** Measures curvature from the step s and the gradient's change y between successive points. */
final class Secant {
  private final double[] point;
  private final double[] gradient;
  private final double[] direction;
  private final Workers workers;
  private boolean primed;
  private double alongStep;
  private double change;

  Secant(int dimension, Workers workers) {
    this.workers = workers;
    point = new double[dimension];
    gradient = new double[dimension];
    direction = new double[dimension];
  }

  void forget() {
    primed = false;
  }

  /**
   * Moves to a probe whose M⁻¹g is given, and returns yᵀM⁻¹y / sᵀy, which lies between μ and L. It
   * is NaN at a first point, and where sᵀy is not above {@code floor}.
   */
  double advance(Evaluation probe, double[] solved, double floor) {
    double[] sums =
        new Slices() {
          @Override
          protected void over(int from, int to, double[] sums, int at) {
            int length = to - from;
            KERNEL.addScaled(-1, probe.point, from, point, from, length);
            KERNEL.addScaled(-1, probe.gradient, from, gradient, from, length);
            KERNEL.addScaled(-1, solved, from, direction, from, length);
            sums[at] = KERNEL.dot(point, from, gradient, from, length);
            sums[at + 1] = KERNEL.dot(gradient, from, direction, from, length);
            sums[at + 2] = KERNEL.dot(point, from, point, from, length);
            System.arraycopy(probe.point, from, point, from, length);
            System.arraycopy(probe.gradient, from, gradient, from, length);
            System.arraycopy(solved, from, direction, from, length);
          }
        }.run(workers, point.length);
    change = sums[1];
    alongStep = sums[0] / sums[2];
    double curvature = primed && sums[0] > floor ? change / sums[0] : Double.NaN;
    primed = true;
    return curvature;
  }

  /** Returns gᵀM⁻¹g at the last point. */
  double norm() {
    return KERNEL.dot(gradient, direction);
  }

  /** Returns whether the last advance changed the gradient by less than this share. */
  boolean wasLevel(double share) {
    return change < share * share * norm();
  }

  /** Returns sᵀy / sᵀs of the last advance, which leans towards μ under the identity mass. */
  double alongStep() {
    return alongStep;
  }
}
