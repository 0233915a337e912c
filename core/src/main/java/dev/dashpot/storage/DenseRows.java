package dev.dashpot.storage;

/** Rows that store every cell. */
public abstract class DenseRows implements Storage {
  final int columns;
  int rows;

  DenseRows(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  @Override
  public final int rows() {
    return rows;
  }

  @Override
  public final int columns() {
    return columns;
  }

  @Override
  public final long storedCells() {
    return (long) rows * columns;
  }

  @Override
  public final boolean isSparse() {
    return false;
  }

  @Override
  public final int length(int row) {
    return columns;
  }

  @Override
  public final void copyColumns(int row, int[] out, int at) {
    for (int j = 0; j < columns; j++) {
      out[at + j] = j;
    }
  }
}
