package dev.dashpot.linear;

import dev.dashpot.solver.internal.Landscape.Probe;

/**
 * How fast the model's decrease has been falling, and so whether the steps that another mass would
 * save are worth more than its building.
 */
final class Pace {
  /** The factor by which a Newton step lowers the gap, far from the optimum. */
  private static final double FRESH = 0.1;

  /** One slow step may be chance, so each supports a forecast of only this many saved. */
  private static final double TRUST = 3;

  /** With more steps than this to go, the stiffest rows repay the passes that find them. */
  private static final int SLOW = 30;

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

  Pace(Setting setting, double tolerance) {
    costs = setting.costs();
    quadratic = setting.sweeper().isQuadratic();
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

  /** Returns a value as a share, at most 1, of the one at which the mass was built. */
  double shareLeft(double value) {
    return value < builtValue ? value / builtValue : 1;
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

  boolean repaysStiffRows(double value) {
    double rate = StrictMath.pow(decrease / firstDecrease, 1.0 / steps);
    return steps >= STEPS_PER_STIFF_BUILD && stepsLeft(decrease, rate, value, 1) > SLOW;
  }

  /** As in renting skis: a full mass is bought once a share of its price has gone on slow steps. */
  boolean repaysUpgrade(double value, double priceOfOne) {
    double price = priceOfOne * (quadratic ? 1 : 3);
    double rate = StrictMath.pow(decrease / builtDecrease, 1.0 / stepsSinceBuild);
    return steps > price || (steps > price / 4 && stepsLeft(decrease, rate, value, 1) > price);
  }

  /** Returns whether steps gain less than a sample of this size should give. */
  boolean blamesSample(FullCurvature full, double value) {
    double rate = decrease / lastDecrease;
    double expected = costs.sampleRate(full.selection.width(), full.stride, value);
    // Margins have moved by about the root of this, and curvature with them.
    double drift = quadratic ? 0 : (builtValue - value) / value;
    return full.stride > 1
        && ((rate > 8 * expected + 8 * drift && rate > 0.02) || stepsSinceBuild > 20);
  }

  /** Returns whether to build again now, from at least one row in {@code widestStride}. */
  boolean repaysRebuild(FullCurvature full, Probe probe, int widestStride) {
    if (decrease < probe.noise || (quadratic && !blamesSample(full, probe.value))) {
      return false;
    }
    int width = full.selection.width();
    int stride = costs.stride(width, probe.value, tolerance, widestStride);
    double saved = saving(full, decrease, decrease / lastDecrease, probe.value, stride);
    return !(Math.min(saved, TRUST * stepsSinceBuild) <= costs.build(width, stride));
  }

  /** Returns whether the step about to be taken will leave the mass worth rebuilding. */
  boolean willRepayRebuild(FullCurvature full, Probe probe) {
    if (quadratic || decrease < probe.noise) {
      return false;
    }
    double rate =
        stepsSinceBuild > 0
            ? decrease / lastDecrease
            : Math.min(3 * FRESH, 10 * decrease / probe.value);
    double saved = saving(full, decrease * Math.min(1, rate), rate, probe.value, 1);
    // The read itself is then free.
    return Math.min(saved, TRUST * (stepsSinceBuild + 1))
        > costs.build(full.selection.width(), 1) - 1;
  }

  /** Returns the steps that a fresh mass of one row in {@code stride} would save. */
  private double saving(FullCurvature full, double from, double rate, double value, int stride) {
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
