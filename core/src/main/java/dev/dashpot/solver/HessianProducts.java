package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import java.util.Arrays;

/** Products with the Hessian at one point, each taken as a difference of gradients. */
final class HessianProducts {
  /** The relative error of a product: a shorter difference would round, and a longer one bend. */
  static final double ACCURACY = 1e-5;

  /** The relative change that a difference aims at in f, and at least in the point and gradient. */
  private static final double BEND = ACCURACY * ACCURACY;

  /** A difference within this factor of the length aimed at is good enough. */
  private static final double WINDOW = 100;

  /** Each moves the length by up to half the digits, so these span any sensible units. */
  private static final int RESCALINGS = 8;

  private final Evaluator evaluator;
  private final Evaluation centre;
  private final Evaluation nearby;
  private final double bend;
  private double reach;

  /** {@code size} is that of the terms of f, or 0 if it is unknown. */
  HessianProducts(Evaluator evaluator, Evaluation centre, double size) {
    this.evaluator = evaluator;
    this.centre = centre;
    nearby = new Evaluation(new double[centre.point.length]);
    bend = BEND * (size == 0 ? 1 : size);
    reach = Math.sqrt(bend);
  }

  /**
   * Writes ∇²f·v and returns vᵀ∇²f·v. If it {@code rescales}, it may spend more passes on finding a
   * length of difference that suits the curvature, and keeps that length for the next call.
   */
  double multiply(double[] vector, double[] product, boolean rescales) {
    for (int attempt = 0; ; attempt++) {
      evaluateAlong(vector, reach);
      KERNEL.addScaled(-1, centre.gradient, nearby.gradient);
      Arrays.fill(product, 0);
      KERNEL.addScaled(1 / reach, nearby.gradient, product);
      double curvature = Double.isFinite(nearby.value) ? KERNEL.dot(vector, product) : Double.NaN;
      if (!rescales || attempt == RESCALINGS) {
        return curvature;
      }
      double wanted =
          Double.isFinite(curvature)
              ? reachFor(vector, Math.abs(curvature))
              : Rounding.HALF * reach;
      if (reach > wanted / WINDOW && reach < wanted * WINDOW) {
        return curvature;
      }
      reach = wanted;
    }
  }

  /** Where f is near 0 its size says nothing, but the point and the gradient must still change. */
  private double reachFor(double[] vector, double curvature) {
    double point = 0;
    double slope = 0;
    for (int i = 0; i < vector.length; i++) {
      point += Math.abs(vector[i] * centre.point[i]);
      slope += Math.abs(vector[i] * centre.gradient[i]);
    }
    double bending =
        curvature == 0
            ? reach / Rounding.HALF
            : Math.max(Math.sqrt(bend) / Math.sqrt(curvature), BEND * slope / curvature);
    return Math.max(bending, BEND * point / KERNEL.dot(vector, vector));
  }

  /** Returns f at the centre + length·vector. */
  double evaluateAlong(double[] vector, double length) {
    System.arraycopy(centre.point, 0, nearby.point, 0, vector.length);
    KERNEL.addScaled(length, vector, nearby.point);
    evaluator.evaluate(nearby);
    return nearby.value;
  }
}
