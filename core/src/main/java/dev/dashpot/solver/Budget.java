package dev.dashpot.solver;

import dev.dashpot.solver.internal.Limits;

/** Counts passes, and halts the run when a limit is met or its thread is interrupted. */
final class Budget implements Limits {
  private final Thread caller;
  private volatile long startNanos = System.nanoTime();
  private long pausedNanos;
  private final int maxPasses;
  private final double maxSeconds;
  private double passes;
  private volatile boolean lifted;

  /** Held back during set-up, for every result needs one evaluation. */
  private int reserved = 1;

  Budget(int maxPasses, double maxSeconds, Thread caller) {
    this.caller = caller;
    this.maxPasses = maxPasses;
    this.maxSeconds = maxSeconds;
  }

  @Override
  public void spend(double cost) {
    if (lifted) {
      return;
    }
    if (passes + cost + reserved > maxPasses && !caller.isInterrupted()) {
      throw new Halt(Status.PASS_LIMIT);
    }
    check();
    passes += cost;
  }

  @Override
  public void check() {
    if (!lifted && caller.isInterrupted()) {
      throw new Halt(Status.CANCELLED);
    }
    if (!lifted && maxSeconds < Double.POSITIVE_INFINITY && seconds() > maxSeconds) {
      throw new Halt(Status.TIME_LIMIT);
    }
  }

  /** Stops the clock and the count, and lifts the limits. */
  void pause() {
    lifted = true;
    pausedNanos = System.nanoTime();
  }

  void resume() {
    startNanos = System.nanoTime() - (pausedNanos - startNanos);
    lifted = false;
  }

  void endSetUp() {
    reserved = 0;
  }

  /** Lets the one evaluation that every result needs run to its end. */
  void spendRegardless() {
    lifted = true;
    passes = Math.min(maxPasses, passes + 1);
  }

  double passes() {
    return passes;
  }

  double seconds() {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
