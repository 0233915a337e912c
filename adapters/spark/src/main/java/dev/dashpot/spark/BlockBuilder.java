package dev.dashpot.spark;

import java.util.Arrays;

/**
 * Gathers rows into blocks of one kind. Its buffers grow as needed, and serve block after block.
 */
final class BlockBuilder {
  /**
   * With its header, an array of this many doubles just fills whole regions of the G1 collector.
   */
  static final int MOST_CELLS = (1 << 19) - 16;

  /** Keeps the labels of narrow rows small too. */
  static final int MOST_ROWS = (1 << 16) - 16;

  private final int columns;
  private final boolean sparse;
  private final Columns names;
  private double[] values = new double[0];
  private int[] indices = new int[0];
  private int[] rowStarts = new int[1];
  private double[] labels = new double[0];
  private double[] weights = new double[0];
  private int[] folds = new int[0];
  private int rows;
  private int cells;

  BlockBuilder(int columns, boolean sparse, Columns names) {
    this.columns = columns;
    this.sparse = sparse;
    this.names = names;
  }

  boolean isEmpty() {
    return rows == 0;
  }

  /** An empty builder has room for any row. */
  boolean hasRoomFor(RowReader row) {
    return rows == 0 || (rows < MOST_ROWS && (long) cells + length(row) <= MOST_CELLS);
  }

  private int length(RowReader row) {
    return sparse ? row.entries : columns;
  }

  /** A sparse builder takes only sparse rows. */
  void add(RowReader row) {
    grow(cells + length(row));
    if (sparse) {
      System.arraycopy(row.indices, 0, indices, cells, row.entries);
    }
    if (sparse || !row.isSparse) {
      System.arraycopy(row.values, 0, values, cells, row.entries);
    } else {
      Arrays.fill(values, cells, cells + columns, 0);
      for (int k = 0; k < row.entries; k++) {
        values[cells + row.indices[k]] = row.values[k];
      }
    }
    labels[rows] = row.label;
    weights[rows] = row.weight;
    folds[rows] = row.fold;
    cells += length(row);
    rowStarts[++rows] = cells;
  }

  private void grow(int neededCells) {
    if (neededCells > values.length) {
      int capacity = Math.max(neededCells, Math.min(MOST_CELLS, 2 * neededCells));
      values = Arrays.copyOf(values, capacity);
      indices = Arrays.copyOf(indices, sparse ? capacity : 0);
    }
    if (rows == labels.length) {
      int capacity = Math.min(MOST_ROWS, 2 * rows + 16);
      labels = Arrays.copyOf(labels, capacity);
      weights = Arrays.copyOf(weights, capacity);
      folds = Arrays.copyOf(folds, capacity);
      rowStarts = Arrays.copyOf(rowStarts, capacity + 1);
    }
  }

  /** Returns the rows so far, and starts afresh. */
  Block take() {
    Block block =
        new Block(
            columns,
            Arrays.copyOf(values, cells),
            Arrays.copyOf(rowStarts, sparse ? rows + 1 : 0),
            Arrays.copyOf(indices, sparse ? cells : 0),
            Arrays.copyOf(labels, rows),
            names.isWeighted() ? Arrays.copyOf(weights, rows) : null,
            Arrays.copyOf(folds, names.isFolded() ? rows : 0));
    rows = 0;
    cells = 0;
    return block;
  }
}
