package dev.dashpot.solver;

import dev.dashpot.solver.internal.Evaluator.Evaluation;

/**
 * Finds a step that meets the Wolfe conditions, by bracketing and safeguarded interpolation:
 * Nocedal and Wright, Numerical Optimization, section 3.5. Below the value's rounding it takes the
 * approximate Wolfe conditions of Hager and Zhang (2005), which read only the slope.
 */
final class LineSearch {
  /** The usual c₁. */
  private static final double SUFFICIENT_DECREASE = 1e-4;

  /** c₂. A trial costs as much as a step, so only one that is far too short is tried again. */
  private static final double CURVATURE = 0.99;

  /** Where the tangents meet, a loss may already be rising, so a trial stays this far short. */
  private static final double SHORT_OF_TANGENTS = 0.7;

  /** The cubic term, as a share of the quadratic one, below which a step counts as quadratic. */
  private static final double CUBIC_SHARE = 0.01;

  /** No trial is more than this many times as long or as short as the one before. */
  private static final double WIDEST_FACTOR = 1e4;

  /** Enough to halve a bracket down to rounding. */
  private static final int MOST_TRIALS = Double.SIZE;

  /** The objective along a line. */
  interface Line {
    /** Evaluates at a length. Returns the rate of descent there, as a share of that at 0. */
    double moveTo(double length);
  }

  private LineSearch() {}

  /**
   * Returns the length, whose evaluation is left in {@code trial}, or NaN if there is none.
   *
   * @param descent the rate at which the objective falls at {@code base}, above 0
   * @param longest a step that is accepted however steep it ends
   */
  static double search(
      Line line, Evaluation base, Evaluation trial, double descent, double first, double longest) {
    double length = first;
    double tooShort = 0;
    double tooLong = Double.POSITIVE_INFINITY;
    // Failures below the value's rounding, of which a few show that the slope is rounding too.
    int blind = 0;
    for (int trials = 1; trials <= MOST_TRIALS && blind < Search.NEWTON_PATIENCE; trials++) {
      double steepness = line.moveTo(length);
      double expected = length * descent;
      double fall = base.value - trial.value;
      boolean resolved = expected > base.noise;
      boolean fell =
          resolved
              ? fall >= SUFFICIENT_DECREASE * expected
              : fall >= -base.noise && steepness > -CURVATURE;
      boolean narrow = (tooLong - length) * descent <= base.noise || trials == MOST_TRIALS;
      if (fell && (steepness <= CURVATURE || length >= longest || narrow)) {
        return length;
      }
      if (fell) {
        tooShort = length;
      } else {
        tooLong = length;
        blind += resolved ? 0 : 1;
      }
      if (Double.isInfinite(tooLong)) {
        length = Math.min(longest, length / Math.max(1 - steepness, 1 / WIDEST_FACTOR));
      } else if (tooShort > 0) {
        // The ends may lie orders of magnitude apart.
        length = Math.sqrt(tooShort * tooLong);
      } else {
        double least = resolved ? interpolate(fall / expected, steepness) : 1 / (1 - steepness);
        // Far out a loss is linear, and interpolation would cut by the same factor each time.
        double most = Math.scalb(SHORT_OF_TANGENTS, 1 - trials);
        length *= Math.max(1 / WIDEST_FACTOR, least < most ? least : most);
      }
    }
    return Double.NaN;
  }

  /**
   * Returns the share of a step that went too far to try next. A parabola would stop far short of a
   * sudden rise, so there it takes Kelley's cutting-plane step, to where the two tangents meet.
   */
  private static double interpolate(double fall, double steepness) {
    double parabola = 1 / (2 * (1 - fall));
    double tangents = SHORT_OF_TANGENTS * (fall - steepness) / (1 - steepness);
    return isQuadratic(fall, steepness, 0) || !(tangents > parabola) ? parabola : tangents;
  }

  /** The fall, the steepness at the end and the noise are shares of what the start foretold. */
  static boolean isQuadratic(double fall, double steepness, double noise) {
    return Math.abs(fall - (1 + steepness) / 2) <= CUBIC_SHARE * (1 - steepness) + noise;
  }
}
