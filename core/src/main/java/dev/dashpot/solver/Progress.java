package dev.dashpot.solver;

import dev.dashpot.solver.internal.Evaluator.Evaluation;

/** Tells a run that is still gaining from one that cycles, or that rounding has stopped. */
final class Progress {
  private final double startValue;
  private double value;
  private double resumedValue = Double.POSITIVE_INFINITY;
  private double distance = Double.POSITIVE_INFINITY;
  private int step;

  /** The highest value since {@code step}, and in the wait before it if that gained nothing. */
  private double peak;

  private double lastPeak = Double.POSITIVE_INFINITY;

  Progress(double startValue) {
    this.startValue = startValue;
    value = startValue;
  }

  /** Starts the count at a step that another method has reached. */
  void skipTo(int now) {
    step = now;
  }

  /** Returns the last step that gained anything. */
  int step() {
    return step;
  }

  /** Where rounding hides whether the value fell, a {@code tied} point must halve the distance. */
  void observe(int now, Evaluation here, double hereDistance, double noise, boolean tied) {
    if (here.value < value - noise || (tied && hereDistance < distance / 2)) {
      step = now;
      value = Math.min(value, here.value);
      distance = hereDistance;
      peak = here.value;
      lastPeak = Double.POSITIVE_INFINITY;
    }
    peak = Math.max(peak, here.value);
  }

  /** Returns whether the value has been clearly above its least since the last gain. */
  boolean isSwinging(double noise) {
    return peak - value > noise;
  }

  /**
   * A slowly damped swing can pass far closer to the minimum, by chance, than it will for long
   * after. So it counts as progress, and begins a new wait, if the swings are lower than in the
   * last, and than the start.
   */
  boolean swingsFade(int now, double noise) {
    boolean fade = isSwinging(noise) && peak < lastPeak - noise && !rose(noise);
    if (fade) {
      step = now;
      lastPeak = peak;
      peak = value;
    }
    return fade;
  }

  /** Returns whether the value has been above the start's since the last gain. */
  boolean rose(double noise) {
    return peak > startValue + noise;
  }

  boolean gainedSinceResuming(double noise) {
    return value < resumedValue - noise;
  }

  /** Begins anew, perhaps with another mass, in whose metric the distances differ. */
  void resume(int now) {
    resumedValue = value;
    step = now;
    distance = Double.POSITIVE_INFINITY;
  }
}
