package dev.dashpot.solver.internal;

/** A run's limits on passes and time, and its thread's interrupt. Both methods throw to end it. */
public interface Limits extends Runnable {
  /** For work outside any run. */
  Limits NONE = new Limits() {};

  /** Charges a sweep before it begins. Only the run's own thread calls it. */
  default void spend(double passes) {}

  /** Looks at the clock and the interrupt. Any thread that works for the run may call it. */
  default void check() {}

  @Override
  default void run() {
    check();
  }
}
