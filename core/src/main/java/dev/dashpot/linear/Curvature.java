package dev.dashpot.linear;

import dev.dashpot.solver.Mass;
import dev.dashpot.solver.internal.Landscape;
import dev.dashpot.solver.internal.Landscape.Probe;

/** An approximation M of the Hessian, built from the data: a mass, and a measure of the gap. */
interface Curvature extends Mass {
  /**
   * Writes the step to the minimum of the model that M makes at a probe, and returns the model's
   * decrease. It may stop short once that is above {@code enough}.
   */
  double newtonStep(Probe probe, double[] step, double enough);

  /** See {@link Landscape.Proximal#step}. */
  void proximalStep(double[] from, double[] gradient, double size, double[] out);

  String name();
}
