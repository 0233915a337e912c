package dev.dashpot.linear.rows;

import dev.dashpot.algebra.Vectors;
import dev.dashpot.kernel.Kernel;
import dev.dashpot.threads.MergeTree;
import dev.dashpot.threads.Workers;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** One shard, swept by this JVM's threads. It reuses its buffers, so it serves one run at once. */
public final class LocalRows implements RowSource {

  /** Two cache lines, so that threads never write the same line of neighbouring partial results. */
  private static final int GUARD = 2 * Kernel.PADDING;

  private final Rows shard;
  private final Workers workers;
  private final @Nullable RowBlock[] blocks;
  private MergeTree passes = new MergeTree(1, 0);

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
    int length = rowSweep.length + GUARD;
    boolean reuses = rowSweep.recurs() && passes.fits(chunks, length);
    MergeTree tree = reuses ? passes : new MergeTree(chunks, length);
    passes = rowSweep.recurs() ? tree : passes;
    tree.reset();
    workers.run(chunks, new Scan(rowSweep, chunks, tree));
    double[] first = tree.half(0);
    if (chunks > 1 && rowSweep.adds()) {
      new Vectors(workers).addScaled(first, 1, tree.half(1), first);
    } else if (chunks > 1) {
      rowSweep.merge(first, tree.half(1));
    }
    return first;
  }

  /** The job of one sweep. A profiler can tell by it what the workers are doing. */
  public final class Scan implements Workers.Task, BinaryOperator<double[]> {
    public final RowSweep sweep;
    private final int chunks;
    private final MergeTree tree;

    private Scan(RowSweep sweep, int chunks, MergeTree tree) {
      this.sweep = sweep;
      this.chunks = chunks;
      this.tree = tree;
    }

    public Rows rows() {
      return shard;
    }

    @Override
    public void run(int chunk, int worker) {

      RowBlock block = block(worker);
      block.workers = chunks == 1 ? workers : Workers.SERIAL;
      int from = Chunking.firstRow(shard.x.rows(), chunk, chunks);
      int to = Chunking.firstRow(shard.x.rows(), chunk + 1, chunks);
      tree.complete(chunk, worker, sweep.scan(shard, from, to, block, tree.take(worker)), this);
    }

    @Override
    public double[] apply(double[] first, double[] second) {
      workers.checkpoint();
      return sweep.merge(first, second);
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
}
