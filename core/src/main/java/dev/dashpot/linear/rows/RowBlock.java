package dev.dashpot.linear.rows;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Panel;
import dev.dashpot.kernel.Kernel;
import dev.dashpot.matrix.internal.Storages;
import dev.dashpot.storage.Block;
import dev.dashpot.storage.Storage;
import dev.dashpot.threads.Workers;
import org.jspecify.annotations.Nullable;

/**
 * One thread's block of rows, with their labels and weights, and the buffers that sweeps work in.
 *
 * <p>The collector may put it on a cache line with another thread's, so a block writes no field
 * that has not changed.
 */
@SuppressWarnings("NullAway.Init") // The shard, the sweep and its result are set by each scan.
public final class RowBlock implements Storage.Visitor {
  /** 2⁶⁴ over the golden ratio, the multiplier of Fibonacci hashing. */
  public static final long GOLDEN = 0x9e3779b97f4a7c15L;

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
  public Runnable checkpoint = () -> {};

  private final int[] list = new int[BUFFER];
  private final double[] weights = new double[BUFFER];
  private final double[] offsets = new double[BUFFER];
  private Rows shard;
  private RowSweep sweep;
  private double[] partial;
  private int firstRow;
  private boolean weighted;
  private boolean hasOffsets;
  private double[] row = new double[0];
  private double[] columns = new double[0];
  private @Nullable Panel panel;

  RowBlock(int width) {
    x = new Block(width);
  }

  /** Feeds rows [from, to) to a sweep. Rows of weight 0 are never read. */
  void scan(Rows shard, int from, int to, RowSweep sweep, double[] partial) {
    if (from == to) {
      return;
    }
    weighted = shard.weights != null;
    hasOffsets = shard.offsets != null;
    this.shard = shard;
    this.sweep = sweep;
    this.partial = partial;
    Storages.visit(shard.x, from, to, this);
    // A partial result may be large, and must not outlive its sweep here.
    this.partial = NONE;
  }

  /** It is its own visitor, so that a chunk allocates nothing. */
  @Override
  public void visit(Storage storage, int firstRow, int from, int to) {
    this.firstRow = firstRow;
    int size = sweep.blockRows(shard.x);
    if (sweep.stride > 1) {
      sampled(storage, from, to, size);
    } else {
      inOrder(
          storage, storage.isSparse() ? from : inFourStreams(storage, from, to, size), to, size);
    }
  }

  /**
   * Takes each four rows from four far-apart regions, and returns the first row left over. A core
   * prefetches each region as a stream of its own, and one stream alone does not fill its
   * bandwidth. The regions lie whole cache lines apart, so one alignment suits all four.
   */
  private int inFourStreams(Storage storage, int from, int to, int size) {
    int quarter = (to - from) / 4 & -Kernel.PADDING;
    for (int done = 0; done < quarter; done += size / 4) {
      int rows = Math.min(size, 4 * (quarter - done));
      listStreams(shard.labels, from + done, quarter, rows / 4);
      feed(storage, rows, true);
    }
    return from + 4 * quarter;
  }

  /** Each stream's labels have a load of their own, whose stride the prefetcher can follow. */
  private void listStreams(double[] all, int next, int quarter, int each) {
    int label = firstRow + next;
    for (int i = 0; i < each; i++) {
      list[4 * i] = next + i;
      list[4 * i + 1] = next + quarter + i;
      list[4 * i + 2] = next + 2 * quarter + i;
      list[4 * i + 3] = next + 3 * quarter + i;
      labels[4 * i] = all[label + i];
      labels[4 * i + 1] = all[label + quarter + i];
      labels[4 * i + 2] = all[label + 2 * quarter + i];
      labels[4 * i + 3] = all[label + 3 * quarter + i];
    }
  }

  private void inOrder(Storage storage, int from, int to, int size) {
    for (int first = from, rows; first < to; first += rows) {
      rows = Math.min(size, to - first);
      for (int i = 0; i < rows; i++) {
        list[i] = first + i;
      }
      feed(storage, rows, false);
    }
  }

  private void sampled(Storage storage, int from, int to, int size) {
    int stride = sweep.stride;
    int rows = 0;
    long end = (long) firstRow + to;
    for (long run = ((long) firstRow + from) / stride; run * stride < end; run++) {
      long hash = (run + ((long) stride << 32)) * GOLDEN;
      hash = (hash ^ (hash >>> 32)) * 0xd6e8feb86659fd93L;
      long drawn = run * stride + (((hash >>> 32) * stride) >>> 32) - firstRow;
      if (drawn >= from && drawn < to) {
        list[rows++] = (int) drawn;
      }
      if (rows == size) {
        feed(storage, rows, false);
        rows = 0;
      }
    }
    if (rows > 0) {
      feed(storage, rows, false);
    }
  }

  /** The last of the listed rows is the furthest. */
  private void feed(Storage storage, int rows, boolean labelled) {
    int last = list[rows - 1];
    double[] allWeights = shard.weights;
    int kept = allWeights == null ? rows : keepWeighted(allWeights, rows);
    if (count != kept) {
      count = kept;
    }
    if (count == 0) {
      return;
    }
    if (!labelled || count < rows) {
      gather(shard.labels, labels);
    }
    if (shard.offsets != null) {
      gather(shard.offsets, offsets);
    }
    x.load(storage, list, count, last, sweep.shift);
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

  private void gather(double[] all, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = all[firstRow + list[i]];
    }
  }

  /** Fills {@link #margins}. Offsets join the first {@code points}; the rest are directions. */
  public void computeMargins(Coefficients coefficients, int points) {
    int vectors = coefficients.biases.length;
    if (margins.length < vectors) {
      margins = new double[vectors][BUFFER];
      slopes = new double[vectors][BUFFER];
    }
    x.dots(coefficients.vectors, coefficients.biases, margins);
    for (int k = 0; hasOffsets && k < points; k++) {
      KERNEL.addScaled(1, offsets, 0, margins[k], 0, count);
    }
  }

  /** Returns the place of row i in its shard. */
  public int rowNumber(int i) {
    return firstRow + list[i];
  }

  public double @Nullable [] weights() {
    return weighted ? weights : null;
  }

  public double weight(int i) {
    return weighted ? weights[i] : 1;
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
