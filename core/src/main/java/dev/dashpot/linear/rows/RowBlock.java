package dev.dashpot.linear.rows;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Panel;
import dev.dashpot.kernel.Kernel;
import dev.dashpot.matrix.internal.Storages;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.storage.Block;
import dev.dashpot.storage.RowOrder;
import dev.dashpot.storage.Storage;
import dev.dashpot.threads.Workers;
import org.jspecify.annotations.Nullable;

/**
 * One thread's block of rows, with their labels and weights, and the buffers that sweeps work in.
 *
 * <p>The collector may put it on a cache line with another thread's, so a block writes no field
 * that has not changed.
 */
@SuppressWarnings("NullAway.Init") // The sweep and its result are set by each scan.
public final class RowBlock implements Storage.Visitor {

  /** The kernels write a whole vector past a block's end. */
  private static final int BUFFER = Block.CAPACITY + Kernel.PADDING;

  private static final double[] NONE = {};

  public final Block x;
  public final double[] labels = new double[BUFFER];
  public final double[] scratch = new double[BUFFER];
  public final double[] spare = new double[BUFFER];

  /** One buffer for each coefficient vector. */
  public double[][] margins = new double[0][];

  public double[][] slopes = new double[0][];
  public int count;

  /** For a sweep of one chunk that shares out the work within each block instead. */
  public Workers workers = Workers.SERIAL;

  /** Throws if the run is to end. A sweep whose chunks take long calls it as it goes. */
  public Runnable checkpoint = Limits.NONE;

  private final int[] list = new int[BUFFER];
  private final double[] weights = new double[BUFFER];
  private final double[] offsets = new double[BUFFER];
  private double[] allLabels = NONE;
  private double @Nullable [] allWeights;
  private double @Nullable [] allOffsets;
  private int size;
  private RowSweep sweep;
  private double[] partial;
  private int firstRow;

  private double[] row = new double[0];
  private double[] columns = new double[0];
  private @Nullable Panel panel;

  public RowBlock(int width) {
    x = new Block(width);
  }

  /** Feeds rows [from, to) to a sweep. Rows of weight 0 are never read. */
  void scan(Rows shard, int from, int to, RowSweep sweep, double[] partial) {
    if (from == to) {
      return;
    }
    begin(shard.labels, shard.weights, shard.offsets, sweep, sweep.blockRows(shard.x), partial);
    Storages.visit(shard.x, from, to, this);
    end();
  }

  /** Makes ready to {@link #visit} rows, in blocks of {@code size}. */
  public void begin(
      double[] labels,
      double @Nullable [] weights,
      double @Nullable [] offsets,
      RowSweep sweep,
      int size,
      double[] partial) {
    allLabels = labels;
    allWeights = weights;
    allOffsets = offsets;
    this.sweep = sweep;
    this.size = size;
    this.partial = partial;
  }

  /** Lets go of the rows and the partial result, which may be large. */
  public void end() {
    begin(NONE, null, null, sweep, size, NONE);
    x.release();
  }

  /** It is its own visitor, so that a chunk allocates nothing. */
  @Override
  public void visit(Storage storage, int firstRow, int from, int to) {
    this.firstRow = firstRow;

    int stride = sweep.stride;
    // A range's two ends may each lie within a run. One call of feed keeps the compiled code small.
    long runs = (to - from) / stride + (stride > 1 ? 2L : 0);
    for (long done = 0; done < runs; done += size) {
      int rows =
          stride > 1
              ? RowOrder.sample(firstRow, from, to, stride, (int) done, size, list)
              : RowOrder.all(storage, from, to, (int) done, size, list);
      feed(storage, rows);
    }
  }

  private void feed(Storage storage, int rows) {
    // The first of the listed rows is the least, and the last the greatest.
    int first = list[0];
    int last = list[Math.max(0, rows - 1)];
    int kept = allWeights == null ? rows : keepWeighted(allWeights, rows);
    if (count != kept) {
      count = kept;
    }
    if (count == 0) {
      return;
    }
    RowOrder.gather(allLabels, firstRow, list, count, labels);
    if (allOffsets != null) {
      RowOrder.gather(allOffsets, firstRow, list, count, offsets);
    }
    x.load(storage, list, count, first, last, sweep.shift);
    sweep.add(this, partial);
  }

  private int keepWeighted(double[] all, int rows) {
    int kept = 0;
    for (int i = 0; i < rows; i++) {
      weights[kept] = all[firstRow + list[i]];
      list[kept] = list[i];
      kept += weights[kept] > 0 ? 1 : 0;
    }
    return kept;
  }

  /** Makes sure of so many buffers of margins, and of slopes. */
  public void reserve(int vectors) {
    if (margins.length < vectors) {
      margins = new double[vectors][BUFFER];
      slopes = new double[vectors][BUFFER];
    }
  }

  /**
   * Takes the labels and weights of some rows in order, those of weight 0 too, for margins that are
   * known already.
   */
  public void hold(Rows shard, int from, int rows) {
    count = rows;
    allWeights = shard.weights;
    System.arraycopy(shard.labels, from, labels, 0, rows);
    if (shard.weights != null) {
      System.arraycopy(shard.weights, from, weights, 0, rows);
    }
  }

  /** Fills {@link #margins}. Offsets join the first {@code points}; the rest are directions. */
  public void computeMargins(Coefficients coefficients, int points) {
    reserve(coefficients.biases.length);
    x.dots(coefficients.vectors, coefficients.biases, margins);
    for (int k = 0; allOffsets != null && k < points; k++) {
      KERNEL.addScaled(1, offsets, 0, margins[k], 0, count);
    }
  }

  /** Returns the place of row i in its shard. */
  public int rowNumber(int i) {
    return firstRow + list[i];
  }

  public double @Nullable [] weights() {
    return allWeights != null ? weights : null;
  }

  public double weight(int i) {
    return allWeights != null ? weights[i] : 1;
  }

  /** Returns a buffer for one whole row. Past what its user writes, it holds finite leftovers. */
  public double[] row(int length) {
    if (row.length < length) {
      row = new double[length];
    }
    return row;
  }

  /** Returns a buffer for the block, column by column. */
  public double[] columns(int length) {
    if (columns.length < length) {
      columns = new double[length];
    }
    return columns;
  }

  public Panel panel(int size) {
    if (panel == null || panel.size() != size) {
      panel = new Panel(size);
    }
    return panel;
  }
}
