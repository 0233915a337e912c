package dev.dashpot.io.rows;

import java.util.Arrays;

/** A reusable buffer of rows in compressed form. Cells are added in rising order of index. */
public final class SparseRows {
  public int[] starts = new int[64];
  public int[] indices;
  public double[] values;
  public int rows;

  /** Stored cells, those of the unfinished row included. */
  public int size;

  public SparseRows() {
    this(256);
  }

  public SparseRows(int cells) {
    indices = new int[cells];
    values = new double[cells];
  }

  public void add(int index, double value) {
    if (size == indices.length) {
      reserve(2 * size + 1);
    }
    indices[size] = index;
    values[size++] = value;
  }

  public void endRow() {
    if (++rows == starts.length) {
      starts = Arrays.copyOf(starts, 2 * rows);
    }
    starts[rows] = size;
  }

  /** Appends rows {@code from} to {@code to} of another buffer. */
  public void addRows(SparseRows other, int from, int to) {
    int first = other.starts[from];
    int cells = other.starts[to] - first;
    if (size + cells > indices.length) {
      reserve(Math.max(size + cells, 2 * size));
    }
    System.arraycopy(other.indices, first, indices, size, cells);
    System.arraycopy(other.values, first, values, size, cells);
    for (int row = from; row < to; row++) {
      size += other.starts[row + 1] - other.starts[row];
      endRow();
    }
  }

  void reserve(int cells) {
    if (cells > indices.length) {
      indices = Arrays.copyOf(indices, cells);
      values = Arrays.copyOf(values, cells);
    }
  }

  public void clear() {
    rows = 0;
    size = 0;
  }

  /** Rows {@code from} to {@code to} in full, where the first column has index {@code base}. */
  public double[] toDense(int from, int to, int base, int columns) {
    double[] cells = new double[(to - from) * columns];
    for (int row = from; row < to; row++) {
      int first = starts[row];
      int count = starts[row + 1] - first;
      int offset = (row - from) * columns;
      if (count == columns) {
        System.arraycopy(values, first, cells, offset, count);
      } else {
        for (int k = first; k < first + count; k++) {
          cells[offset + indices[k] - base] = values[k];
        }
      }
    }
    return cells;
  }
}
