package dev.dashpot.nd4j;

import java.lang.ref.Reference;
import java.util.Arrays;
import org.bytedeco.javacpp.indexer.DoubleIndexer;
import org.bytedeco.javacpp.indexer.FloatIndexer;
import org.bytedeco.javacpp.indexer.Indexer;
import org.nd4j.linalg.api.buffer.DataBuffer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.concurrency.AffinityManager;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.workspace.WorkspaceUtils;

/**
 * Reads a vector or a matrix where it lies, through its strides. ND4J's own exports first duplicate
 * the array, which would make a second copy.
 */
final class Cells {
  /**
   * Of an F-ordered array, this many rows are read together: whole cache lines from each column.
   */
  private static final int TILE_ROWS = 64;

  private final INDArray array;
  private final DataBuffer buffer;
  private final Indexer indexer;
  private final int columns;
  private final long rowStride;
  private final long columnStride;

  /** The array must not be empty. A vector is read as one column. */
  Cells(INDArray array) {
    moveToHost(array);
    this.array = array;
    buffer = array.data();
    indexer = buffer.indexer();
    columns = array.rank() == 2 ? (int) array.size(1) : 1;
    rowStride = array.rank() > 0 ? array.stride()[0] : 0;
    columnStride = array.rank() == 2 ? array.stride()[1] : 0;
  }

  static void moveToHost(INDArray array) {
    Nd4j.getExecutioner().commit();
    Nd4j.getAffinityManager().ensureLocation(array, AffinityManager.Location.HOST);
  }

  /** Throws unless the array holds numbers that can be read, with no dimension beyond an int. */
  static void check(String name, INDArray array) {
    if (array.wasClosed() || (!array.isEmpty() && array.data().wasClosed())) {
      throw new IllegalArgumentException(
          name + " has been closed, or is a view of an array that has");
    }
    if (array.isCompressed()) {
      throw new IllegalArgumentException(name + " is compressed: decompress it first");
    }
    if (!array.dataType().isNumerical() && array.dataType() != DataType.BOOL) {
      throw new IllegalArgumentException(
          name + " holds " + array.dataType() + ", but must hold numbers");
    }
    if (Arrays.stream(array.shape()).anyMatch(size -> size >= Integer.MAX_VALUE)) {
      throw wrongShape(name, array, "have fewer than 2^31 - 1 entries along each dimension");
    }
    WorkspaceUtils.assertValidArray(array, name + " cannot be read");
  }

  static IllegalArgumentException wrongShape(String name, INDArray array, String must) {
    return new IllegalArgumentException(
        name + " has shape " + Arrays.toString(array.shape()) + ", but must " + must);
  }

  /** Returns some rows in row-major order. */
  double[] doubles(int firstRow, int rows) {
    double[] values = new double[rows * columns];
    forEachRun(
        firstRow,
        rows,
        (from, stride, to, step, count) -> {
          if (indexer instanceof DoubleIndexer doubles) {
            for (int k = 0; k < count; k++) {
              values[to + k * step] = doubles.get(from + k * stride);
            }
          } else {
            for (int k = 0; k < count; k++) {
              values[to + k * step] = widened(from + k * stride);
            }
          }
        });
    return values;
  }

  /** ND4J reads the top bit of a UINT64 as a sign. */
  private double widened(long at) {
    if (array.dataType() != DataType.UINT64) {
      return buffer.getDouble(at);
    }
    long bits = buffer.getLong(at);
    // Halving keeps the lowest bit, so that the conversion still rounds once.
    return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
  }

  /** As {@link #doubles}, for a type that a float holds exactly. */
  float[] floats(int firstRow, int rows) {
    float[] values = new float[rows * columns];
    forEachRun(
        firstRow,
        rows,
        (from, stride, to, step, count) -> {
          if (indexer instanceof FloatIndexer floats) {
            for (int k = 0; k < count; k++) {
              values[to + k * step] = floats.get(from + k * stride);
            }
          } else {
            for (int k = 0; k < count; k++) {
              values[to + k * step] = (float) buffer.getDouble(from + k * stride);
            }
          }
        });
    return values;
  }

  /**
   * Copies {@code count} cells that lie {@code stride} apart to places that lie {@code step} apart.
   */
  private interface Run {
    void copy(long from, long stride, int to, int step, int count);
  }

  private void forEachRun(int firstRow, int rows, Run run) {
    try {
      walk(firstRow, rows, run);
    } finally {
      // ND4J frees the memory once the array is unreachable.
      Reference.reachabilityFence(array);
    }
  }

  private void walk(int firstRow, int rows, Run run) {
    if (columns > 1 && columnStride <= rowStride) {
      for (int i = 0; i < rows; i++) {
        run.copy((firstRow + i) * rowStride, columnStride, i * columns, 1, columns);
      }
    } else {
      for (int i = 0, count; i < rows; i += count) {
        count = Math.min(TILE_ROWS, rows - i);
        for (int j = 0; j < columns; j++) {
          run.copy(
              (firstRow + i) * rowStride + j * columnStride,
              rowStride,
              i * columns + j,
              columns,
              count);
        }
      }
    }
  }
}
