package dev.dashpot.linear.rows;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.kernel.RowList;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.storage.Block;

/**
 * How rows are cut up: into chunks, which threads claim, and into blocks, which stay in cache. Both
 * depend on the matrix's shape alone, so every sum has one order on any machine and any threads.
 */
public final class Chunking {
  /** Four for each of 64 cores, so a slow core delays a pass by a quarter of its share at most. */
  private static final int MOST_CHUNKS = 256;

  /** About 10 microseconds of dense cells, well above the cost of claiming a chunk. */
  public static final int LEAST_WORK = 1 << 15;

  /** What a sparse entry, and a row's loss, cost in dense cells. */
  public static final int SPARSE_ENTRY = 4;

  public static final int ROW = 16;

  /**
   * A chunk has this many cells, or entries, for each column. Clearing and merging its partial
   * result then costs about a twentieth of its work.
   */
  private static final int DENSE_PER_COLUMN = 32;

  private static final int SPARSE_PER_COLUMN = 3;

  /** 192 KB of doubles, within the second-level cache beside the coefficients and the sums. */
  private static final int LARGE_BLOCK = 24 * 1024;

  /** 6 KB of doubles, about what four streams have on their way at once. */
  private static final int SMALL_BLOCK = 768;

  private Chunking() {}

  public static long work(Matrix x) {
    return x.storedCells() * (x.isSparse() ? SPARSE_ENTRY : 1) + (long) ROW * x.rows();
  }

  public static int chunks(Matrix x, int stride) {
    long work = work(x) / stride;
    long width = Kernel.pitch(x.columns());
    long affordable =
        work / width / (x.isSparse() ? SPARSE_PER_COLUMN * SPARSE_ENTRY : DENSE_PER_COLUMN);
    // A second thread repays even a costly merge, once there is an entry for each column.
    return chunks(work, Math.max(work >= SPARSE_ENTRY * width ? 2 : 1, affordable));
  }

  /** Returns a power of two, which most counts of cores divide. */
  public static int chunks(long work, long most) {
    return Integer.highestOneBit(
        (int) Math.max(1, Math.min(Math.min(most, MOST_CHUNKS), work / LEAST_WORK)));
  }

  /** Long chunks are cut at whole cache lines of each stream, which leaves no rows over. */
  static int firstRow(int rows, int chunk, int chunks) {
    int even = (int) ((long) rows * chunk / chunks);
    int unit = RowList.GROUP * Kernel.PADDING;
    return chunk < chunks && rows / chunks >= RowList.GROUP * unit ? even & -unit : even;
  }

  /**
   * Memory stands idle while a block is worked on, and takes a while to flow again. A small block
   * hides that behind what the prefetcher has fetched ahead, and a large one makes it rare. Rows
   * too short to half fill a large block make a small one.
   */
  public static int blockRows(boolean sparse, int width) {
    if (sparse) {
      return Block.CAPACITY;
    }
    int columns = Math.max(1, width);
    return 2L * columns * Block.CAPACITY > LARGE_BLOCK
        ? Math.max(RowList.GROUP, Math.min(Block.CAPACITY, LARGE_BLOCK / columns & -RowList.GROUP))
        : Math.min(Block.CAPACITY / 2, Kernel.padded(SMALL_BLOCK / columns));
  }
}
