package dev.dashpot.spark;

import dev.dashpot.matrix.Matrix;
import java.util.Arrays;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A few megabytes of rows in flat arrays, dense or CSR. It is the unit that Spark caches or spills.
 */
final class Block implements Packed {
  private static final long serialVersionUID = 1;

  final int columns;
  final double[] values;

  /** Both are empty if the block is dense. */
  final int[] rowStarts;

  final int[] indices;
  final double[] labels;
  final double @Nullable [] weights;

  /** Empty unless the rows are cross-validated. */
  final int[] folds;

  /** Kept because making one checks every index. */
  private transient volatile @Nullable Matrix matrix;

  Block(
      int columns,
      double[] values,
      int[] rowStarts,
      int[] indices,
      double[] labels,
      double @Nullable [] weights,
      int[] folds) {
    this.columns = columns;
    this.values = values;
    this.rowStarts = rowStarts;
    this.indices = indices;
    this.labels = labels;
    this.weights = weights;
    this.folds = folds;
  }

  int rows() {
    return labels.length;
  }

  double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  Matrix matrix() {
    Matrix made = matrix;
    if (made == null) {
      made =
          isSparse()
              ? Matrix.csr(rowStarts, indices, values, columns)
              : Matrix.dense(values, rows(), columns);
      matrix = made;
    }
    return made;
  }

  boolean isSparse() {
    return rowStarts.length > 0;
  }

  int fold(int row) {
    return folds.length == 0 ? 0 : folds[row];
  }

  /** Returns where a row's values start, or for {@link #rows} where the last one's end. */
  int start(int row) {
    return isSparse() ? rowStarts[row] : row * columns;
  }

  /** Returns a copy of a row. */
  Vector vector(int row) {
    double[] stored = Arrays.copyOfRange(values, start(row), start(row + 1));
    return isSparse()
        ? Vectors.sparse(columns, Arrays.copyOfRange(indices, start(row), start(row + 1)), stored)
        : Vectors.dense(stored);
  }

  /** Returns about its size, with the labels and weights that a {@link Slab} copies. */
  long bytes() {
    return (long) Double.BYTES * (values.length + 4L * rows())
        + (long) Integer.BYTES * (indices.length + rowStarts.length + folds.length);
  }
}
