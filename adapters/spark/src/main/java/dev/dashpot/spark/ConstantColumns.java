package dev.dashpot.spark;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The columns that hold one non-zero value in every row. They start as a first row's entries, and
 * in most data a few more rows rule them all out, so the search costs next to nothing.
 */
final class ConstantColumns implements Serializable {
  private static final long serialVersionUID = 1;

  private int[] columns;
  private double[] values;
  private int count;

  ConstantColumns(Block block, int row) {
    int start = block.start(row);
    int length = block.start(row + 1) - start;
    columns = new int[length];
    values = new double[length];
    for (int k = 0; k < length; k++) {
      double value = block.values[start + k];
      keepIf(value != 0, block.isSparse() ? block.indices[start + k] : k, value);
    }
    trim();
  }

  ConstantColumns(ConstantColumns other) {
    columns = other.columns.clone();
    values = other.values.clone();
    count = other.count;
  }

  /** Keeps the columns that hold the same value in this row too. */
  void retain(Block block, int row) {
    int candidates = count;
    count = 0;
    for (int k = 0; k < candidates; k++) {
      keepIf(block.matrix().get(row, columns[k]) == values[k], columns[k], values[k]);
    }
    trim();
  }

  /** Keeps the columns that hold the same value in the other rows too. */
  void retain(ConstantColumns other) {
    int candidates = count;
    count = 0;
    for (int k = 0; k < candidates; k++) {
      int at = Arrays.binarySearch(other.columns, columns[k]);
      keepIf(at >= 0 && other.values[at] == values[k], columns[k], values[k]);
    }
    trim();
  }

  /** Every partition sends its own to the driver. */
  private void trim() {
    if (count < columns.length) {
      columns = Arrays.copyOf(columns, count);
      values = Arrays.copyOf(values, count);
    }
  }

  private void keepIf(boolean constant, int column, double value) {
    if (constant) {
      columns[count] = column;
      values[count++] = value;
    }
  }

  int[] columns() {
    return columns.clone();
  }
}
