package dev.dashpot.matrix;

import dev.dashpot.storage.BufferStorage;
import dev.dashpot.storage.DenseStorage;
import dev.dashpot.storage.SparseStorage;
import dev.dashpot.storage.Storage;
import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Rows of features. Flat arrays and buffers are borrowed, never copied or written: leave them
 * unchanged while the matrix is in use, and it is safe to share between threads.
 *
 * <p>Floats halve the memory and the time of a pass; all arithmetic is still in double. Values are
 * not read here. NaN and infinity are refused, with their row and column, by the first pass that
 * meets them. Rows and columns count from 0.
 */
public final class Matrix {
  /** Leaves room to pad a row, and a few vectors of its width, within an array's length. */
  private static final int MAX_COLUMNS = 1 << 28;

  /** Small enough for a collector to place easily, large enough to stream at full speed. */
  private static final int CELLS_IN_COPIED_BLOCK = 1 << 24;

  private final List<Storage> blocks;
  private final int[] firstRows;
  private final long storedCells;
  private final boolean sparse;

  private Matrix(List<Storage> blocks) {
    this.blocks = List.copyOf(blocks);
    firstRows = new int[blocks.size() + 1];
    long rows = 0;
    long cells = 0;
    boolean anySparse = false;
    for (int i = 0; i < blocks.size(); i++) {
      rows += blocks.get(i).rows();
      cells += blocks.get(i).storedCells();
      anySparse |= blocks.get(i).isSparse();
      if (rows > Integer.MAX_VALUE) {
        throw new IllegalArgumentException("the blocks hold more than 2^31 - 1 rows");
      }
      firstRows[i + 1] = (int) rows;
    }
    storedCells = cells;
    sparse = anySparse;
  }

  /**
   * Returns the matrix whose cell (i, j) is {@code values[i * columns + j]}.
   *
   * @throws IllegalArgumentException unless the array's length is rows × columns
   */
  public static Matrix dense(double[] values, int rows, int columns) {
    checkDense(values.length, rows, columns);
    return new Matrix(List.of(DenseStorage.of(values, rows, columns)));
  }

  /** As {@link #dense(double[], int, int)}, for floats. */
  public static Matrix dense(float[] values, int rows, int columns) {
    checkDense(values.length, rows, columns);
    return new Matrix(List.of(DenseStorage.of(values, rows, columns)));
  }

  /**
   * As {@link #dense(double[], int, int)}, for the cells from a buffer's position to its limit. It
   * may be direct or mapped, and in either byte order. A fit gives the same bits as from an array,
   * and leaves the position alone. {@link #stack} joins buffers past their limit of 2 GB.
   *
   * <p>If a mapped file is cut short, the pass that meets a missing page throws {@link
   * java.io.UncheckedIOException}.
   */
  public static Matrix dense(DoubleBuffer values, int rows, int columns) {
    checkBuffer(values, rows, columns);
    return new Matrix(List.of(BufferStorage.of(values, rows, columns)));
  }

  /** As {@link #dense(DoubleBuffer, int, int)}, for floats. */
  public static Matrix dense(FloatBuffer values, int rows, int columns) {
    checkBuffer(values, rows, columns);
    return new Matrix(List.of(BufferStorage.of(values, rows, columns)));
  }

  /**
   * Returns the matrix with these columns, as Arrow and data frames hold them. Each is a {@link
   * DoubleBuffer} or a {@link FloatBuffer}, borrowed as by {@link #dense(DoubleBuffer, int, int)}.
   * Every pass transposes them block by block, which takes several times as long as reading rows.
   *
   * @throws IllegalArgumentException if there is no column, or they differ in length
   */
  public static Matrix ofColumns(List<? extends Buffer> columns) {
    if (columns.isEmpty()) {
      throw new IllegalArgumentException("there are no columns, so the number of rows is unknown");
    }
    int rows = columns.get(0).remaining();
    int j = 0;
    for (Buffer column : columns) {
      if (!(column instanceof DoubleBuffer || column instanceof FloatBuffer)) {
        throw new IllegalArgumentException(
            "column " + j + " is neither a DoubleBuffer nor a FloatBuffer");
      }
      if (column.remaining() != rows) {
        throw new IllegalArgumentException(
            "column " + j + " has " + column.remaining() + " values, but column 0 has " + rows);
      }
      j++;
    }
    return new Matrix(List.of(BufferStorage.ofColumns(columns, rows)));
  }

  /**
   * Returns a <em>copy</em> of the rows in flat blocks, for rows that lie apart cannot be streamed.
   *
   * @throws IllegalArgumentException if there is no row, or the rows differ in length
   */
  public static Matrix dense(double[][] rows) {
    if (rows.length == 0) {
      throw new IllegalArgumentException("there are no rows, so the number of columns is unknown");
    }
    int columns = rows[0].length;
    int rowsInBlock = Math.max(1, CELLS_IN_COPIED_BLOCK / Math.max(1, columns));
    List<Matrix> blocks = new ArrayList<>();
    for (int first = 0, count; first < rows.length; first += count) {
      count = Math.min(rowsInBlock, rows.length - first);
      double[] values = new double[count * columns];
      for (int i = 0; i < count; i++) {
        double[] row = rows[first + i];
        if (row.length != columns) {
          throw new IllegalArgumentException(
              "row " + (first + i) + " has " + row.length + " columns, but row 0 has " + columns);
        }
        System.arraycopy(row, 0, values, i * columns, columns);
      }
      blocks.add(dense(values, count, columns));
    }
    return stack(blocks);
  }

  /**
   * Returns compressed sparse rows. Row i holds the entries from {@code rowStarts[i]} up to {@code
   * rowStarts[i + 1]}. Entries past the last row's end are ignored.
   *
   * @throws IllegalArgumentException unless the starts begin at 0 and never fall, and each row's
   *     indices strictly increase within [0, columns)
   */
  public static Matrix csr(int[] rowStarts, int[] columnIndices, double[] values, int columns) {
    return checked(SparseStorage.of(rowStarts, columnIndices, values, columns), values.length);
  }

  /** As {@link #csr(int[], int[], double[], int)}, for floats. */
  public static Matrix csr(int[] rowStarts, int[] columnIndices, float[] values, int columns) {
    return checked(SparseStorage.of(rowStarts, columnIndices, values, columns), values.length);
  }

  /**
   * Returns the blocks one below another, without a copy. This is how a matrix passes the 2³¹ cells
   * of one array. Blocks may differ in kind. Those of a megabyte or more cost no speed.
   *
   * @throws IllegalArgumentException if there is no block, or the blocks differ in width
   */
  public static Matrix stack(List<Matrix> blocks) {
    if (blocks.isEmpty()) {
      throw new IllegalArgumentException("there are no blocks to stack");
    }
    int columns = blocks.get(0).columns();
    List<Storage> parts = new ArrayList<>();
    for (int i = 0; i < blocks.size(); i++) {
      Matrix block = blocks.get(i);
      if (block.columns() != columns) {
        throw new IllegalArgumentException(
            "block " + i + " has " + block.columns() + " columns, but block 0 has " + columns);
      }
      if (block.rows() > 0) {
        parts.addAll(block.blocks);
      }
    }
    return parts.isEmpty() ? blocks.get(0) : new Matrix(parts);
  }

  /** Returns the number of rows, which may be 0. */
  public int rows() {
    return firstRows[blocks.size()];
  }

  /** Returns the number of columns, at most 2²⁸. */
  public int columns() {
    return blocks.get(0).columns();
  }

  /** Returns how many values a pass reads: every cell of a dense block, a sparse one's entries. */
  public long storedCells() {
    return storedCells;
  }

  /** Returns whether any block is sparse. */
  public boolean isSparse() {
    return sparse;
  }

  /** Returns one cell. It searches for the block and the entry, so it is not for inner loops. */
  public double get(int row, int column) {
    Objects.checkIndex(row, rows());
    Objects.checkIndex(column, columns());
    int block = blockOf(row);
    return blocks.get(block).get(row - firstRows[block], column);
  }

  /** Hands the blocks that hold rows [from, to) to a visitor. {@code Storages} calls it. */
  void visit(int from, int to, Storage.Visitor visitor) {
    for (int block = blockOf(from); block < blocks.size() && firstRows[block] < to; block++) {
      int first = firstRows[block];
      int start = Math.max(from, first) - first;
      int end = Math.min(to, firstRows[block + 1]) - first;
      if (blocks.get(block) instanceof BufferStorage outside) {
        outside.visit(visitor, first, start, end);
      } else {
        visitor.visit(blocks.get(block), first, start, end);
      }
    }
  }

  private int blockOf(int row) {
    int found = Arrays.binarySearch(firstRows, row);
    return found >= 0 ? found : -found - 2;
  }

  private static void checkColumns(int columns) {
    if (columns < 0 || columns > MAX_COLUMNS) {
      throw new IllegalArgumentException(
          "columns is " + columns + ", but must be from 0 to " + MAX_COLUMNS);
    }
  }

  private static void checkBuffer(Buffer values, int rows, int columns) {
    if (values.position() > 0 && values.remaining() < (long) rows * columns) {
      throw new IllegalArgumentException(
          "the buffer has "
              + values.remaining()
              + " values left from position "
              + values.position()
              + ", too few for "
              + rows
              + " rows of "
              + columns
              + " columns: flip or rewind it");
    }
    checkDense(values.remaining(), rows, columns);
  }

  private static void checkDense(int length, int rows, int columns) {
    checkColumns(columns);
    if (rows < 0 || (long) rows * columns != length) {
      throw new IllegalArgumentException(
          "there are "
              + length
              + " values, but "
              + rows
              + " rows of "
              + columns
              + " columns need "
              + (long) rows * columns);
    }
  }

  private static Matrix checked(SparseStorage rows, int values) {
    checkColumns(rows.columns());
    int[] starts = rows.starts;
    int[] indices = rows.indices;
    if (starts.length == 0 || starts[0] != 0) {
      throw new IllegalArgumentException(
          "rowStarts must begin with 0, but "
              + (starts.length == 0 ? "is empty" : "begins with " + starts[0]));
    }
    if (indices.length != values) {
      throw new IllegalArgumentException(
          "there are " + indices.length + " column indices but " + values + " values");
    }
    rows.check(0, 0, rows.rows());
    return new Matrix(List.of(rows));
  }
}
