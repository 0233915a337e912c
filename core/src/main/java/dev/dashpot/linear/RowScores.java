package dev.dashpot.linear;

import dev.dashpot.kernel.RowDot;
import dev.dashpot.linear.rows.Coefficients;
import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.solver.internal.Checks;

/** Margins of rows in the caller's arrays, with no allocation. */
record RowScores(Coefficients coefficients, int columns) {
  /** Returns one output's margin of a row of row-major values. */
  double dense(double[] values, int row, int output) {
    double margin =
        RowDot.of(values, row * columns, coefficients.vectors[output], columns)
            + coefficients.biases[output];
    if (!Double.isFinite(margin)) {
      for (int j = 0; j < columns; j++) {
        checkCell(row, j, values[row * columns + j]);
      }
      throw overflow(row);
    }
    return margin;
  }

  /** Returns one output's margin of the entries [from, to), which messages call {@code row}. */
  double sparse(int[] indices, double[] values, int from, int to, int row, int output) {
    double[] w = coefficients.vectors[output];
    double sum = 0;
    for (int k = from; k < to; k++) {
      if (indices[k] < 0 || indices[k] >= columns) {
        throw Checks.refusal(
            "row %s has column index %s, outside the %s columns", row, indices[k], columns);
      }
      sum += values[k] * w[indices[k]];
    }
    double margin = sum + coefficients.biases[output];
    if (!Double.isFinite(margin)) {
      for (int k = from; k < to; k++) {
        checkCell(row, indices[k], values[k]);
      }
      throw overflow(row);
    }
    return margin;
  }

  void dense(double[] values, int first, int rows, double[] out) {
    checkRange(first, rows, columns == 0 ? Integer.MAX_VALUE : values.length / columns, out);
    for (int row = first, at = 0; row < first + rows; row++) {
      for (int k = 0; k < coefficients.biases.length; k++) {
        out[at++] = dense(values, row, k);
      }
    }
  }

  void sparse(int[] starts, int[] indices, double[] values, int first, int rows, double[] out) {
    checkRange(first, rows, starts.length - 1, out);
    int entries = Math.min(indices.length, values.length);
    for (int row = first, at = 0; row < first + rows; row++) {
      if (starts[row] < 0 || starts[row + 1] < starts[row] || starts[row + 1] > entries) {
        throw Checks.refusal(
            "row %s runs from entry %s to %s, but there are %s",
            row, starts[row], starts[row + 1], entries);
      }
      for (int k = 0; k < coefficients.biases.length; k++) {
        out[at++] = sparse(indices, values, starts[row], starts[row + 1], row, k);
      }
    }
  }

  /** Throws unless the rows exist, and their margins fit in {@code out}. */
  void checkRange(int first, int rows, int held, double[] out) {
    if (first < 0 || rows < 0 || rows > held - first) {
      throw Checks.refusal(
          "%s rows from row %s are not within the %s that the arrays hold", rows, first, held);
    }
    if ((long) rows * coefficients.biases.length > out.length) {
      throw Checks.refusal(
          "%s rows of %s margins do not fit in an array of %s",
          rows, coefficients.biases.length, out.length);
    }
  }

  private static void checkCell(int row, int column, double cell) {
    if (!Inputs.isUsable(cell)) {
      throw Inputs.unusable("the cell at row " + row + ", column " + column, cell);
    }
  }

  private static IllegalArgumentException overflow(int row) {
    return Checks.refusal("the margin of row %s overflows", row);
  }
}
