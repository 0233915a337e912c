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

  /** Clearing and merging a partial result stays within a few percent of its chunk's work. */
  private static final int WORK_PER_PARTIAL_CELL = 128;

  /** 192 KB of doubles, within the second-level cache beside the coefficients and the sums. */
  private static final int LARGE_BLOCK = 24 * 1024;

  /** 6 KB of doubles, about what four streams have on their way at once. */
  private static final int SMALL_BLOCK = 768;

  private Chunking() {}

  public static long work(Matrix x) {
    return x.storedCells() * (x.isSparse() ? SPARSE_ENTRY : 1) + (long) ROW * x.rows();
  }

  public static int chunks(Matrix x, int stride, int partialLength) {
    long work = work(x) / stride;
    long affordable = work / ((long) WORK_PER_PARTIAL_CELL * partialLength);
    // A second thread repays even a costly merge, once it has an entry for each cell.
    long least = work >= 2L * SPARSE_ENTRY * partialLength ? 2 : 1;
    return chunks(work, Math.max(least, affordable));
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
  static int blockRows(Matrix x) {
    if (x.isSparse()) {
      return Block.CAPACITY;
    }
    int columns = Math.max(1, x.columns());
    return 2L * columns * Block.CAPACITY > LARGE_BLOCK
        ? Math.max(RowList.GROUP, Math.min(Block.CAPACITY, LARGE_BLOCK / columns & -RowList.GROUP))
        : Math.min(Block.CAPACITY / 2, Kernel.padded(SMALL_BLOCK / columns));
  }
}
