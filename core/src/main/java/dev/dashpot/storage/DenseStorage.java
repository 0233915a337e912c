package dev.dashpot.storage;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.kernel.RowList;

/** Row-major cells. */
public abstract class DenseStorage implements Storage {
  /** A smaller array may stay in cache, and the collector puts it anywhere. */
  public static final int LARGE = 1 << 17;

  public final int rows;
  public final int columns;

  private DenseStorage(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  public static DenseStorage of(double[] values, int rows, int columns) {
    return new Doubles(values, rows, columns);
  }

  public static DenseStorage of(float[] values, int rows, int columns) {
    return new Floats(values, rows, columns);
  }

  @Override
  public final int rows() {
    return rows;
  }

  @Override
  public final int columns() {
    return columns;
  }

  @Override
  public final long storedCells() {
    return (long) rows * columns;
  }

  @Override
  public final boolean isSparse() {
    return false;
  }

  @Override
  public final boolean readsPadded(int row) {
    return (rows - row) * columns >= Kernel.padded(Math.max(1, columns));
  }

  /** Returns whether these rows may be read by cache lines, and would gain by it. */
  public final boolean isAligned(int first, int last) {
    return storedCells() >= LARGE && Math.min(first, rows - last - 1) * columns >= Kernel.PADDING;
  }

  @Override
  public final int length(int row) {
    return columns;
  }

  @Override
  public final void copyColumns(int row, int[] out, int at) {
    for (int j = 0; j < columns; j++) {
      out[at + j] = j;
    }
  }

  public static final class Doubles extends DenseStorage {
    final double[] values;

    Doubles(double[] values, int rows, int columns) {
      super(rows, columns);
      this.values = values;
    }

    @Override
    public double get(int row, int column) {
      return values[row * columns + column];
    }

    @Override
    public void dots(RowList rows, double[] w, double bias, double[] out) {
      KERNEL.dots(values, rows, w, bias, out);
    }

    @Override
    public void accumulate(RowList rows, double[] factors, double[] sum, int at) {
      KERNEL.accumulate(values, rows, factors, sum, at);
    }

    @Override
    public void copyValues(int row, double[] out, int at) {
      System.arraycopy(values, row * columns, out, at, columns);
    }
  }

  private static final class Floats extends DenseStorage {
    private final float[] values;

    Floats(float[] values, int rows, int columns) {
      super(rows, columns);
      this.values = values;
    }

    @Override
    public double get(int row, int column) {
      return values[row * columns + column];
    }

    @Override
    public void dots(RowList rows, double[] w, double bias, double[] out) {
      KERNEL.dots(values, rows, w, bias, out);
    }

    @Override
    public void accumulate(RowList rows, double[] factors, double[] sum, int at) {
      KERNEL.accumulate(values, rows, factors, sum, at);
    }

    @Override
    public void copyValues(int row, double[] out, int at) {
      for (int j = 0, from = row * columns; j < columns; j++) {
        out[at + j] = values[from + j];
      }
    }
  }
}
