package dev.dashpot.algebra;

import static dev.dashpot.kernel.Kernel.STRIP;
import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.threads.Workers;
import java.util.Arrays;

/**
 * Rows packed for the product PᵀP. Columns are cut into strips, and each strip's rows lie together,
 * so that the tile kernel reads two short runs of memory however wide the matrix is.
 */
public final class Panel {
  /**
   * One strip of this many rows, 24 KB, stays in the first-level cache beside a few others' lines.
   */
  public static final int DEPTH = 128;

  /** An odd number of cache lines, so that the strips do not compete for the same sets. */
  private static final int STRIP_LENGTH = DEPTH * STRIP + Kernel.PADDING;

  /** Strips that one task keeps in the second-level cache, 200 KB, while the others stream by. */
  private static final int STRIPS_IN_TASK = 8;

  private final int size;
  private final int strips;
  private final double[] cells;

  public Panel(int size) {
    this.size = size;
    strips = stride(size) / STRIP;
    cells = new double[strips * STRIP_LENGTH];
  }

  /** Returns the distance between rows of a square matrix that this class and its users hold. */
  public static int stride(int size) {
    return (size + STRIP - 1) / STRIP * STRIP;
  }

  /** Returns the length of such a matrix, with rows to spare for any kernel's last tile. */
  public static int length(int size) {
    return Math.multiplyExact(Math.min(size + 3, stride(size)), stride(size));
  }

  public int size() {
    return size;
  }

  /**
   * Sets a row to scale · source[from, from + stride), leaving out the first {@code skip} strips.
   */
  public void set(int row, double[] source, int from, double scale, int skip) {
    KERNEL.pack(
        source,
        from + skip * STRIP,
        strips - skip,
        scale,
        cells,
        skip * STRIP_LENGTH + row * STRIP,
        STRIP_LENGTH);
  }

  public void set(int row, int column, double value) {
    cells[column / STRIP * STRIP_LENGTH + row * STRIP + column % STRIP] = value;
  }

  /** Sets a column's first {@code rows} cells to values·scales, both from {@code from}. */
  public void setColumn(int column, double[] values, double[] scales, int from, int rows) {
    int at = column / STRIP * STRIP_LENGTH + column % STRIP;
    for (int row = 0; row < rows; row++) {
      cells[at + row * STRIP] = values[from + row] * scales[from + row];
    }
  }

  public void clear(int rows) {
    for (int at = 0; at < cells.length; at += STRIP_LENGTH) {
      Arrays.fill(cells, at, at + rows * STRIP, 0);
    }
  }

  /**
   * Adds sign · PᵀP of the first {@code depth} rows to the upper triangle of the matrix at {@code
   * at}, from strip {@code skip} on. Cells just below the diagonal may be overwritten too. Each
   * cell is summed by one task in one order, so the threads do not affect it.
   */
  public void addProduct(
      int depth, double sign, int skip, double[] matrix, int at, Workers workers) {
    int tasks = (strips - skip + STRIPS_IN_TASK - 1) / STRIPS_IN_TASK;
    workers.run(
        tasks,
        new Workers.Task() {
          @Override
          public void run(int task, int worker) {
            int first = skip + task * STRIPS_IN_TASK;
            for (int right = first; right < strips; right++) {
              for (int left = first; left <= right && left < first + STRIPS_IN_TASK; left++) {
                KERNEL.gramBlock(
                    cells,
                    left * STRIP_LENGTH,
                    right * STRIP_LENGTH,
                    Math.min(STRIP, size - left * STRIP),
                    Math.min(STRIP, size - right * STRIP),
                    depth,
                    sign,
                    matrix,
                    at + (left * stride(size) + right) * STRIP,
                    stride(size));
              }
            }
          }
        });
  }

  /**
   * Adds factor·xxᵀ of a sparse row to an upper triangle, with no packing. Two rows of the triangle
   * share each load of an entry, and each loop's mispredicted end.
   */
  public static void addSparse(
      int[] slots,
      double[] values,
      int length,
      double factor,
      double[] matrix,
      int at,
      int stride) {
    int a = 0;
    for (; a + 1 < length; a += 2) {
      int first = at + slots[a] * stride;
      int second = at + slots[a + 1] * stride;
      double u = factor * values[a];
      double v = factor * values[a + 1];
      for (int b = a; b < length; b++) {
        int slot = slots[b];
        double value = values[b];
        matrix[first + slot] += u * value;
        matrix[second + slot] += v * value;
      }
    }
    if (a < length) {
      matrix[at + slots[a] * (stride + 1)] += factor * values[a] * values[a];
    }
  }
}
