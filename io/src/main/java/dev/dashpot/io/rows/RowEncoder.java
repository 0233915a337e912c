package dev.dashpot.io.rows;

import java.util.Arrays;
import java.util.List;

/**
 * Lays a row's inputs out as matrix columns, for fitting and prediction alike. An input is a
 * number, a category's index (negative for a new one), or NaN where it is missing.
 */
public final class RowEncoder {
  private static final int NUMBER = -1;

  /** Input i has the matrix columns from {@code starts[i]} to {@code starts[i + 1]}. */
  private final int[] starts;

  /** The first category that has a column, or {@link #NUMBER}. */
  private final int[] firstLevels;

  private final double[] fills;

  public RowEncoder(List<Encoding.Input> inputs) {
    starts = new int[inputs.size() + 1];
    firstLevels = new int[inputs.size()];
    fills = new double[inputs.size()];
    for (int i = 0; i < fills.length; i++) {
      Encoding.Input input = inputs.get(i);
      starts[i + 1] = Math.addExact(starts[i], input.features());
      firstLevels[i] =
          input instanceof Encoding.Categories text ? (text.hasBaseline() ? 1 : 0) : NUMBER;
      fills[i] = input.fill();
    }
  }

  public int features() {
    return starts[fills.length];
  }

  /** Adds the non-zero cells to an open row, and returns how many inputs were missing. */
  public int encode(double[] inputs, int from, SparseRows row) {
    int filled = 0;
    for (int i = 0; i < fills.length; i++) {
      boolean missing = Double.isNaN(inputs[from + i]);
      double value = missing ? fills[i] : inputs[from + i];
      filled += missing ? 1 : 0;
      if (firstLevels[i] == NUMBER) {
        if (value != 0) {
          row.add(starts[i], value);
        }
        if (missing && marksMissing(i)) {
          row.add(starts[i] + 1, 1);
        }
      } else if (value >= firstLevels[i]) {
        row.add(starts[i] + (int) value - firstLevels[i], 1);
      }
    }
    return filled;
  }

  /** Overwrites a full row. */
  public void encode(double[] inputs, int from, double[] row) {
    Arrays.fill(row, 0);
    for (int i = 0; i < fills.length; i++) {
      boolean missing = Double.isNaN(inputs[from + i]);
      double value = missing ? fills[i] : inputs[from + i];
      if (firstLevels[i] == NUMBER) {
        row[starts[i]] = value;
        if (missing && marksMissing(i)) {
          row[starts[i] + 1] = 1;
        }
      } else if (value >= firstLevels[i]) {
        row[starts[i] + (int) value - firstLevels[i]] = 1;
      }
    }
  }

  private boolean marksMissing(int number) {
    return starts[number + 1] - starts[number] > 1;
  }
}
