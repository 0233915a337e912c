package dev.dashpot.spark;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * Runs fits side by side, each on a thread of its own, so that they share their rounds. A round
 * starts when every fit has asked its next query or has ended. What it holds therefore never
 * depends on the timing of the threads.
 */
final class Lockstep {
  /** Work that has its queries answered one at a time. */
  interface Work {
    void run(Function<Query, double[]> rows);
  }

  private Lockstep() {}

  /**
   * Runs all the work, at most {@code width} pieces at once, and {@code round} on the calling
   * thread. What any of them throws ends the others, and reaches the caller.
   *
   * @throws CancellationException if the thread is interrupted, whose flag stays set
   */
  static void run(List<Work> all, int width, Function<List<Query>, List<double[]>> round) {
    Queue<Work> waiting = new ArrayDeque<>(all);
    List<Lane> lanes = new ArrayList<>();
    try {
      while (!waiting.isEmpty() || !lanes.isEmpty()) {
        List<Query> queries = new ArrayList<>();
        while (true) {
          while (lanes.size() < width && !waiting.isEmpty()) {
            lanes.add(Lane.start(waiting.remove()));
          }
          if (queries.size() == lanes.size()) {
            break;
          }
          Optional<Query> next = lanes.get(queries.size()).next();
          next.ifPresentOrElse(queries::add, () -> lanes.remove(queries.size()));
        }
        List<double[]> answers = round.apply(queries);
        for (int i = 0; i < lanes.size(); i++) {
          lanes.get(i).answers.add(answers.get(i));
        }
      }
    } catch (InterruptedException e) {
      throw cancelled();
    } finally {
      lanes.forEach(lane -> lane.thread.interrupt());
    }
  }

  private static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException("the fit was interrupted");
  }

  private static final class Lane {
    /** An empty one says that the work has ended. */
    private final BlockingQueue<Optional<Query>> queries = new LinkedBlockingQueue<>();

    private final BlockingQueue<double[]> answers = new LinkedBlockingQueue<>();
    private final Thread thread;
    private @Nullable Throwable failure;

    private Lane(Work work) {
      thread = new Thread(() -> run(work), "dashpot-spark-fit");
      thread.setDaemon(true);
    }

    static Lane start(Work work) {
      Lane lane = new Lane(work);
      lane.thread.start();
      return lane;
    }

    private void run(Work work) {
      try {
        work.run(this::ask);
      } catch (Throwable e) {
        failure = e;
      }
      queries.add(Optional.empty());
    }

    private double[] ask(Query query) {
      queries.add(Optional.of(query));
      try {
        return answers.take();
      } catch (InterruptedException e) {
        throw cancelled();
      }
    }

    /** Waits for the next query, and throws what the work threw. */
    Optional<Query> next() throws InterruptedException {
      Optional<Query> next = queries.take();
      return failure == null ? next : ExceptionUtils.rethrow(failure);
    }
  }
}
