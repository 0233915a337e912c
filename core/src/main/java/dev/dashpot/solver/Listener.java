package dev.dashpot.solver;

/** Watches a run, on its own thread. What it throws ends the run and reaches the caller. */
@FunctionalInterface
public interface Listener {
  /**
   * Sees the start and then each iteration, also one that diverges and may not be finite. Returning
   * false ends the run as cancelled.
   */
  boolean proceed(Iteration iteration);
}
