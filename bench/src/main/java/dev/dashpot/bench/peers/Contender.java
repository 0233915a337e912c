package dev.dashpot.bench.peers;

/** A solver that has been seen to reach its {@link Goal}, ready to be timed doing so again. */
public interface Contender {
  /**
   * What a run found and used.
   *
   * @param point the coefficients, and then the intercept
   * @param passes 0 if the solver does not tell
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Finish(double[] point, double passes) {}

  /** Solves from zero. */
  Finish solve();
}
