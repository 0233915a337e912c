package dev.dashpot.threads;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Shares numbered tasks between the calling thread and helpers from an executor.
 *
 * <p>The caller takes tasks too, and waits only for those that a running helper has claimed. So an
 * executor that is busy, shut down or running this very call costs speed and never a deadlock.
 * Between jobs a helper spins briefly, because waking a parked thread takes as long as a small
 * pass. One thread at a time may call {@link #run}.
 */
@SuppressWarnings("ThreadPriorityCheck") // Yielding lets a spin give way when cores are scarce.
public final class Workers {
  /** Daemon threads that end after a second without work, so there is nothing to close. */
  public static final Executor DAEMONS =
      new ThreadPoolExecutor(
          0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), new Daemons());

  /** Runs everything on the calling thread. It is safe to share, and takes no checkpoint. */
  public static final Workers SERIAL = new Workers(1, DAEMONS);

  /** A few times the cost of waking a thread. */
  private static final long SPIN_NANOS = 200_000;

  /** Work on one index. */
  public interface Task {
    /** No two tasks run at once with the same {@code worker}, which is below the thread count. */
    void run(int index, int worker);

    /** Returns whether the checkpoint runs before each index. */
    default boolean mayBeStopped() {
      return true;
    }
  }

  /** An executor that also sees each job, on the thread that asks for it. It serves profilers. */
  public interface Observer extends Executor {
    /** Must run {@code job} once, on this thread. A job of one task may start further jobs. */
    void observe(int count, Task task, Runnable job);
  }

  private final int threads;
  private final Executor executor;
  private final @Nullable Observer observer;
  private final AtomicInteger helpers = new AtomicInteger();
  private volatile @Nullable Job current;
  private @Nullable Runnable checkpoint;

  public Workers(int threads, Executor executor) {
    this.threads = threads;
    this.executor = executor;
    observer = executor instanceof Observer observing ? observing : null;
  }

  /** Sets what runs before each task, on that task's thread. It ends a job by throwing. */
  public void setCheckpoint(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  /** Runs the checkpoint from any thread. */
  public final Runnable check =
      new Runnable() {
        @Override
        public void run() {
          checkpoint();
        }
      };

  /** Runs the checkpoint, for work that is long between tasks. */
  public void checkpoint() {
    Runnable now = checkpoint;
    if (now != null) {
      now.run();
    }
  }

  public int threads() {
    return threads;
  }

  /** Runs the task on every index below {@code count}, and throws the first failure, if any. */
  public void run(int count, Task task) {
    if (observer == null) {
      share(count, task);
    } else {
      observer.observe(count, task, () -> share(count, task));
    }
  }

  private void share(int count, Task task) {
    if (threads == 1 || count <= 1) {
      for (int index = 0; index < count; index++) {
        start(task, index, 0);
      }
      return;
    }
    Job job = new Job(count, task);
    current = job;
    recruit(Math.min(threads, count) - 1, job.caller);
    job.work(0);
    job.await();
    current = null;
    Throwable failure = job.failure.get();
    if (failure instanceof Error error) {
      throw error;
    } else if (failure != null) {
      throw failure instanceof RuntimeException thrown
          ? thrown
          : new IllegalStateException(failure);
    }
  }

  private void start(Task task, int index, int worker) {
    if (task.mayBeStopped()) {
      checkpoint();
    }
    task.run(index, worker);
  }

  private void recruit(int wanted, Thread caller) {
    for (int missing = wanted - helpers.get(); missing > 0; missing--) {
      helpers.incrementAndGet();
      try {
        executor.execute(
            new Runnable() {
              @Override
              public void run() {
                help(caller);
              }
            });
      } catch (RejectedExecutionException callerWorksAlone) {
        helpers.decrementAndGet();
        return;
      }
    }
  }

  private void help(Thread caller) {
    try {
      // An executor may run this on the caller's own thread, which must not spin.
      long patience = Thread.currentThread().equals(caller) ? 0 : SPIN_NANOS;
      Job served = null;
      for (long idleSince = System.nanoTime(); System.nanoTime() - idleSince < patience; ) {
        Job job = current;
        if (job == null || job == served) {
          Thread.yield();
          continue;
        }
        int worker = job.joined.incrementAndGet();
        if (worker < threads) {
          job.work(worker);
        }
        served = job;
        idleSince = System.nanoTime();
      }
    } finally {
      helpers.decrementAndGet();
    }
  }

  private static final class Daemons implements ThreadFactory {
    @Override
    public Thread newThread(Runnable work) {
      Thread thread = new Thread(null, work, "dashpot-worker", 0, false);
      thread.setDaemon(true);
      return thread;
    }
  }

  private final class Job {
    final Thread caller = Thread.currentThread();
    final AtomicInteger joined = new AtomicInteger();
    final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final AtomicInteger claimed = new AtomicInteger();
    private final AtomicInteger finished = new AtomicInteger();
    private final int count;
    private final Task task;

    Job(int count, Task task) {
      this.count = count;
      this.task = task;
    }

    void work(int worker) {
      int done = 0;
      for (int index; (index = claimed.getAndIncrement()) < count; done++) {
        try {
          if (failure.get() == null) {
            start(task, index, worker);
          }
        } catch (Throwable thrown) {
          failure.compareAndSet(null, thrown);
        }
      }
      if (done > 0 && finished.addAndGet(done) == count && worker != 0) {
        LockSupport.unpark(caller);
      }
    }

    /** An interrupt does not end the wait, for helpers may still be writing the caller's arrays. */
    void await() {
      for (long start = System.nanoTime(); finished.get() < count; ) {
        if (System.nanoTime() - start < SPIN_NANOS) {
          Thread.yield();
        } else {
          LockSupport.park(this);
        }
      }
    }
  }
}
