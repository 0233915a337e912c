package dev.dashpot.io;

import dev.dashpot.matrix.Matrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Consecutive rows to predict, one for each row of the input. Later batches leave it unchanged. Its
 * arrays are shared, not copied: while they are left unchanged, it is safe to use from any thread.
 */
public final class Batch {
  private final Schema schema;
  private final SparseRows cells;
  private final Matrix features;
  private final double[] labels;
  private final double[] offsets;
  private final BitSet incomplete;

  Batch(Schema schema, SparseRows cells, double[] labels, double[] offsets, BitSet incomplete) {
    int rows = cells.rows;
    int columns = schema.features();
    this.schema = schema;
    this.cells = cells;
    this.features =
        schema.isSparse()
            ? Matrix.csr(
                Arrays.copyOf(cells.starts, rows + 1), cells.indices, cells.values, columns)
            : Matrix.dense(cells.toDense(0, rows, 0, columns), rows, columns);
    this.labels = Arrays.copyOf(labels, rows);
    this.offsets = Arrays.copyOf(offsets, rows);
    this.incomplete = incomplete;
  }

  /** The number of rows, at least 1. */
  public int rows() {
    return cells.rows;
  }

  /** The rows in the model's columns. An incomplete row is all zeros. */
  public Matrix features() {
    return features;
  }

  /** As the model numbers them; NaN where a label is absent, or is no class of the model. */
  public double[] labels() {
    return labels;
  }

  /** Zeros, unless the model was fitted with an offset. */
  public double[] offsets() {
    return offsets;
  }

  /** False if the row lacks a cell that the model needs, so that its prediction means nothing. */
  public boolean isComplete(int row) {
    return !incomplete.get(row);
  }

  /** The rows that can be scored, being complete and labelled; empty if there are none. */
  public Optional<Batch> labelled() {
    int count = 0;
    for (int row = 0; row < rows(); row++) {
      count += canScore(row) ? 1 : 0;
    }
    if (count == 0 || count == rows()) {
      return count == 0 ? Optional.empty() : Optional.of(this);
    }
    SparseRows kept = new SparseRows(cells.size);
    double[] keptLabels = new double[count];
    double[] keptOffsets = new double[count];
    for (int row = 0; row < rows(); row++) {
      if (canScore(row)) {
        keptLabels[kept.rows] = labels[row];
        keptOffsets[kept.rows] = offsets[row];
        kept.addRows(cells, row, row + 1);
      }
    }
    return Optional.of(new Batch(schema, kept, keptLabels, keptOffsets, new BitSet()));
  }

  private boolean canScore(int row) {
    return isComplete(row) && !Double.isNaN(labels[row]);
  }
}
