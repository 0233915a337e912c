package dev.dashpot.linear.mass;

import dev.dashpot.algebra.Rounding;

/** How fast the model's decrease has been falling, and so what another mass would save. */
final class ConvergenceRate {
  /** The factor by which a Newton step lowers the gap, far from the optimum. */
  static final double FRESH = 0.1;

  /** Slow steps may be chance, so each supports a forecast of only this many more. */
  private static final double TRUST = 3;

  private final FitContext context;
  private final boolean quadratic;
  private final double tolerance;
  private double firstDecrease = Double.NaN;
  private double lastDecrease;
  private double value;
  private double builtValue;
  private int steps;
  private int stepsSinceBuild;
  double decrease;

  ConvergenceRate(FitContext context, double tolerance) {
    this.context = context;
    quadratic = context.sweeper().isQuadratic();
    this.tolerance = Math.max(tolerance, Rounding.EPSILON);
  }

  void built(double value) {
    builtValue = value;
    stepsSinceBuild = 0;
  }

  void measured(double value, double decrease) {
    this.value = value;
    this.decrease = decrease;
    firstDecrease = Double.isNaN(firstDecrease) ? decrease : firstDecrease;
  }

  void stepped() {
    lastDecrease = decrease;
    stepsSinceBuild++;
    steps++;
  }

  boolean hasSteppedSinceBuild() {
    return stepsSinceBuild > 0;
  }

  /**
   * The one rule: a mass is replaced when the steps that this saves outnumber its price in passes.
   *
   * @param share of the steps {@code left} that the new mass would save
   * @param evidence the steps on which that forecast rests
   */
  private static boolean repays(double share, double left, int evidence, double price) {
    return share * Math.min(left, TRUST * evidence) > price;
  }

  /** A diagonal's forecast misses flat directions, so a run is taken to be half done at most. */
  boolean repaysFull(double price) {
    double left = Math.max(steps, stepsLeftOnDiagonal());
    return repays(1, left, steps, context.costs().builds() * price);
  }

  /** A Kronecker product may save three quarters of the steps. It comes with a new diagonal. */
  boolean repaysKronecker(double price) {
    return repays(0.75, stepsLeftOnDiagonal(), steps, 2 + price);
  }

  /** The stiffest rows may save a quarter of the steps. It takes two builds to find them. */
  boolean repaysStiffRows() {
    return repays(0.25, stepsLeftOnDiagonal(), steps, 2 * StiffRows.price(context.sweeper()));
  }

  /** Each build chooses rows under the last, so even a constant Hessian gains from a few. */
  boolean repaysOtherStiffRows() {
    double share = quadratic ? 0.5 * stepsSinceBuild / steps : 0.5;
    return repays(
        share, stepsLeftOnDiagonal(), stepsSinceBuild, StiffRows.price(context.sweeper()));
  }

  /**
   * A classifier's curvature moves about as its loss does. A diagonal costs two passes' time, and
   * what is built beside it {@code extra}.
   */
  boolean repaysDiagonal(double extra) {
    double drift = quadratic ? 0 : 1 - value / builtValue;
    return repays(drift, stepsLeftOnDiagonal(), stepsSinceBuild, 2 + extra);
  }

  /**
   * Returns whether to build a full mass again, from one row in {@code stride}: now, or with the
   * pass {@code ahead}, whose read is then free.
   */
  boolean repaysRebuild(FullMass full, int stride, boolean ahead) {
    // Curvature moves with the margins, so an old Hessian gains half the digits of a fresh one.
    double rate = stepsSinceBuild > 0 ? decrease / lastDecrease : Math.sqrt(newtonRate(decrease));
    double from = ahead ? decrease * Math.min(1, rate) : decrease;
    int width = full.selection.width();
    double fresh = Math.max(context.costs().sampleRate(width, stride, value), newtonRate(from));
    double left = stepsLeft(from * full.stride, rate);
    double share = left > 1 ? 1 - Math.max(1, stepsLeft(from * stride, fresh)) / left : 0;
    int free = ahead ? 1 : 0;
    return repays(share, left, stepsSinceBuild + free, context.costs().build(width, stride) - free);
  }

  private double newtonRate(double from) {
    return quadratic ? 0 : Math.min(FRESH, from / value);
  }

  private double stepsLeftOnDiagonal() {
    return stepsLeft(decrease, StrictMath.pow(decrease / firstDecrease, 1.0 / steps));
  }

  /** A run that is past its goal still lacks a proof, and is taken to need two more fresh steps. */
  private double stepsLeft(double from, double rate) {
    double goal = decrease < tolerance * value ? FRESH * FRESH * decrease : tolerance * value;
    return rate < 1 ? StrictMath.log(goal / from) / StrictMath.log(rate) : Double.POSITIVE_INFINITY;
  }
}
