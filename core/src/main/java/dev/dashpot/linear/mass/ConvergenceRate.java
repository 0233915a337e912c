package dev.dashpot.linear.mass;

import dev.dashpot.solver.internal.Evaluator.Evaluation;

/**
 * How fast the model's decrease has been falling, and so whether the steps that another mass would
 * save are worth more than its building.
 */
final class ConvergenceRate {
  /** The factor by which a Newton step lowers the gap, far from the optimum. */
  private static final double FRESH = 0.1;

  /** One slow step may be chance, so each supports a forecast of only this many saved. */
  private static final double TRUST = 3;

  /** The passes that finding the stiffest rows takes, and the share of the steps that they save. */
  private static final double STIFF_PRICE = 8;

  private static final double STIFF_SAVING = 0.25;

  /** A classifier's Hessian moves, so its first full mass is followed by about two more. */
  private static final int BUILDS_OF_MOVING_HESSIAN = 3;

  private static final int STEPS_PER_STIFF_BUILD = 3;

  private final CostModel costs;
  private final boolean quadratic;
  private final double tolerance;

  private double firstDecrease = Double.NaN;
  private double builtValue;
  private double builtDecrease = Double.NaN;
  private int stepsSinceBuild;
  private int steps;
  private double decrease = Double.NaN;
  private double lastDecrease = Double.NaN;

  ConvergenceRate(FitContext context, double tolerance) {
    costs = context.costs();
    quadratic = context.sweeper().isQuadratic();
    this.tolerance = tolerance;
  }

  void built(double value) {
    builtValue = value;
    builtDecrease = Double.NaN;
    stepsSinceBuild = 0;
  }

  void measured(double decrease) {
    this.decrease = decrease;
    firstDecrease = Double.isNaN(firstDecrease) ? decrease : firstDecrease;
    builtDecrease = Double.isNaN(builtDecrease) ? decrease : builtDecrease;
  }

  void stepped() {
    lastDecrease = decrease;
    stepsSinceBuild++;
    steps++;
  }

  double decrease() {
    return decrease;
  }

  boolean hasSteppedSinceBuild() {
    return stepsSinceBuild > 0;
  }

  /** Returns whether a diagonal mass is out of date. */
  boolean outdatesDiagonal(double value, boolean hasStiffRows) {
    if (hasStiffRows && stepsSinceBuild >= STEPS_PER_STIFF_BUILD) {
      // Each build chooses its rows under the last, so even a constant Hessian gains from a few.
      return !quadratic || steps < 5 * STEPS_PER_STIFF_BUILD;
    }
    return !quadratic && value < 0.7 * builtValue;
  }

  /**
   * Returns whether a usable mass is worth replacing: the steps that another would save must
   * outnumber its price in passes.
   *
   * @param evidence the steps on which the forecast of the saving rests
   */
  private static boolean repays(double saved, int evidence, double price) {
    return !(Math.min(saved, TRUST * evidence) <= price);
  }

  /** Returns whether to add the stiffest rows to a diagonal mass. */
  boolean repaysStiffRows(double value) {
    double rate = StrictMath.pow(decrease / firstDecrease, 1.0 / steps);
    return repays(STIFF_SAVING * stepsLeft(decrease, rate, value, 1), steps, STIFF_PRICE);
  }

  /**
   * Returns whether to go from a diagonal mass to a full one. A diagonal's forecast misses flat
   * directions, so the steps to come are taken to be no fewer than those so far.
   */
  boolean repaysUpgrade(double value, double priceOfOne) {
    double rate = StrictMath.pow(decrease / builtDecrease, 1.0 / stepsSinceBuild);
    double saved = Math.max(steps, stepsLeft(decrease, rate, value, 1));
    return repays(saved, steps, priceOfOne * (quadratic ? 1 : BUILDS_OF_MOVING_HESSIAN));
  }

  /** Returns whether steps gain less than a sample of this size should give. */
  boolean blamesSample(FullMass full, double value) {
    double rate = decrease / lastDecrease;
    double expected = costs.sampleRate(full.selection.width(), full.stride, value);
    // Margins have moved by about the root of this, and curvature with them.
    double drift = quadratic ? 0 : (builtValue - value) / value;
    return full.stride > 1
        && ((rate > 8 * expected + 8 * drift && rate > 0.02) || stepsSinceBuild > 20);
  }

  /** Returns whether to build again now, from at least one row in {@code widestStride}. */
  boolean repaysRebuild(FullMass full, Evaluation probe, int widestStride) {
    if (decrease < probe.noise || (quadratic && !blamesSample(full, probe.value))) {
      return false;
    }
    int width = full.selection.width();
    int stride = costs.stride(width, probe.value, tolerance, widestStride);
    double saved = saving(full, decrease, decrease / lastDecrease, probe.value, stride);
    return repays(saved, stepsSinceBuild, costs.build(width, stride));
  }

  /** Returns whether the step about to be taken will leave the mass worth rebuilding. */
  boolean willRepayRebuild(FullMass full, Evaluation probe) {
    if (quadratic || decrease < probe.noise) {
      return false;
    }
    double rate =
        stepsSinceBuild > 0
            ? decrease / lastDecrease
            : Math.min(3 * FRESH, 10 * decrease / probe.value);
    double saved = saving(full, decrease * Math.min(1, rate), rate, probe.value, 1);
    // The read itself is then free.
    return repays(saved, stepsSinceBuild + 1, costs.build(full.selection.width(), 1) - 1);
  }

  /** Returns the steps that a fresh mass of one row in {@code stride} would save. */
  private double saving(FullMass full, double from, double rate, double value, int stride) {
    double newtonRate = quadratic ? 0 : Math.min(FRESH, from / value);
    double freshRate =
        Math.max(costs.sampleRate(full.selection.width(), stride, value), newtonRate);
    return stepsLeft(from, rate, value, full.stride) - stepsLeft(from, freshRate, value, stride);
  }

  private double stepsLeft(double from, double rate, double value, int stride) {
    double goal = Math.max(tolerance, 1e-16) * value / stride;
    // A run that is past its goal still lacks a proof, and has an unknown way to go.
    goal = decrease < goal ? decrease / 100 : goal;
    return StrictMath.log(goal / from) / StrictMath.log(Math.max(1e-6, Math.min(rate, 0.99)));
  }
}
