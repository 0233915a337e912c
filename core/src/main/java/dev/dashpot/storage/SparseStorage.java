package dev.dashpot.storage;

import dev.dashpot.kernel.RowList;
import java.util.Arrays;

/**
 * Compressed sparse rows, whose column indices increase along each row.
 *
 * <p>The loops are scalar, for gathers in vectors are no faster. They are so short that adding an
 * offset to an index costs a seventh of the pass, so an offset of 0 has a loop of its own.
 */
public abstract class SparseStorage implements ArrayStorage {
  public final int[] starts;
  public final int[] indices;
  private final int columns;

  private SparseStorage(int[] starts, int[] indices, int columns) {
    this.starts = starts;
    this.indices = indices;
    this.columns = columns;
  }

  public static SparseStorage of(int[] starts, int[] indices, double[] values, int columns) {
    return new Doubles(starts, indices, values, columns);
  }

  public static SparseStorage of(int[] starts, int[] indices, float[] values, int columns) {
    return new Floats(starts, indices, values, columns);
  }

  public abstract double value(int entry);

  @Override
  public final int rows() {
    return starts.length - 1;
  }

  @Override
  public final int columns() {
    return columns;
  }

  @Override
  public final long storedCells() {
    return starts[rows()];
  }

  @Override
  public final boolean isSparse() {
    return true;
  }

  @Override
  public final double get(int row, int column) {
    int entry = Arrays.binarySearch(indices, starts[row], starts[row + 1], column);
    return entry < 0 ? 0 : value(entry);
  }

  /** Throws unless rows [from, to) are well formed. Messages count row 0 as {@code firstRow}. */
  public final void check(int firstRow, int from, int to) {
    for (int row = from; row < to; row++) {
      int end = starts[row + 1];
      if (starts[row] < 0 || end < starts[row] || end > indices.length) {
        throw new IllegalArgumentException(
            "row "
                + (firstRow + row)
                + " runs from entry "
                + starts[row]
                + " to "
                + end
                + ", but rowStarts must not fall or pass the "
                + indices.length
                + " entries");
      }
      for (int k = starts[row], previous = -1; k < end; previous = indices[k++]) {
        if (indices[k] <= previous || indices[k] >= columns) {
          throw badIndex(firstRow + row, indices[k], previous);
        }
      }
    }
  }

  private IllegalArgumentException badIndex(int row, int index, int previous) {
    String fault =
        index < 0 || index >= columns
            ? ", outside the " + columns + " columns"
            : " after " + previous + ": sort each row's indices and add up duplicates";
    return new IllegalArgumentException("row " + row + " has column index " + index + fault);
  }

  @Override
  public final int length(int row) {
    return starts[row + 1] - starts[row];
  }

  @Override
  public final void copyColumns(int row, int[] out, int at) {
    System.arraycopy(indices, starts[row], out, at, length(row));
  }

  /**
   * The dots of up to four vectors from k, which share each load of an entry and each loop's
   * mispredicted end.
   */
  final void dotsOfFour(RowList rows, double[][] w, double[] bias, double[][] out, int k) {
    int second = k + 1;
    int third = Math.min(k + 2, w.length - 1);
    int fourth = Math.min(k + 3, w.length - 1);
    double[] wa = w[k];
    double[] wb = w[second];
    double[] wc = w[third];
    double[] wd = w[fourth];
    for (int i = 0; i < rows.count; i++) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int at = starts[rows.rows[i]], end = starts[rows.rows[i] + 1]; at < end; at++) {
        double cell = value(at);
        int j = indices[at];
        a += cell * wa[j];
        b += cell * wb[j];
        c += cell * wc[j];
        d += cell * wd[j];
      }
      out[k][i] = a + bias[k];
      out[second][i] = b + bias[second];
      out[third][i] = c + bias[third];
      out[fourth][i] = d + bias[fourth];
    }
  }

  /** Accumulates three vectors from k, at {@code at} and the next two pitches. */
  final void accumulateThree(
      RowList rows, double[][] factors, int k, double[] sum, int at, int pitch) {
    for (int i = 0; i < rows.count; i++) {
      double a = factors[k][i];
      double b = factors[k + 1][i];
      double c = factors[k + 2][i];
      for (int entry = starts[rows.rows[i]], end = starts[rows.rows[i] + 1]; entry < end; entry++) {
        double cell = value(entry);
        int j = at + indices[entry];
        sum[j] += a * cell;
        sum[j + pitch] += b * cell;
        sum[j + 2 * pitch] += c * cell;
      }
    }
  }

  private static final class Doubles extends SparseStorage {
    private final double[] values;

    Doubles(int[] starts, int[] indices, double[] values, int columns) {
      super(starts, indices, columns);
      this.values = values;
    }

    @Override
    public double value(int entry) {
      return values[entry];
    }

    @Override
    public void dots(RowList rows, double[] w, double bias, double[] out) {
      double[] cells = values;
      int[] columns = indices;
      for (int i = 0; i < rows.count; i++) {
        double sum = 0;
        for (int k = starts[rows.rows[i]], end = starts[rows.rows[i] + 1]; k < end; k++) {
          sum += cells[k] * w[columns[k]];
        }
        out[i] = sum + bias;
      }
    }

    @Override
    public void accumulate(RowList rows, double[] factors, double[] sum, int at) {
      double[] cells = values;
      int[] columns = indices;
      for (int i = 0; i < rows.count; i++) {
        double factor = factors[i];
        int end = starts[rows.rows[i] + 1];
        if (at == 0) {
          for (int k = starts[rows.rows[i]]; k < end; k++) {
            sum[columns[k]] += factor * cells[k];
          }
        } else {
          for (int k = starts[rows.rows[i]]; k < end; k++) {
            sum[at + columns[k]] += factor * cells[k];
          }
        }
      }
    }

    @Override
    public void copyValues(int row, double[] out, int at) {
      System.arraycopy(values, starts[row], out, at, length(row));
    }
  }

  private static final class Floats extends SparseStorage {
    private final float[] values;

    Floats(int[] starts, int[] indices, float[] values, int columns) {
      super(starts, indices, columns);
      this.values = values;
    }

    @Override
    public double value(int entry) {
      return values[entry];
    }

    @Override
    public void dots(RowList rows, double[] w, double bias, double[] out) {
      float[] cells = values;
      int[] columns = indices;
      for (int i = 0; i < rows.count; i++) {
        double sum = 0;
        for (int k = starts[rows.rows[i]], end = starts[rows.rows[i] + 1]; k < end; k++) {
          sum += cells[k] * w[columns[k]];
        }
        out[i] = sum + bias;
      }
    }

    @Override
    public void accumulate(RowList rows, double[] factors, double[] sum, int at) {
      float[] cells = values;
      int[] columns = indices;
      for (int i = 0; i < rows.count; i++) {
        double factor = factors[i];
        int end = starts[rows.rows[i] + 1];
        if (at == 0) {
          for (int k = starts[rows.rows[i]]; k < end; k++) {
            sum[columns[k]] += factor * cells[k];
          }
        } else {
          for (int k = starts[rows.rows[i]]; k < end; k++) {
            sum[at + columns[k]] += factor * cells[k];
          }
        }
      }
    }

    @Override
    public void copyValues(int row, double[] out, int at) {
      for (int k = starts[row], to = at; k < starts[row + 1]; k++) {
        out[to++] = values[k];
      }
    }
  }
}
