package dev.dashpot.linear.pass;

import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.RowSweep;
import dev.dashpot.matrix.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Each column's range and number of non-zeros, on all rows or on a sample. */
public final class ColumnRanges {
  /**
   * A column this many ranges from 0 is shifted before anything is multiplied. Nearer ones lose
   * under three digits to cancellation, and are left to the mass, which spares the pass that work.
   */
  private static final double FAR = 16;

  /** A dense block is read column by column, so one line of each row has to stay in cache. */
  private static final int DENSE_ROWS = 32;

  public final int stride;

  /** The number of rows read, which leaves out those of weight 0. */
  public final double rows;

  /** The mean square of the number of entries in a row. */
  public final double squaredLength;

  private final double[] least;
  private final double[] greatest;
  private final double[] nonZeros;

  private ColumnRanges(Sweeper sweeper, int stride, int[] wanted) {
    this.stride = stride;
    int columns = sweeper.layout.columns();
    double[] found = sweeper.run(sweep(stride, columns, wanted));
    least = Arrays.copyOf(found, columns);
    greatest = Arrays.copyOfRange(found, columns, 2 * columns);
    nonZeros = Arrays.copyOfRange(found, 2 * columns, 3 * columns);
    rows = found[3 * columns];
    squaredLength = found[3 * columns + 1] / rows;
    for (int j = 0; j < columns; j++) {
      least[j] = nonZeros[j] < rows ? Math.min(-least[j], 0) : -least[j];
      greatest[j] = nonZeros[j] < rows ? Math.max(greatest[j], 0) : greatest[j];
    }
  }

  private static RowSweep sweep(int stride, int columns, int[] wanted) {
    int totals = 3 * columns;
    return new RowSweep(stride, null, totals + 2, 2 * columns) {
      @Override
      public void add(RowBlock rows, double[] partial) {
        rows.x.foldExtremes(wanted, partial);
        partial[totals] += rows.count;
        for (int i = 0; i < rows.count; i++) {
          partial[totals + 1] += (double) rows.x.length(i) * rows.x.length(i);
        }
      }

      @Override
      public int blockRows(Matrix x) {
        return x.isSparse() ? super.blockRows(x) : Math.min(DENSE_ROWS, super.blockRows(x));
      }
    };
  }

  /** Reads one row in {@code stride}, and all rows of the columns that those leave in doubt. */
  public static ColumnRanges take(Sweeper sweeper, int stride) {
    int[] all = sweeper.layout.allColumns();
    ColumnRanges sample = new ColumnRanges(sweeper, stride, all);
    boolean sure = true;
    for (int j : all) {
      sure &= stride == 1 || !sample.isInDoubt(j);
    }
    if (sure) {
      return sample;
    }
    ColumnRanges whole = new ColumnRanges(sweeper, 1, Layout.where(all.length, sample::isInDoubt));
    for (int j : all) {
      if (!sample.isInDoubt(j)) {
        whole.least[j] = sample.least[j];
        whole.greatest[j] = sample.greatest[j];
        whole.nonZeros[j] = whole.rows * (sample.nonZeros[j] / sample.rows);
      }
    }
    return whole;
  }

  public double nonZeros(int column) {
    return nonZeros[column];
  }

  public boolean isConstant(int column) {
    return least[column] == greatest[column];
  }

  /** Returns the greatest |x − origin| in a column. */
  public double reach(int column, double origin) {
    return Math.max(Math.abs(least[column] - origin), Math.abs(greatest[column] - origin));
  }

  public boolean isTooLarge(int column) {
    return !Inputs.isUsable(reach(column, 0));
  }

  /** Returns whether squares of its spread could underflow. */
  public boolean isTooSmall(int column) {
    return !isConstant(column) && greatest[column] - least[column] < 1 / Inputs.LARGEST;
  }

  private boolean isInDoubt(int column) {
    return rows == 0 || isConstant(column) || isTooLarge(column) || isTooSmall(column);
  }

  /**
   * Returns what to subtract from each column, or null for nothing. It is the end of the range
   * nearest to 0, so it is exact, a constant column vanishes, and sparse columns stay sparse.
   */
  public double @Nullable [] shift() {
    double[] shift = null;
    for (int j = 0; j < least.length; j++) {
      double nearest = Math.max(least[j], Math.min(0, greatest[j]));
      if (Math.abs(nearest) > FAR * (greatest[j] - least[j])) {
        shift = shift == null ? new double[least.length] : shift;
        shift[j] = nearest;
      }
    }
    return shift;
  }
}
