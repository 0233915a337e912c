package dev.dashpot.linear.mass;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.solver.Mass;
import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.Evaluator.MassName;

/** An approximation M of the Hessian, built from the data. Momentum methods call it their mass. */
public interface Preconditioner extends Mass {
  /**
   * Writes the step to the minimum of the model that M makes at a probe, and returns the model's
   * decrease. It may stop short once that is above {@code enough}.
   */
  double newtonStep(Evaluation probe, double[] step, double enough);

  /** See {@link Evaluator.Proximal#step}. */
  void proximalStep(double[] from, double[] gradient, double size, double[] out);

  MassName name();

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
