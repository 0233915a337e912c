package dev.dashpot.storage;

import dev.dashpot.kernel.RowList;

/**
 * Folds rows into three ranges: each column's negated minimum, maximum and count of non-zeros. NaN
 * sticks in the first two.
 *
 * <p>It is scalar, for a fit calls it too seldom for vector code to be compiled, and a new extreme
 * is so rare that the comparison costs nothing.
 */
final class Extremes {
  private Extremes() {}

  static void fold(DenseStorage x, RowList rows, int[] columns, double[] out) {
    int pitch = rows.width;
    for (int j : columns) {
      double least = -out[j];
      double greatest = out[pitch + j];
      long nonZeros = 0;
      for (int i = 0; i < rows.count; i++) {
        double value = x.get(rows.rows[i], j);
        if (!(value >= least && value <= greatest)) {
          least = Math.min(least, value);
          greatest = Math.max(greatest, value);
        }
        nonZeros += oneUnlessZero(value);
      }
      out[j] = -least;
      out[pitch + j] = greatest;
      out[2 * pitch + j] += (double) nonZeros;
    }
  }

  static void fold(SparseStorage x, RowList rows, double[] out) {
    int pitch = rows.width;
    int[] columns = x.indices;
    for (int i = 0; i < rows.count; i++) {
      for (int k = x.starts[rows.rows[i]], end = x.starts[rows.rows[i] + 1]; k < end; k++) {
        int j = columns[k];
        double value = x.value(k);
        if (!(-value <= out[j] && value <= out[pitch + j])) {
          out[j] = Math.max(out[j], -value);
          out[pitch + j] = Math.max(out[pitch + j], value);
        }
        out[2 * pitch + j] += (double) oneUnlessZero(value);
      }
    }
  }

  /** Without a branch, which a one-hot column would mispredict. */
  private static long oneUnlessZero(double value) {
    return -(Double.doubleToRawLongBits(value) & Long.MAX_VALUE) >>> (Long.SIZE - 1);
  }
}
