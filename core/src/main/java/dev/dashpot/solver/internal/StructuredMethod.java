package dev.dashpot.solver.internal;

import dev.dashpot.solver.internal.StoppingTest.Verdict;
import java.util.List;
import java.util.function.Supplier;

/**
 * A method that an objective brings for its own structure, and that proves its own gap. {@code
 * auto} tries it first. Its points are in the objective's coordinates.
 */
public interface StructuredMethod {
  /**
   * Takes a step. The status is {@code CONVERGED}, or null to go on, or {@code STALLED} to leave
   * the rest to the general methods, from its {@link #point}.
   */
  Verdict advance();

  /** Returns the objective at the point, or NaN if it has not reached any. It reads no rows. */
  double value();

  /**
   * Returns what makes new arrays of the present point, once it has a value. A sparse point can so
   * stay small.
   */
  Supplier<double[]> point();

  /** Returns the length of the shortest subgradient at the point. It may take a pass. */
  double gradientNorm();

  String algorithm();

  /** See {@link MassSource#name}. */
  String mass();

  List<String> warnings();
}
