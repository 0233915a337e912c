package dev.dashpot.algebra;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.kernel.RowList;
import dev.dashpot.threads.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A Cholesky factor LLᵀ that follows its matrix as rows and columns are appended and struck out,
 * each in size² operations (Gill, Golub, Murray and Saunders, 1974).
 *
 * <p>A pivot is never left below a tiny share of its diagonal cell. So a singular matrix gets the
 * factor of a slightly larger one, whose solves go very far along the flat directions.
 */
public final class UpdatedCholesky {
  /**
   * The least squared pivot, on a unit diagonal. It stands clear of the rounding of a Gram product.
   */
  private static final double LEAST_PIVOT = 1e-11;

  /** New rows that one task reduces together, so that each old row is loaded once for them all. */
  private static final int ROWS_IN_TASK = 8;

  private final Workers workers;

  /** Row i has i + 1 cells, and finite ones after them that mean nothing. */
  private double[][] rows = {};

  private int size;

  public UpdatedCholesky(Workers workers) {
    this.workers = workers;
  }

  public int size() {
    return size;
  }

  public void clear() {
    rows = new double[0][];
    size = 0;
  }

  /**
   * Takes over the matrix's next rows, each up to its diagonal cell and {@linkplain Kernel#pitch
   * padded}.
   */
  public void append(double[][] added) {
    int old = size;
    if (old + added.length > rows.length) {
      rows = Arrays.copyOf(rows, 2 * (old + added.length));
    }
    if (old == 0 && appendsBlocked(added)) {
      return;
    }
    workers.run(
        (added.length + ROWS_IN_TASK - 1) / ROWS_IN_TASK,
        (task, worker) ->
            reduceTogether(
                Arrays.copyOfRange(
                    added, task * ROWS_IN_TASK, Math.min(added.length, (task + 1) * ROWS_IN_TASK)),
                old));
    for (double[] row : added) {
      workers.checkpoint();
      forward(row, old);
      double least = Math.max(LEAST_PIVOT * row[size], Double.MIN_NORMAL);
      row[size] = Math.sqrt(Math.max(least, row[size] - KERNEL.dot(row, 0, row, 0, size)));
      rows[size++] = row;
    }
  }

  /** Solves for the first {@code count} cells of several rows. */
  private void reduceTogether(double[][] added, int count) {
    int stride = Kernel.pitch(count);
    RowList list =
        new RowList(stride, IntStream.range(0, ROWS_IN_TASK).toArray(), added.length, false);
    // Cells that are not solved yet are 0 here, so the kernel's padded reads add nothing.
    double[] solved = new double[ROWS_IN_TASK * stride];
    double[] sums = new double[ROWS_IN_TASK + Kernel.PADDING];
    for (int i = 0; i < count; i++) {
      list.narrow(0, i);
      KERNEL.dots(solved, list, rows[i], 0, sums);
      for (int a = 0; a < added.length; a++) {
        solved[a * stride + i] = (added[a][i] - sums[a]) / rows[i][i];
      }
    }
    for (int a = 0; a < added.length; a++) {
      System.arraycopy(solved, a * stride, added[a], 0, count);
    }
  }

  private void reduce(double[] row, int i) {
    row[i] = (row[i] - KERNEL.dot(rows[i], 0, row, 0, i)) / rows[i][i];
  }

  /** A whole factor is several times quicker by blocks, unless the matrix is singular. */
  private boolean appendsBlocked(double[][] added) {

    int stride = Panel.stride(added.length);
    double[] upper = new double[Panel.length(added.length)];
    for (int i = 0; i < added.length; i++) {
      for (int j = 0; j <= i; j++) {
        upper[j * stride + i] = added[i][j];
      }
    }
    boolean regular = Triangle.cholesky(upper, added.length, workers);
    for (int i = 0; regular && i < added.length; i++) {
      regular = upper[i * (stride + 1)] >= Math.sqrt(LEAST_PIVOT * added[i][i]);
    }
    for (int i = 0; regular && i < added.length; i++) {
      for (int j = 0; j <= i; j++) {
        added[i][j] = upper[j * stride + i];
      }
      rows[size++] = added[i];
    }
    return regular;
  }

  /** Strikes out a row and its column. Givens rotations fold that column into the later ones. */
  public void remove(int index) {
    size--;
    double[] cosines = new double[size];
    double[] sines = new double[size];
    for (int i = index; i < size; i++) {
      double[] row = rows[i + 1];
      double carried = row[index];
      for (int j = index; j < i; j++) {
        double cell = row[j + 1];
        row[j] = cosines[j] * cell + sines[j] * carried;
        carried = cosines[j] * carried - sines[j] * cell;
      }
      double pivot = row[i + 1];
      row[i] = Math.sqrt(pivot * pivot + carried * carried);
      cosines[i] = pivot / row[i];
      sines[i] = carried / row[i];
      rows[i] = row;
    }
  }

  /**
   * Replaces the first {@link #size} cells of x by L⁻¹x, of which those before {@code from} are
   * done already.
   */
  public void forward(double[] x, int from) {
    for (int i = from; i < size; i++) {
      reduce(x, i);
    }
  }

  /** Replaces the first {@link #size} cells of x by L⁻ᵀx. */
  public void backward(double[] x) {
    for (int i = size - 1; i >= 0; i--) {
      x[i] /= rows[i][i];
      KERNEL.addScaled(-x[i], rows[i], 0, x, 0, i);
    }
  }
}
