package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.solver.internal.Evaluator.Evaluation;

/** Measures curvature from the step s and the gradient's change y between successive points. */
final class Secant {
  private final double[] point;
  private final double[] gradient;
  private final double[] direction;
  private boolean primed;
  private double alongStep;
  private double change;

  Secant(int dimension) {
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
    KERNEL.addScaled(-1, probe.point, point);
    KERNEL.addScaled(-1, probe.gradient, gradient);
    KERNEL.addScaled(-1, solved, direction);
    double bend = KERNEL.dot(point, gradient);

    change = KERNEL.dot(gradient, direction);
    double curvature = primed && bend > floor ? change / bend : Double.NaN;
    alongStep = bend / KERNEL.dot(point, point);
    System.arraycopy(probe.point, 0, point, 0, point.length);
    System.arraycopy(probe.gradient, 0, gradient, 0, point.length);
    System.arraycopy(solved, 0, direction, 0, point.length);
    primed = true;
    return curvature;
  }

  /** Returns whether the last advance changed the gradient by less than this share. */
  boolean wasLevel(double share) {
    return change < share * share * KERNEL.dot(gradient, direction);
  }

  /** Returns sᵀy / sᵀs of the last advance, which leans towards μ under the identity mass. */
  double alongStep() {
    return alongStep;
  }
}
