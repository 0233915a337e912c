package dev.dashpot.linear.mass;

import dev.dashpot.solver.internal.Evaluator.Evaluation;

/**
 * Levenberg and Marquardt's remedy for a Hessian that misleads: λ·reach² on the mass's diagonal,
 * which charges a step for how far it can move any margin.
 *
 * <p>A classifier's rows lose all curvature once their margins are large. Newton's step then runs
 * far along the columns that only such rows have, and shortening the whole of it leaves nothing for
 * the other columns. λ stays 0 until that is seen to happen, and fades when it stops.
 */
final class Damping {
  /** A step that gains less than this share of the model's forecast has been misled. */
  private static final double POOR = 0.02;

  private static final double GOOD = 0.5;
  private static final double FADE = 0.1;

  /** A charge below this share of a step's gain no longer holds anything back. */
  private static final double IDLE = 0.01;

  private final FitContext context;
  private final double[] reaches;
  private double strength;

  private double[] lastPoint = new double[0];
  private double lastValue;
  private double forecast;

  Damping(FitContext context) {
    this.context = context;
    reaches = context.reaches();
  }

  /** F is never negative, so a model whose decrease is above this is surely wrong. */
  static double mostCredible(Evaluation probe) {
    return 2 * probe.value;
  }

  double strength() {
    return strength;
  }

  void clear() {
    strength = 0;
  }

  /** Raises λ so far that the model's decrease at the probe cannot exceed F. */
  void restrain(Evaluation probe) {
    double squares = 0;
    for (int i = 0; i < probe.point.length; i++) {
      int column = i % reaches.length;
      double violation = context.regulariser().violation(column, probe.point[i], probe.gradient[i]);
      double perMargin = violation > 0 && reaches[column] > 0 ? violation / reaches[column] : 0;
      squares += perMargin * perMargin;
    }
    strength = Math.max(2 * strength, squares / (2 * probe.value));
  }

  /** Notes the decrease that the model expects of a step from the probe. */
  void leave(Evaluation probe, double decrease) {
    lastPoint = probe.point.clone();
    lastValue = probe.value;
    forecast = decrease;
  }

  /** Sets λ by what the step to the probe gained, and returns whether the mass must be rebuilt. */
  boolean arrive(Evaluation probe) {
    if (lastPoint.length == 0) {
      return false;
    }
    double moved = 0;
    for (int i = 0; i < lastPoint.length; i++) {
      double margin = (probe.point[i] - lastPoint[i]) * reaches[i % reaches.length];
      moved += margin * margin;
    }
    double fall = lastValue - probe.value;
    boolean wasDamped = strength > 0;
    if (!(fall > probe.noise && moved > 0)) {
      strength = 0;
    } else if (fall < POOR * forecast) {
      // Under this λ, the step that was taken would have been about the whole step.
      strength = Math.max(2 * strength, fall / moved);
    } else if (fall > GOOD * forecast) {
      strength = strength * moved < IDLE * fall ? 0 : FADE * strength;
    }
    return wasDamped || strength > 0;
  }
}
