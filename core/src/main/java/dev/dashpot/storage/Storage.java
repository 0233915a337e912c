package dev.dashpot.storage;

/** Rows that lie together. Implementations borrow their memory and never write it. */
public interface Storage {
  /** Receives rows [from, to) of a storage whose row 0 is row {@code firstRow} of its matrix. */
  interface Visitor {
    void visit(Storage storage, int firstRow, int from, int to);
  }

  int rows();

  int columns();

  long storedCells();

  boolean isSparse();

  double get(int row, int column);

  /** Returns how many cells the row stores. */
  int length(int row);

  /** Copies the row's stored values to {@code out}, from {@code at}. */
  void copyValues(int row, double[] out, int at);

  /** Copies the columns of the row's stored values to {@code out}, from {@code at}. */
  void copyColumns(int row, int[] out, int at);
}
