package dev.dashpot.kernel;

import java.util.Arrays;

/**
 * Whether one loop runs its plain or its vector form. Until C2 has compiled it, vector code boxes
 * every value and is 30 times slower. So a loop starts plain, counts its work, and is handed to the
 * {@link Promoter} once that work has cost about what compiling would.
 */
final class Tier {
  /** What a loop has to bring, to be promoted. */
  interface Owner {
    /**
     * Loads the vector form, and returns a run of it that takes every branch and allocates nothing.
     */
    Runnable rehearsal(int loop);
  }

  /**
   * Multiply-adds that take about as long as loading the vector classes and compiling a few loops.
   */
  private static final long FIRST_DUE = 1 << 28;

  /** Once they are loaded, a loop costs only its own compilation. */
  private static final long LATER_DUE = 1 << 24;

  /** A call's own cost, in multiply-adds. */
  private static final int CALL = 16;

  /** Threads count apart, two cache lines from each other. */
  private static final int COUNTERS = 8;

  private static final int APART = 2 * Kernel.PADDING;

  private final Owner owner;
  private final int loop;

  /** Updates may race, for a lost one only delays the promotion. */
  private final long[] work = new long[(COUNTERS + 1) * APART];

  volatile boolean promoted;

  /** Whether it has been handed over, for good or ill. */
  volatile boolean offered;

  Tier(Owner owner, int loop) {
    this.owner = owner;
    this.loop = loop;
    Promoter.ONLY.register(this);
  }

  /** Returns whether to run the vector form, of a call that takes so many multiply-adds. */
  boolean isVector(long cost) {
    if (promoted) {
      return true;
    }
    if (!offered) {
      int at = (1 + (int) (Thread.currentThread().getId() % COUNTERS)) * APART;
      work[at] += cost + CALL;
      if (work[at] > LATER_DUE && (work[at] > FIRST_DUE || Promoter.ONLY.hasBegun)) {
        Promoter.ONLY.offer(this);
      }
    }
    return false;
  }

  boolean hasRun() {
    return Arrays.stream(work).sum() > 0;
  }

  Runnable rehearsal() {
    return owner.rehearsal(loop);
  }
}
