package dev.dashpot.linear.rows;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.matrix.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A sweep that takes the rows block by block, and folds each into a partial result of fixed length.
 */
public abstract class RowSweep implements Reduction {
  private static final long serialVersionUID = 1;

  /** One row in this many is read, drawn by a seeded hash from each run of that many. */
  public final int stride;

  /** Subtracted from each row as it is read. */
  public final double @Nullable [] shift;

  public RowSweep(int stride, double @Nullable [] shift) {
    this.stride = stride;
    this.shift = shift;
  }

  public abstract int length();

  public abstract void add(RowBlock rows, double[] partial);

  public void reset(double[] partial) {
    Arrays.fill(partial, 0);
  }

  public void finish(RowBlock rows, double[] partial) {}

  /** Returns whether merging is plain addition, which threads can share by slices. */
  public boolean adds() {
    return true;
  }

  /** Returns whether it runs at every step, so that its partial results are worth keeping. */
  public boolean recurs() {
    return false;
  }

  public int blockRows(Matrix x) {
    return Chunking.blockRows(x);
  }

  public int chunks(Matrix x) {
    return Chunking.chunks(x, stride, length());
  }

  public final void scan(Rows shard, int from, int to, RowBlock rows, double[] partial) {
    reset(partial);
    rows.scan(shard, from, to, this, partial);
    finish(rows, partial);
  }

  @Override
  public final double[] over(Rows shard) {
    double[] partial = new double[length()];
    scan(shard, 0, shard.x.rows(), new RowBlock(shard.x.columns()), partial);
    return partial;
  }

  @Override
  public double[] merge(double[] first, double[] second) {
    KERNEL.addScaled(1, second, first);
    return first;
  }
}
