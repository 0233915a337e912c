package dev.dashpot.io.text;

import dev.dashpot.io.DataException;
import dev.dashpot.io.common.LineError;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Parses chunks on several threads, and commits them in the order of the file. So the result, and
 * which error is reported, do not depend on the threads, and each thread needs one chunk's memory.
 */
public final class ChunkPipeline {
  /** One thread's parser. */
  public interface Worker extends ChunkParser {

    /** Hands over what was just parsed. One worker commits at a time. */
    void commit(long firstLine) throws DataException;

    /** Does work that a later commit would otherwise do while all the other threads wait. */
    default void prepare() {}
  }

  /** Until the parser is compiled, threads fight over its profile and starve the compiler. */
  private static final int SOLO_CHUNKS = 4;

  private final TextInput input;
  private final Chunker chunker;
  private final Supplier<Worker> workers;
  private final int threads;
  private final List<Thread> helpers = new ArrayList<>();
  private final Object reading = new Object();

  /** Guarded by {@link #reading}. */
  private long chunksRead;

  /** Guarded by this. */
  private long chunksCommitted;

  /** Belongs to the thread whose turn it is to commit. */
  private long line;

  private volatile @Nullable Throwable failure;

  private ChunkPipeline(TextInput input, Chunker chunker, int threads, Supplier<Worker> workers) {
    this.input = input;
    this.chunker = chunker;
    this.threads = threads;
    this.workers = workers;
    this.line = input.firstLine();
  }

  public static void run(TextInput input, Chunker chunker, int threads, Supplier<Worker> workers)
      throws IOException {
    ChunkPipeline pipeline = new ChunkPipeline(input, chunker, threads, workers);
    pipeline.work(true);
    pipeline.joinHelpers();
    Throwable failure = pipeline.failure;
    if (failure instanceof IOException checked) {
      throw checked;
    } else if (failure instanceof RuntimeException unchecked) {
      throw unchecked;
    } else if (failure instanceof Error error) {
      throw error;
    }
    input.reportProgress();
  }

  private void work(boolean isCaller) {
    try {
      Worker worker = workers.get();
      Chunk chunk = new Chunk();
      while (failure == null && takeChunk(worker, chunk, isCaller)) {
        if (isCaller) {
          input.reportProgress();
        }
        if (Thread.currentThread().isInterrupted()) {
          throw new InterruptedException();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      fail(new InterruptedIOException("reading " + input.name() + " was interrupted"));
    } catch (IOException | RuntimeException | Error e) {
      fail(e);
    }
  }

  private boolean takeChunk(Worker worker, Chunk chunk, boolean isCaller)
      throws IOException, InterruptedException {
    long ticket = 0;
    try {
      boolean more;
      synchronized (reading) {
        if (chunker.isFinished()) {
          return false;
        }
        ticket = chunksRead++;
        chunker.next(chunk);
        more = !chunker.isFinished();
      }
      if (isCaller && more && ticket >= SOLO_CHUNKS) {
        addHelpers();
      }
      int lines = worker.parse(chunk);
      if (awaitTurn(ticket)) {
        worker.commit(line);
        line += lines;
        endTurn();
        worker.prepare();
      }
      return more;
    } catch (LineError e) {
      if (awaitTurn(ticket)) {
        throw e.in(input.name(), line);
      }
      return false;
    }
  }

  /** Doubles the team for each chunk of the caller's, so that a short file starts few threads. */
  private void addHelpers() {
    int wanted = Math.min(threads - 1, 2 * helpers.size() + 1);
    while (helpers.size() < wanted) {
      Thread helper = new Thread(() -> work(false), "dashpot-reader-" + (helpers.size() + 1));
      helper.setDaemon(true);
      helpers.add(helper);
      helper.start();
    }
  }

  private synchronized boolean awaitTurn(long ticket) throws InterruptedException {
    while (chunksCommitted != ticket && failure == null) {
      wait();
    }
    return failure == null;
  }

  private synchronized void endTurn() {
    chunksCommitted++;
    notifyAll();
  }

  private synchronized void fail(Throwable cause) {
    if (failure == null) {
      failure = cause;
    }
    notifyAll();
  }

  private void joinHelpers() {
    boolean interrupted = false;
    for (Thread helper : helpers) {
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
