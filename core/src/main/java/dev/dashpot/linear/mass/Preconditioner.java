package dev.dashpot.linear.mass;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.solver.Mass;
import dev.dashpot.solver.internal.Evaluator.Evaluation;

/** An approximation M of the Hessian, built from the data. Momentum methods call it their mass. */
public interface Preconditioner extends Mass {
  /** Writes the step to the minimum of the model that M makes, and returns the model's decrease. */
  double newtonStep(Evaluation probe, double[] step);

  /** See {@link Proximal#step}. */
  void proximalStep(double[] from, double[] gradient, double size, double[] out);

  /** See {@link MassSource#name}. */
  String name();

  /** For a smooth objective: writes −M⁻¹g, and returns gᵀM⁻¹g/2. */
  default double smoothStep(Evaluation probe, double[] step) {
    solve(probe.gradient, step);
    double decrease = Math.abs(KERNEL.dot(probe.gradient, step)) / 2;
    for (int i = 0; i < step.length; i++) {
      step[i] = -step[i];
    }
    return decrease;
  }
}
