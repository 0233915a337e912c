package dev.dashpot.solver.internal;

import dev.dashpot.solver.Mass;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import org.jspecify.annotations.Nullable;

/** Supplies the mass, or preconditioner, of one run. */
public interface MassSource {
  /** The part R of an objective that has no gradient: an l1 penalty and bounds. */
  interface Proximal {
    /** Writes the x that minimises g·x + (x − from)ᵀM(x − from)/(2·size) + R(x). */
    void step(double[] from, double[] gradient, double size, double[] out);

    /** Returns R(to) − R(from), for points within the bounds. */
    double change(double[] from, double[] to);

    /** Moves a point within the bounds, and to the anchor's side of each kink. */
    void confine(double[] anchor, double[] point);
  }

  /** Returns the mass for the next step: the same object, unless it was worth building another. */
  Mass next(Evaluation here);

  /** Returns whether the last mass was close to the Hessian when built, so that L ≈ μ ≈ 1. */
  default boolean isHessian() {
    return false;
  }

  /** Names the last mass built from the data: its kind, and then any remarks, after commas. */
  default String name() {
    return "none";
  }

  /** Returns the objective's non-smooth part, in the metric of the last mass, if it has one. */
  default @Nullable Proximal proximal() {
    return null;
  }
}
