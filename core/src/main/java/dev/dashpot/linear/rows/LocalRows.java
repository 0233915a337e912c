package dev.dashpot.linear.rows;

import dev.dashpot.algebra.Sums;
import dev.dashpot.kernel.Kernel;
import dev.dashpot.threads.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One shard, swept by this JVM's threads. It reuses its buffers, so it serves one run at once. */
public final class LocalRows implements RowSource {

  /** Two cache lines, so that threads never write the same line of neighbouring partial results. */
  private static final int GUARD = 2 * Kernel.PADDING;

  private final Rows shard;
  private final Workers workers;
  private final @Nullable RowBlock[] blocks;
  private double[][] passPartials = new double[0][];

  public LocalRows(Rows shard, Workers workers) {
    this.shard = shard;
    this.workers = workers;
    blocks = new RowBlock[workers.threads()];
  }

  /** The result may be longer than the sweep needs. That of a pass is valid until the next pass. */
  @Override
  public double[] run(Reduction sweep) {
    if (!(sweep instanceof RowSweep rowSweep)) {
      return sweep.over(shard);
    }
    int chunks = rowSweep.chunks(shard.x);

    if (rowSweep.recurs() && passPartials.length < chunks) {
      passPartials = Arrays.copyOf(passPartials, chunks);
    }
    double[][] partials = rowSweep.recurs() ? passPartials : new double[chunks][];

    workers.run(chunks, new Scan(rowSweep, chunks, partials));
    merge(rowSweep, partials, chunks);
    return partials[0];
  }

  /** The job of one sweep. A profiler can tell by it what the workers are doing. */
  public final class Scan implements Workers.Task {
    public final RowSweep sweep;
    private final int chunks;
    private final double[][] partials;

    private Scan(RowSweep sweep, int chunks, double[][] partials) {
      this.sweep = sweep;
      this.chunks = chunks;
      this.partials = partials;
    }

    public Rows rows() {
      return shard;
    }

    @Override
    public void run(int chunk, int worker) {
      int length = sweep.length + GUARD;
      if (partials[chunk] == null || partials[chunk].length != length) {
        partials[chunk] = new double[length];
      }
      RowBlock block = block(worker);
      block.workers = chunks == 1 ? workers : Workers.SERIAL;
      int from = Chunking.firstRow(shard.x.rows(), chunk, chunks);
      int to = Chunking.firstRow(shard.x.rows(), chunk + 1, chunks);
      sweep.scan(shard, from, to, block, partials[chunk]);
    }
  }

  /** Each thread allocates its own, which keeps them apart in memory. */
  private RowBlock block(int worker) {
    RowBlock block = blocks[worker];
    if (block == null) {
      block = new RowBlock(shard.x.columns());
      block.checkpoint = workers.check;
      blocks[worker] = block;
    }
    return block;
  }

  private void merge(RowSweep sweep, double[][] partials, int chunks) {
    if (!sweep.adds()) {
      for (int chunk = 1; chunk < chunks; chunk++) {
        workers.checkpoint();
        sweep.merge(partials[0], partials[chunk]);
      }
    } else if (chunks > 1) {
      Sums.inOrder(partials, chunks, sweep.length, Chunking.LEAST_WORK / chunks, workers);
    }
  }
}
