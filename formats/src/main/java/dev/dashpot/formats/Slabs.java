package dev.dashpot.formats;

import dev.dashpot.io.table.Outline;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the rows of a Parquet file, a slab at a time. While the caller uses one slab, helpers
 * decode the next, each some of its columns, and the caller joins them when it is done.
 */
final class Slabs implements AutoCloseable {
  /** A slab and the rows that are made of it stay in a core's cache. */
  private static final int SLAB_CELLS = 1 << 16;

  /** Shares for each thread, so that one that comes late still finds work. */
  private static final int SHARES = 4;

  /** Consecutive rows, by column. */
  static final class Slab {
    final Cells[] columns;
    long firstRow;
    int rows;

    private Slab(int width, int capacity) {
      columns = new Cells[width];
      Arrays.setAll(columns, column -> new Cells(capacity));
    }
  }

  private final ParquetFile file;
  private final ColumnReader[] readers;
  private final int capacity;
  private final List<Pages.Scratch> scratches = new ArrayList<>();
  private final List<FutureTask<Boolean>> tasks = new ArrayList<>();
  private final @Nullable ExecutorService helpers;
  private List<Integer> wanted;
  private Slab current;
  private Slab next;

  private @Nullable Future<?> otherWork;

  /** Decodes the first slab, in every column that can be used. */
  Slabs(ParquetFile file, int threads) throws IOException {
    int width = file.fields.size();
    this.file = file;
    Dictionary.Arena arena = new Dictionary.Arena(width);
    this.readers =
        file.fields.stream()
            .map(field -> new ColumnReader(file, field, arena))
            .toArray(ColumnReader[]::new);
    this.capacity =
        (int) Math.min(file.rows, Math.max(Outline.bodyRows(width), SLAB_CELLS / width));
    this.wanted =
        IntStream.range(0, width)
            .filter(column -> file.fields.get(column).type() != CellType.UNUSABLE)
            .boxed()
            .toList();
    this.current = new Slab(width, capacity);
    this.next = new Slab(width, capacity);
    this.helpers =
        threads > 1 && file.rows > capacity
            ? Executors.newFixedThreadPool(threads - 1, Slabs::helper)
            : null;
    while (scratches.size() < Math.min(width, (long) SHARES * threads)) {
      scratches.add(new Pages.Scratch());
    }
    try {
      advance();
    } catch (IOException | RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  private static Thread helper(Runnable work) {
    Thread helper = new Thread(work, "dashpot-reader");
    helper.setDaemon(true);
    return helper;
  }

  Slab current() {
    return current;
  }

  boolean hasNext() {
    return current.firstRow + current.rows < file.rows;
  }

  /** Leaves the other columns out of later slabs. */
  void keepOnly(IntPredicate column) {
    wanted = wanted.stream().filter(column::test).toList();
  }

  /**
   * Has the helpers begin on the next slab, and on other work, for which only the last slab waits.
   */
  void lookAhead(Runnable work) throws IOException {
    if (helpers == null) {
      return;
    }
    if (otherWork != null && (otherWork.isDone() || !hasNext())) {
      await(otherWork);
      otherWork = null;
    }
    if (hasNext()) {
      plan().forEach(helpers::execute);
      otherWork = otherWork != null ? otherWork : helpers.submit(work);
    }
  }

  void advance() throws IOException {
    if (tasks.isEmpty()) {
      plan();
    }
    // A task that a helper has begun is not run again. The helpers start from the other end.
    for (int i = tasks.size() - 1; i >= 0; i--) {
      tasks.get(i).run();
    }
    for (FutureTask<Boolean> task : tasks) {
      await(task);
    }
    tasks.clear();

    Slab done = next;
    next = current;
    current = done;
  }

  private List<FutureTask<Boolean>> plan() {

    Slab slab = next;
    slab.firstRow = current.firstRow + current.rows;
    slab.rows = (int) Math.min(capacity, file.rows - slab.firstRow);
    IntStream.range(0, scratches.size())
        .forEach(share -> tasks.add(new FutureTask<>(() -> decode(slab, share))));
    return tasks;
  }

  private boolean decode(Slab slab, int share) throws IOException {
    for (int i = share; i < wanted.size(); i += scratches.size()) {
      int column = wanted.get(i);
      readers[column].read(slab.columns[column], slab.rows, scratches.get(share));
    }
    return true;
  }

  private void await(Future<?> task) throws IOException {
    try {
      task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException checked) {
        throw checked;
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e.getCause());
    }
    if (Thread.currentThread().isInterrupted()) {
      throw file.interrupted();
    }
  }

  /** Returns when the helpers have ended. */
  @Override
  public void close() {
    if (helpers == null) {
      return;
    }
    helpers.shutdownNow();
    boolean interrupted = false;
    while (!helpers.isTerminated()) {
      try {
        helpers.awaitTermination(1, TimeUnit.DAYS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
