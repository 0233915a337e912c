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

  /** The cells of a row that are worked on: all, unless {@link #narrow} has chosen a strip. */
  public int width;

  /** The distance from one row to the next. */
  public final int stride;

  private int offset;
  public int[] rows;
  public int count;

  /**
   * Whether loads may follow the array's cache lines rather than the rows. They then reach up to
   * {@link Kernel#PADDING} cells before and past a row.
   */
  public boolean aligned;

  /** Eight zeros and then the first coefficients, for a load that starts before a row. */
  final double[] head = new double[2 * Kernel.PADDING];

  private double[] lanes = new double[0];

  public RowList(int width, int[] rows, int count, boolean aligned) {
    this.width = width;
    stride = width;
    this.rows = rows;
    this.count = count;
    this.aligned = aligned;
  }

  /** Returns the first cell of the i-th row of a dense array. */
  public int start(int i) {
    return rows[i] * stride + offset;
  }

  /**
   * Chooses a strip of the columns, which begins at a multiple of 8 and is not {@link #aligned}.
   */
  public void narrow(int first, int columns) {
    offset = first;
    width = columns;
  }

  /** Returns room for the lanes of each row's dot product with two vectors, one after the other. */
  double[] lanes() {
    int length = 2 * Kernel.PADDING * Kernel.padded(count);
    if (lanes.length < length) {
      lanes = new double[length];
    }
    return lanes;
  }

  long cells() {
    return (long) count * Kernel.padded(width);
  }
}
