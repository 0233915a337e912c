package dev.dashpot.bench.plan;

/**
 * How JMH times a case. An iteration lasts for at least one call.
 *
 * @param forked whether each case has a JVM of its own, or shares the command's
 * @param settleMillis the longest that the set-up repeats the call until the compiler rests
 * @param warmUpMillis JMH's own warm-up, which follows. Without one, {@code -prof gc} counts the
 *     set-up's allocation too.
 */
public record Pace(
    boolean forked, int settleMillis, int warmUpMillis, int iterations, int iterationMillis) {
  /** For calls of microseconds or milliseconds. */
  public static final Pace SHORT_CALLS = new Pace(true, 6000, 200, 8, 100);

  /** For whole fits. */
  public static final Pace FITS = new Pace(true, 2500, 0, 5, 150);

  /** For calls of many seconds, whose set-up is their warm-up. */
  public static final Pace LONG_CALLS = new Pace(true, 0, 0, 5, 100);

  /** For many cases of the same code, which would spend most of their time compiling it again. */
  public static final Pace SHARED_JVM = new Pace(false, 4000, 20, 6, 40);

  /**
   * For one iteration of a fit. In a JVM for each case, the code that runs once in an iteration
   * would be timed before it had been called often enough to be compiled.
   */
  public static final Pace ITERATIONS = new Pace(false, 4000, 200, 8, 100);

  /** The warm-up stays, for code that is not yet compiled gives a wrong time, not a rough one. */
  public Pace under(Effort effort) {
    return switch (effort) {
      case FULL -> this;
      case QUICK ->
          new Pace(forked, settleMillis, warmUpMillis, Math.min(iterations, 4), iterationMillis);
      case SMOKE -> new Pace(false, 0, 0, 3, 1);
    };
  }
}
