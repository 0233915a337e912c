package dev.dashpot.solver.internal;

import dev.dashpot.solver.Mass;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Objective;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An objective that knows its own curvature. It brings a run's masses and its stopping test, so the
 * solver need know nothing of rows or losses.
 */
public interface StructuredObjective extends Objective {
  /**
   * What the caller asked for. The mass's kind is {@code AUTO} only if the method is.
   *
   * @param mass the caller's own, if any
   * @param fixedMass whether L, μ or a step size was given, so that the mass must not change
   */
  record Request(
      boolean auto, MassKind massKind, @Nullable Mass mass, boolean fixedMass, double tolerance) {}

  /** What one run works with. The warnings are asked for when it has ended. */
  record Parts(
      Evaluator evaluator, MassSource masses, StoppingTest test, Supplier<List<String>> warnings) {}

  /** Returns whether it has neither l1 nor bounds. */
  boolean isSmooth();

  /** Returns whether its smooth part is quadratic. */
  default boolean isQuadratic() {
    return false;
  }

  /** Sets a run up. It moves the start to the run's coordinates, and to a better place if cheap. */
  Parts open(Request request, Limits limits, double[] start);

  /** Returns what {@code auto} is to try first, if anything. It does no work yet. */
  default @Nullable StructuredMethod method(double tolerance, Limits limits, double[] start) {
    return null;
  }

  /** Returns the thread whose interrupt ends a run. */
  default Thread owner() {
    return Thread.currentThread();
  }
}
