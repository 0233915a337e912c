package dev.dashpot.io;

import dev.dashpot.io.rows.SparseRows;
import dev.dashpot.matrix.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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
  private final List<List<String>> kept;

  Batch(
      Schema schema,
      SparseRows cells,
      double[] labels,
      double[] offsets,
      BitSet incomplete,
      List<List<String>> kept) {
    this.kept = kept;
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

  /** The row's cells in the columns that {@link DataReader#withKept} named, as text. */
  public List<String> kept(int row) {
    return kept.isEmpty() ? List.of() : kept.get(row);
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
    SparseRows scored = new SparseRows(cells.size);
    double[] scoredLabels = new double[count];
    double[] scoredOffsets = new double[count];
    List<List<String>> texts = new ArrayList<>();
    for (int row = 0; row < rows(); row++) {
      if (canScore(row)) {
        scoredLabels[scored.rows] = labels[row];
        scoredOffsets[scored.rows] = offsets[row];
        scored.addRows(cells, row, row + 1);
        texts.add(kept(row));
      }
    }
    return Optional.of(new Batch(schema, scored, scoredLabels, scoredOffsets, new BitSet(), texts));
  }

  private boolean canScore(int row) {
    return isComplete(row) && !Double.isNaN(labels[row]);
  }
}
