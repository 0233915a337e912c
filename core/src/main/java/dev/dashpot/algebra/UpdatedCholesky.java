package dev.dashpot.algebra;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.threads.Workers;
import java.util.Arrays;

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

  /** Row i has i + 1 cells, and perhaps more that mean nothing. */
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

  /** Takes over the matrix's next rows, each up to its diagonal cell. */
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
        new Workers.Task() {
          @Override
          public void run(int task, int worker) {
            for (int i = 0; i < old; i++) {
              for (int a = task * ROWS_IN_TASK;
                  a < Math.min(added.length, (task + 1) * ROWS_IN_TASK);
                  a++) {
                reduce(added[a], i);
              }
            }
          }
        });
    for (double[] row : added) {
      workers.checkpoint();
      for (int i = old; i < size; i++) {
        reduce(row, i);
      }
      double least = Math.max(LEAST_PIVOT * row[size], Double.MIN_NORMAL);
      row[size] = Math.sqrt(Math.max(least, row[size] - KERNEL.dot(row, 0, row, 0, size)));
      rows[size++] = row;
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
