package dev.dashpot.bench.data;

import dev.dashpot.io.Dataset;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Penalty;
import dev.dashpot.linear.Problem;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.matrix.internal.Storages;
import dev.dashpot.solver.Objective;
import java.util.Arrays;

/**
 * Rows as bare arrays, which Dashpot and every peer start from. Logistic labels are 0 and 1.
 *
 * @param values the cells row by row; if sparse, the stored ones
 * @param starts CSR's row starts; empty if dense
 * @param indices CSR's columns; empty if dense
 */
@SuppressWarnings("ArrayRecordComponent") // Shared and never compared: a copy would take 500 MB.
public record Data(
    Loss loss, int columns, double[] values, int[] starts, int[] indices, double[] labels) {
  /** Dense rows. */
  public static Data dense(Loss loss, int columns, double[] values, double[] labels) {
    return new Data(loss, columns, values, new int[0], new int[0], labels);
  }

  /** Copies a file's rows into flat arrays, unless its labels do not suit the loss. */
  public static Data of(Loss loss, Dataset file) {
    Objective unused = file.problem(loss).objective();
    Matrix x = file.features();
    double[] labels = file.labels();
    double[] values = new double[fitsAnArray(x.storedCells())];
    int[] starts = new int[x.rows() + 1];
    int[] indices = new int[x.isSparse() ? values.length : 0];
    Storages.visit(
        x,
        0,
        x.rows(),
        (storage, firstRow, from, to) -> {
          for (int row = from; row < to; row++) {
            int start = starts[firstRow + row];
            starts[firstRow + row + 1] = start + storage.length(row);
            storage.copyValues(row, values, start);
            if (x.isSparse()) {
              storage.copyColumns(row, indices, start);
            }
          }
        });
    double[] own = labels;
    if (loss == Loss.LOGISTIC) {
      double positive = Arrays.stream(labels).max().orElseThrow();
      own = Arrays.stream(labels).map(label -> label == positive ? 1 : 0).toArray();
    }
    return new Data(loss, x.columns(), values, x.isSparse() ? starts : new int[0], indices, own);
  }

  /** Returns the count, unless it is more than one array holds. */
  public static int fitsAnArray(long cells) {
    if (cells > Integer.MAX_VALUE - 16) {
      throw new IllegalArgumentException(
          cells
              + " cells are more than one Java array holds, which the peers need: take fewer rows");
    }
    return (int) cells;
  }

  public int rows() {
    return labels.length;
  }

  public boolean isSparse() {
    return starts.length > 0;
  }

  /** Where a row begins in the values. */
  public int start(int row) {
    return isSparse() ? starts[row] : row * columns;
  }

  /** The column of one of the values. */
  public int column(int entry) {
    return isSparse() ? indices[entry] : entry % columns;
  }

  /** Wraps the arrays, as a user's program would. */
  public Matrix matrix() {
    return isSparse()
        ? Matrix.csr(starts, indices, values, columns)
        : Matrix.dense(values, rows(), columns);
  }

  public Problem problem() {
    return Problem.of(loss, matrix(), labels);
  }

  public Problem problem(Penalty penalty) {
    return problem().withL1(penalty.l1()).withL2(penalty.l2());
  }

  /** The same dense problem, on a copy of the cells as floats. */
  public Problem floatProblem() {
    if (isSparse()) {
      throw new IllegalArgumentException("float storage is timed on dense rows only");
    }
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return Problem.of(loss, Matrix.dense(floats, rows(), columns), labels);
  }
}
