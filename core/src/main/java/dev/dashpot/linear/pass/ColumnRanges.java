package dev.dashpot.linear.pass;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.RowSweep;
import dev.dashpot.matrix.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Each column's range and number of non-zeros, on all rows or on a sample. */
public final class ColumnRanges {
  /**
   * A column this many ranges from 0 is shifted before anything is multiplied. Nearer ones lose
   * under three digits to cancellation, and are left to the mass, which keeps the pass free of the
   * subtraction.
   */
  private static final double FAR = 16;

  /** Squares of anything smaller could underflow. */
  private static final double SMALLEST = 1 / Inputs.LARGEST;

  public final int stride;
  private final int columns;
  private final int pitch;
  private final double[] found;

  private ColumnRanges(int stride, int columns, double[] found) {
    this.stride = stride;
    this.columns = columns;
    this.found = found;
    pitch = Kernel.padded(columns);
    for (int j = 0; j < columns; j++) {
      if (nonZeros(j) < rows()) {
        found[j] = Math.min(found[j], 0);
        found[pitch + j] = Math.max(found[pitch + j], 0);
      }
    }
  }

  /** Reads one row in {@code stride}, and all rows of the columns that those leave in doubt. */
  public static ColumnRanges take(Sweeper sweeper, int stride) {
    int columns = sweeper.layout.columns();
    int[] all = IntStream.range(0, columns).toArray();
    ColumnRanges sample =
        new ColumnRanges(stride, columns, sweeper.run(new Extremes(stride, columns, all)));
    int[] doubtful =
        stride == 1 ? new int[0] : Arrays.stream(all).filter(sample::isInDoubt).toArray();
    if (doubtful.length == 0) {
      return sample;
    }
    double[] found = sweeper.run(new Extremes(1, columns, doubtful));
    int pitch = sample.pitch;
    for (int j = 0; j < columns; j++) {
      if (!sample.isInDoubt(j)) {
        found[j] = sample.least(j);
        found[pitch + j] = sample.greatest(j);
        found[2 * pitch + j] = found[3 * pitch] * (sample.nonZeros(j) / sample.rows());
      }
    }
    return new ColumnRanges(1, columns, found);
  }

  private double least(int column) {
    return found[column];
  }

  private double greatest(int column) {
    return found[pitch + column];
  }

  /** Returns the number of rows read, which leaves out those of weight 0. */
  public double rows() {
    return found[3 * pitch];
  }

  /** Returns the mean square of the number of entries in a row. */
  public double squaredLength() {
    return found[3 * pitch + 1] / rows();
  }

  public double nonZeros(int column) {
    return found[2 * pitch + column];
  }

  public boolean isConstant(int column) {
    return least(column) == greatest(column);
  }

  /** Returns the greatest |x − origin| in a column. */
  public double reach(int column, double origin) {
    return Math.max(Math.abs(least(column) - origin), Math.abs(greatest(column) - origin));
  }

  public boolean isTooLarge(int column) {
    return !Inputs.isUsable(reach(column, 0));
  }

  public boolean isTooSmall(int column) {
    return !isConstant(column) && greatest(column) - least(column) < SMALLEST;
  }

  private boolean isInDoubt(int column) {
    return rows() == 0 || isConstant(column) || isTooLarge(column) || isTooSmall(column);
  }

  /**
   * Returns what to subtract from each column, or null for nothing. It is the end of the range
   * nearest to 0, so the subtraction is exact, a constant column vanishes, and sparse columns stay
   * sparse.
   */
  public double @Nullable [] shift() {
    double[] shift = null;
    for (int j = 0; j < columns; j++) {
      double nearest = Math.max(least(j), Math.min(0, greatest(j)));
      if (Math.abs(nearest) > FAR * (greatest(j) - least(j))) {
        shift = shift == null ? new double[columns] : shift;
        shift[j] = nearest;
      }
    }
    return shift;
  }

  private static final class Extremes extends RowSweep {
    private static final long serialVersionUID = 1;
    private final int columns;
    private final int pitch;
    private final int[] wanted;

    Extremes(int stride, int columns, int[] wanted) {
      super(stride, null);
      this.wanted = wanted;
      this.columns = columns;
      pitch = Kernel.padded(columns);
    }

    @Override
    public int length() {
      return 3 * pitch + 2;
    }

    @Override
    public void reset(double[] partial) {
      Arrays.fill(partial, 0, pitch, Double.POSITIVE_INFINITY);
      Arrays.fill(partial, pitch, 2 * pitch, Double.NEGATIVE_INFINITY);
    }

    @Override
    public void add(RowBlock rows, double[] partial) {
      rows.x.foldExtremes(wanted, partial);
      for (int i = 0; i < rows.count; i++) {
        double length = rows.x.length(i);
        partial[3 * pitch + 1] += length * length;
      }
      partial[3 * pitch] += rows.count;
    }

    /** A dense block is read column by column, so one line of each row has to stay in cache. */
    @Override
    public int blockRows(Matrix x) {
      return x.isSparse() ? super.blockRows(x) : Math.min(32, super.blockRows(x));
    }

    @Override
    public boolean adds() {
      return false;
    }

    @Override
    public double[] merge(double[] first, double[] second) {
      for (int j = 0; j < columns; j++) {
        first[j] = Math.min(first[j], second[j]);
        first[pitch + j] = Math.max(first[pitch + j], second[pitch + j]);
      }
      KERNEL.addScaled(1, second, 2 * pitch, first, 2 * pitch, pitch + 2);
      return first;
    }
  }
}
