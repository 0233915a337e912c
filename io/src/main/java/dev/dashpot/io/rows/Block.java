package dev.dashpot.io.rows;

import dev.dashpot.matrix.Matrix;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finished rows, dense or sparse, that wait until the matrix's width and layout are known. */
public final class Block {
  public final int rows;

  /** Dense: the index of the first column, and the number of columns. */
  private final int base;

  private final int width;

  /** Sparse: as in CSR, with the indices of the file. Both are empty in a dense block. */
  private final int[] starts;

  private final int[] indices;

  private final double @Nullable [] doubles;
  private final float @Nullable [] floats;

  private Block(
      int rows, int base, int width, int[] starts, int[] indices, double[] values, boolean narrow) {
    this.rows = rows;
    this.base = base;
    this.width = width;
    this.starts = starts;
    this.indices = indices;
    int cells = starts.length == 0 ? rows * width : starts[rows];
    if (narrow) {
      float[] rounded = new float[cells];
      for (int i = 0; i < cells; i++) {
        rounded[i] = (float) values[i];
      }
      this.floats = rounded;
      this.doubles = null;
    } else {

      this.floats = null;
      this.doubles = isTight(values.length, cells) ? values : Arrays.copyOf(values, cells);
    }
  }

  /** Keeps the array itself if it is nearly full, and of the right type; see {@link #holds}. */
  static Block dense(double[] cells, int rows, int base, int width, boolean floats) {
    return new Block(rows, base, width, new int[0], new int[0], cells, floats);
  }

  /** Keeps the buffer's long arrays if they are nearly full; see {@link #holds}. */
  static Block sparse(SparseRows buffer, boolean floats) {
    boolean keep = !floats && isTight(buffer.indices.length, buffer.size);
    int[] indices = keep ? buffer.indices : Arrays.copyOf(buffer.indices, buffer.size);
    int[] starts = Arrays.copyOf(buffer.starts, buffer.rows + 1);
    return new Block(buffer.rows, 0, 0, starts, indices, buffer.values, floats);
  }

  private static boolean isTight(int capacity, int used) {
    return capacity - used <= used / 16;
  }

  /** Whether the block took this array over, so that its owner must not use it again. */
  boolean holds(double[] values) {
    return doubles == values;
  }

  double @Nullable [] denseDoubles() {
    return isSparse() ? null : doubles;
  }

  boolean isSparse() {
    return starts.length > 0;
  }

  /** Adds a row's non-zero cells, under the indices of the file, as a row of the buffer. */
  void copyRow(int row, SparseRows target) {
    int first = isSparse() ? starts[row] : row * width;
    int last = isSparse() ? starts[row + 1] : first + width;
    for (int k = first; k < last; k++) {
      double value = value(k);
      if (value != 0) {
        target.add(isSparse() ? indices[k] : k - first + base, value);
      }
    }
    target.endRow();
  }

  /** A cell of a block whose indices count from 0. */
  public double get(int row, int column) {
    if (!isSparse()) {
      return value(row * width + column);
    }
    int k = Arrays.binarySearch(indices, starts[row], starts[row + 1], column);
    return k < 0 ? 0 : value(k);
  }

  /** Whether {@link #toMatrix} can give this layout without a copy. */
  boolean suits(boolean sparse, int firstIndex, int columns) {
    return sparse ? isSparse() : !isSparse() && base == firstIndex && width == columns;
  }

  /** Gives up the block's arrays to a matrix. */
  Matrix toMatrix(int firstIndex, int columns) {
    if (!isSparse()) {
      int cells = rows * width;
      return doubles != null
          ? Matrix.dense(
              doubles.length == cells ? doubles : Arrays.copyOf(doubles, cells), rows, width)
          : Matrix.dense(Objects.requireNonNull(floats), rows, width);
    }
    for (int k = 0, cells = firstIndex == 0 ? 0 : starts[rows]; k < cells; k++) {
      indices[k] -= firstIndex;
    }
    return doubles != null
        ? Matrix.csr(starts, indices, doubles, columns)
        : Matrix.csr(starts, indices, Objects.requireNonNull(floats), columns);
  }

  private double value(int k) {
    return doubles != null ? doubles[k] : Objects.requireNonNull(floats)[k];
  }
}
