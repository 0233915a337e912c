package dev.dashpot.kernel;

import java.util.Arrays;

/**
 * Whether one loop runs its plain or its vector form. Until C2 has compiled it, vector code boxes
 * every value and is 30 times slower. So a loop starts plain, counts its work, and is handed to the
 * {@link Promoter} if it is still in use a while after it has become busy.
 */
final class Tier {
  /** What a loop has to bring, to be promoted. */
  interface Owner {
    /**
     * Loads the vector form, and returns a run of it that takes every branch and allocates nothing.
     */
    Runnable rehearsal(int loop);
  }

  /** Multiply-adds that make a loop busy. They take about as long as compiling it does. */
  private static final long BUSY = 1 << 24;

  /**
   * Loading the vector classes and compiling take about this long, which a shorter job never
   * repays.
   */
  private static final long WAIT_NANOS = 750_000_000;

  /** A call's own cost, in multiply-adds. */
  private static final int CALL = 16;

  /** Threads count apart, two cache lines from each other. */
  private static final int COUNTERS = 8;

  private static final int APART = 2 * Kernel.PADDING;

  private final Owner owner;
  private final int loop;

  /** Updates may race, for a lost one only delays the promotion. */
  private final long[] work = new long[(COUNTERS + 1) * APART];

  private long busySince;
  private volatile boolean busy;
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
      if (work[at] <= BUSY) {
        return false;
      }
      if (!busy) {
        busySince = System.nanoTime();
        busy = true;
      } else if (System.nanoTime() - busySince > WAIT_NANOS) {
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
