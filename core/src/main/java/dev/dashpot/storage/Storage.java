package dev.dashpot.storage;

import dev.dashpot.kernel.RowList;

/** Rows that lie in one flat array. Implementations borrow their arrays and never write them. */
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

  /** Returns whether the kernel may read this row padded without passing the array's end. */
  boolean readsPadded(int row);

  /** out[i] = bias + the i-th listed row · w, under the terms of {@link Kernel#dots}. */
  void dots(RowList rows, double[] w, double bias, double[] out);

  /**
   * sum[at, …) += Σ factors[i] · the i-th listed row, under the terms of {@link Kernel#accumulate}.
   */
  void accumulate(RowList rows, double[] factors, double[] sum, int at);

  /** Returns how many cells the row stores. */
  int length(int row);

  /** Copies the row's stored values to {@code out}, from {@code at}. */
  void copyValues(int row, double[] out, int at);

  /** Copies the columns of the row's stored values to {@code out}, from {@code at}. */
  void copyColumns(int row, int[] out, int at);
}
