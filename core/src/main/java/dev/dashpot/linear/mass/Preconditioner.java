package dev.dashpot.linear.mass;

import dev.dashpot.solver.Mass;
import dev.dashpot.solver.internal.Evaluator.Evaluation;

/** An approximation M of the Hessian, built from the data. Momentum methods call it their mass. */
public interface Preconditioner extends Mass {
  /** Returns the decrease of the model that M makes. A full mass also writes the step there. */
  double newtonStep(Evaluation probe, double[] step);

  /** See {@link Proximal#step}. */
  void proximalStep(double[] from, double[] gradient, double size, double[] out);

  /** See {@link MassSource#name}. */
  String name();
}
