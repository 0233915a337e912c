package dev.dashpot.storage;

import dev.dashpot.kernel.Kernel;

/**
 * The order in which a range of rows is read. Each method lists one block, and returns its size.
 */
public final class RowOrder {
  /** 2⁶⁴ over the golden ratio, the multiplier of Fibonacci hashing. */
  public static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private RowOrder() {}

  /**
   * Lists up to {@code size} of rows [from, to), after the first {@code done}. Both are multiples
   * of 4.
   *
   * <p>Dense rows come four at a time, from four far-apart regions. A core prefetches each region
   * as a stream of its own, and one stream alone does not fill its bandwidth. The regions lie whole
   * cache lines apart, so one alignment suits all four.
   */
  public static int all(Storage storage, int from, int to, int done, int size, int[] list) {
    int quarter = storage.isSparse() ? 0 : (to - from) / 4 & -Kernel.PADDING;
    int count = Math.min(size, to - from - done);
    int i = 0;
    for (int row = from + done / 4; i < Math.min(count, 4 * quarter - done); i += 4, row++) {
      list[i] = row;
      list[i + 1] = row + quarter;
      list[i + 2] = row + 2 * quarter;
      list[i + 3] = row + 3 * quarter;
    }
    for (; i < count; i++) {
      list[i] = from + done + i;
    }
    return count;
  }

  /**
   * Lists one row, drawn by a seeded hash, from each of {@code size} runs of {@code stride} rows
   * after the first {@code done}. Runs are counted from row 0 of the matrix, where this storage
   * begins at {@code firstRow}, so a sample does not depend on how the rows are cut up.
   */
  public static int sample(
      int firstRow, int from, int to, int stride, int done, int size, int[] list) {
    int count = 0;
    long first = ((long) firstRow + from) / stride + done;
    for (long run = first; run < first + size; run++) {
      long hash = (run + ((long) stride << 32)) * GOLDEN;
      hash = (hash ^ (hash >>> 32)) * 0xd6e8feb86659fd93L;
      long drawn = run * stride + (((hash >>> 32) * stride) >>> 32) - firstRow;
      list[count] = (int) drawn;
      count += drawn >= from && drawn < to ? 1 : 0;
    }
    return count;
  }

  /**
   * out[i] = all[first + list[i]]. Each stream has a load of its own, for the prefetcher to follow.
   */
  public static void gather(double[] all, int first, int[] list, int count, double[] out) {
    int i = 0;
    for (; i < (count & -4); i += 4) {
      out[i] = all[first + list[i]];
      out[i + 1] = all[first + list[i + 1]];
      out[i + 2] = all[first + list[i + 2]];
      out[i + 3] = all[first + list[i + 3]];
    }
    for (; i < count; i++) {
      out[i] = all[first + list[i]];
    }
  }
}
