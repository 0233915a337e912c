package dev.dashpot.solver.internal;

import dev.dashpot.algebra.Vectors;

/** Evaluates the objective for one run, in coordinates of its own. */
public interface Evaluator {
  /** A point, with the objective's value and the gradient of its smooth part. */
  final class Evaluation {
    public final double[] point;
    public final double[] gradient;
    public double value;

    /** The rounding error to expect in {@code value}. */
    public double noise;

    /** The gap that rounding alone would leave at an exact fit. */
    public double floor;

    public Evaluation(double[] point) {
      this.point = point;
      gradient = new double[point.length];
    }

    public void copy(Evaluation other, Vectors vectors) {
      vectors.copy(other.point, point);
      vectors.copy(other.gradient, gradient);
      value = other.value;
      noise = other.noise;
      floor = other.floor;
    }
  }

  /** Fills in everything at the probe's point. The value is not finite if the gradient is not. */
  void evaluate(Evaluation probe);

  /** Fills in the value and the gradient, for a listener. The run goes on as it would have. */
  void observe(Evaluation probe);

  /** Returns the length of the shortest subgradient, in the objective's coordinates. */
  double gradientNorm(Evaluation probe);

  /** Returns the arithmetic for this run's vectors, on the objective's threads if it has any. */
  default Vectors vectors() {
    return Vectors.SERIAL;
  }

  /** Moves a point back to the objective's coordinates. */
  default void leave(double[] point) {}
}
