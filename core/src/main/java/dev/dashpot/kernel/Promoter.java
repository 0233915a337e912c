package dev.dashpot.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Has loops' vector forms compiled, on a daemon thread that ends when none is waiting. It rehearses
 * each until a run allocates nothing, which shows that C2 has compiled it without boxing. One that
 * never gets there stays plain. Rehearsals are always the same, so the compiled code does not
 * depend on what the process ran before. Only this thread initialises the vector classes, which can
 * deadlock when two do.
 */
final class Promoter implements Runnable {
  static final Promoter ONLY = new Promoter();

  /** Rounds that take a loop past the compiler's thresholds. Later ones only wait for it. */
  private static final int BUSY_ROUNDS = 24;

  private static final long PAUSE_NANOS = 20_000_000;

  /** Ten seconds of pauses. On an idle machine a loop is compiled in a fiftieth of that. */
  private static final int MOST_ROUNDS = 500;

  private final List<Tier> all = new ArrayList<>();
  private final List<Tier> offered = new ArrayList<>();
  private boolean running;
  private boolean anyPromoted;
  private @Nullable String failure;

  private Promoter() {}

  synchronized void register(Tier tier) {
    all.add(tier);
  }

  synchronized void offer(Tier tier) {
    if (tier.offered) {
      return;
    }
    tier.offered = true;
    offered.add(tier);

    if (!running) {
      Thread thread = new Thread(null, this, "dashpot-promoter", 0, false);
      thread.setDaemon(true);
      try {
        thread.start();
        running = true;
      } catch (OutOfMemoryError noThreadToSpare) {
        conclude("no thread could be started to compile the vector kernel");
      }
    }
  }

  /**
   * Offers all loops or those that have run, and waits. An interrupt ends the wait, and stays set.
   */
  synchronized void promote(boolean unusedToo) {
    for (Tier tier : all) {
      if (unusedToo || tier.hasRun()) {
        offer(tier);
      }
    }
    try {
      while (running) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns the reason, if loops have been tried and none could be promoted. */
  synchronized @Nullable String whyNonePromoted() {
    return anyPromoted ? null : failure;
  }

  synchronized List<Tier> tiers() {
    return List.copyOf(all);
  }

  @Override
  public void run() {
    List<Candidate> candidates = new ArrayList<>();
    for (List<Tier> fresh; (fresh = take(candidates.isEmpty())) != null; ) {
      try {
        for (Tier tier : Support.FOUND.whyScalar() == null ? fresh : List.<Tier>of()) {
          candidates.add(new Candidate(tier));
        }
        candidates.removeIf(Candidate::isDecided);
      } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
        candidates.clear();
        conclude("the vector kernel could not be run: " + e);
      }
      if (!candidates.isEmpty() && candidates.stream().allMatch(one -> one.rounds > BUSY_ROUNDS)) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }

  /** Returns the loops offered since the last call, or null if the thread is to end. */
  private synchronized @Nullable List<Tier> take(boolean idle) {
    if (idle && offered.isEmpty()) {
      running = false;
      notifyAll();
      return null;
    }
    List<Tier> fresh = List.copyOf(offered);
    offered.clear();
    return fresh;
  }

  private synchronized void conclude(@Nullable String whyNot) {
    anyPromoted |= whyNot == null;
    failure = whyNot;
  }

  private final class Candidate {
    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final Tier tier;
    private final Runnable rehearsal;
    private int rounds;

    Candidate(Tier tier) {
      this.tier = tier;
      rehearsal = tier.rehearsal();
    }

    boolean isDecided() {
      long before = threads.getCurrentThreadAllocatedBytes();
      rehearsal.run();
      if (threads.getCurrentThreadAllocatedBytes() == before) {
        tier.promoted = true;
        conclude(null);
      } else if (++rounds == MOST_ROUNDS) {
        conclude("this JVM's compiler leaves vectors boxed, which is far slower than plain loops");
      }
      return tier.promoted || rounds == MOST_ROUNDS;
    }
  }
}
