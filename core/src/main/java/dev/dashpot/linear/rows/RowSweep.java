package dev.dashpot.linear.rows;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.matrix.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes the rows block by block, and folds each into a partial result of fixed length. */
public abstract class RowSweep implements Reduction {
  /** One row in this many is read, drawn by a seeded hash from each run of that many. */
  public final int stride;

  /** Subtracted from each row as it is read. */
  public final double @Nullable [] shift;

  public final int length;
  private final int maxima;

  /** The first {@code maxima} cells of a partial result are maxima, and the others sums. */
  public RowSweep(int stride, double @Nullable [] shift, int length, int maxima) {
    this.stride = stride;
    this.shift = shift;
    this.length = length;
    this.maxima = maxima;
  }

  public abstract void add(RowBlock rows, double[] partial);

  public void finish(RowBlock rows, double[] partial) {}

  /** Returns whether merging is plain addition, which threads can share by slices. */
  public boolean adds() {
    return maxima == 0;
  }

  /** Returns whether it runs at every step, so that its partial results are worth keeping. */
  public boolean recurs() {
    return false;
  }

  public int blockRows(Matrix x) {
    return Chunking.blockRows(x.isSparse(), x.columns());
  }

  public int chunks(Matrix x) {
    return Chunking.chunks(x, stride);
  }

  final double[] scan(Rows shard, int from, int to, RowBlock rows, double[] partial) {
    Arrays.fill(partial, 0, maxima, Double.NEGATIVE_INFINITY);
    Arrays.fill(partial, maxima, length, 0);
    rows.scan(shard, from, to, this, partial);
    finish(rows, partial);
    return partial;
  }

  @Override
  public final double[] over(Rows shard) {
    return scan(shard, 0, shard.x.rows(), new RowBlock(shard.x.columns()), new double[length]);
  }

  @Override
  public double[] merge(double[] first, double[] second) {
    for (int at = 0; at < maxima; at++) {
      first[at] = Math.max(first[at], second[at]);
    }
    KERNEL.addScaled(1, second, maxima, first, maxima, length - maxima);
    return first;
  }
}
