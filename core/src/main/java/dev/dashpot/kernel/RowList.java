package dev.dashpot.kernel;

/**
 * The rows of one array that a kernel is to work on. It is mutable, and belongs to one thread.
 *
 * <p>Kernels take rows in fours, so the list is valid up to a multiple of 4, and the rows that fill
 * it up have a factor of 0.
 */
public final class RowList {
  /** The rows that a kernel takes at once. */
  public static final int GROUP = 4;

  public final int width;
  public int[] rows;
  public int count;

  /**
   * Whether loads may follow the array's cache lines rather than the rows. They then reach up to
   * {@link Kernel#PADDING} cells past a row, and its last bit depends on where it lies.
   */
  public boolean aligned;

  /** Read from {@code PADDING - n}, it is 1 in the n lanes of a row's head and 0 in the others. */
  final double[] headLanes = {1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0};

  public RowList(int width, int[] rows, int count, boolean aligned) {
    this.width = width;
    this.rows = rows;
    this.count = count;
    this.aligned = aligned;
  }

  /** Returns the first cell of the i-th row of a dense array. */
  public int start(int i) {
    return rows[i] * width;
  }
}
