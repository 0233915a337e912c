package dev.dashpot.storage;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.kernel.RowList;

/** Row-major cells in an array. */
public abstract class DenseStorage extends DenseRows implements ArrayStorage {
  /** A smaller array may stay in cache, and the collector puts it anywhere. */
  public static final int LARGE = 1 << 17;

  private DenseStorage(int rows, int columns) {
    super(rows, columns);
  }

  public static Doubles of(double[] values, int rows, int columns) {
    return new Doubles(values, rows, columns);
  }

  public static Floats of(float[] values, int rows, int columns) {
    return new Floats(values, rows, columns);
  }

  public static final class Doubles extends DenseStorage {
    double[] values;

    Doubles(double[] values, int rows, int columns) {
      super(rows, columns);
      this.values = values;
    }

    /** Moves a storage that is part of no matrix to another array. */
    public Doubles moveTo(double[] values, int rows) {
      this.values = values;
      this.rows = rows;
      return this;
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

  public static final class Floats extends DenseStorage {
    float[] values;

    Floats(float[] values, int rows, int columns) {
      super(rows, columns);
      this.values = values;
    }

    /** Moves a storage that is part of no matrix to another array. */
    public Floats moveTo(float[] values, int rows) {
      this.values = values;
      this.rows = rows;
      return this;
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
