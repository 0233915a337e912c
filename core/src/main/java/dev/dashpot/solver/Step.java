package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.solver.internal.Checks;

/**
 * One step of a momentum method on position q and velocity p. Any values are allowed.
 *
 * <pre>
 * p ← keep·p − push·∇f(q + look·p)
 * q ← q + timeStep·p
 * </pre>
 *
 * <p>With a {@link Mass} M, pass M⁻¹∇f as the gradient. Nothing here allocates.
 *
 * @param keep the share of the velocity that survives damping
 * @param look how far ahead along the velocity the gradient is taken
 * @param push the factor of the gradient
 * @param timeStep Ts
 */
public record Step(double keep, double look, double push, double timeStep) {
  /** Writes q + look·p, the point whose gradient this step needs, to another array. */
  public void lookAhead(double[] position, double[] velocity, double[] out) {
    Checks.beside(position, velocity, "the look-ahead point", out);
    System.arraycopy(position, 0, out, 0, out.length);
    KERNEL.addScaled(look, velocity, out);
  }

  /**
   * Takes the step in place, in one sweep.
   *
   * @return gradient · the new velocity, which is positive when the step goes uphill
   * @throws IllegalArgumentException if the arrays differ in length, or two are the same
   */
  public double apply(double[] position, double[] velocity, double[] gradient) {
    Checks.beside(position, velocity, "the gradient", gradient);
    return KERNEL.momentum(
        keep, push, timeStep, 0, position, velocity, gradient, null, 0, position.length);
  }
}
