package dev.dashpot.bench.data;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.io.Dataset;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Penalty;
import dev.dashpot.linear.Problem;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.matrix.internal.Storages;
import dev.dashpot.solver.Objective;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows as bare arrays, which Dashpot and every peer start from. Logistic labels are 0 and 1.
 *
 * @param values the cells row by row; if sparse, the stored ones
 * @param starts CSR's row starts; empty if dense
 * @param indices CSR's columns; empty if dense
 * @param mapped the rows of a mapped file, in place of the values. No peer takes these
 */
@SuppressWarnings("ArrayRecordComponent") // Shared and never compared: a copy would take 500 MB.
public record Data(
    Loss loss,
    int columns,
    double[] values,
    int[] starts,
    int[] indices,
    double[] labels,
    @Nullable Matrix mapped) {
  /** Rows on the heap. */
  public Data(
      Loss loss, int columns, double[] values, int[] starts, int[] indices, double[] labels) {
    this(loss, columns, values, starts, indices, labels, null);
  }

  /** Dense rows. */
  public static Data dense(Loss loss, int columns, double[] values, double[] labels) {
    return new Data(loss, columns, values, new int[0], new int[0], labels);
  }

  /**
   * Copies a file's rows into flat arrays, unless they are mapped. The labels must suit the loss.
   */
  public static Data of(Loss loss, Dataset file) {
    Objective unused = file.problem(loss).objective();
    Matrix x = file.features();
    double[] labels = file.labels();
    if (loss == Loss.LOGISTIC) {
      double positive = Arrays.stream(labels).max().orElseThrow();
      labels = Arrays.stream(labels).map(label -> label == positive ? 1 : 0).toArray();
    }
    if (file.isMapped()) {
      return new Data(loss, x.columns(), new double[0], new int[0], new int[0], labels, x);
    }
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
    return new Data(loss, x.columns(), values, x.isSparse() ? starts : new int[0], indices, labels);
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

  /** Returns the sum of the squares of all cells. */
  public double squares() {
    Matrix x = matrix();
    return IntStream.range(0, rows())
        .parallel()
        .mapToDouble(
            row -> {
              double[] cells = Storages.entries(x, row).values();
              return KERNEL.dot(cells, cells);
            })
        .sum();
  }

  /** The column of one of the values. */
  public int column(int entry) {
    return isSparse() ? indices[entry] : entry % columns;
  }

  /** Wraps the arrays, as a user's program would. */
  public Matrix matrix() {
    if (mapped != null) {
      return mapped;
    }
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
    requireDense();
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return Problem.of(loss, Matrix.dense(floats, rows(), columns), labels);
  }

  /** The same dense problem, on a copy of the cells in a mapped file, which has no name left. */
  public Problem mappedProblem() throws IOException {
    requireDense();
    try (FileChannel file =
        FileChannel.open(
            Files.createTempFile("dashpot", ".rows"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      MappedByteBuffer bytes =
          file.map(FileChannel.MapMode.READ_WRITE, 0, (long) values.length * Double.BYTES);
      DoubleBuffer cells = bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer().put(0, values);
      // Or the system would write the pages out while they are being timed.
      bytes.force();
      return Problem.of(loss, Matrix.dense(cells, rows(), columns), labels);
    }
  }

  private void requireDense() {
    if (isSparse() || mapped != null) {
      throw new IllegalArgumentException(
          "other storages are timed only on dense rows from the heap");
    }
  }
}
