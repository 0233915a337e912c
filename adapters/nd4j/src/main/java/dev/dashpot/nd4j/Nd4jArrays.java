package dev.dashpot.nd4j;

import dev.dashpot.matrix.Matrix;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Copies ND4J's arrays to the Java heap, where the kernel runs. Each method but {@link #borrow}
 * makes exactly one copy, whatever the array's order, strides or type, and never writes to the
 * array, which may be changed or closed afterwards. They are safe to call from any number of
 * threads.
 *
 * <p>An array that is closed, compressed or not numeric throws {@link IllegalArgumentException}.
 */
public final class Nd4jArrays {
  /** Small enough for a collector to place easily, large enough to stream at full speed. */
  private static final int CELLS_IN_BLOCK = 1 << 24;

  private static final Set<DataType> EXACT_AS_FLOAT =
      EnumSet.of(
          DataType.FLOAT,
          DataType.FLOAT16,
          DataType.BFLOAT16,
          DataType.INT16,
          DataType.UINT16,
          DataType.INT8,
          DataType.UINT8,
          DataType.BOOL);

  private Nd4jArrays() {}

  /**
   * Returns an array of shape [rows, columns] as a matrix, which may pass 2³¹ cells. Floats and
   * narrower types are stored as floats, and the rest as doubles.
   *
   * @throws IllegalArgumentException unless the array has rank 2
   */
  public static Matrix matrix(INDArray x) {
    checkMatrix(x);
    int rows = (int) x.size(0);
    int columns = (int) x.size(1);
    if (rows == 0 || columns == 0) {
      return Matrix.dense(new double[0], rows, columns);
    }
    Cells cells = new Cells(x);
    int rowsInBlock = Math.max(1, CELLS_IN_BLOCK / columns);
    List<Matrix> blocks = new ArrayList<>();
    for (int first = 0, count; first < rows; first += count) {
      count = Math.min(rowsInBlock, rows - first);
      blocks.add(
          EXACT_AS_FLOAT.contains(x.dataType())
              ? Matrix.dense(cells.floats(first, count), count, columns)
              : Matrix.dense(cells.doubles(first, count), count, columns));
    }
    return Matrix.stack(blocks);
  }

  /**
   * Returns the matrix of an array's own memory, with no copy. A fit gives the same bits as on
   * {@link #matrix}, but its passes are slower: by up to half in C order, and several times in F
   * order.
   *
   * <p>The matrix keeps the array from being collected. While it is in use, do not change the
   * array, and <b>do not close it</b>: reading freed memory can crash the JVM.
   *
   * @throws IllegalArgumentException unless the array has rank 2, holds doubles or floats outside
   *     any workspace, and has either no gaps in C order, or none within its columns
   */
  public static Matrix borrow(INDArray x) {
    checkMatrix(x);
    return x.size(0) == 0 || x.size(1) == 0 ? matrix(x) : Borrowed.matrix(x);
  }

  private static void checkMatrix(INDArray x) {
    Cells.check("x", x);
    if (x.rank() != 2) {
      throw Cells.wrongShape("x", x, "be [rows, columns]: reshape it");
    }
  }

  /**
   * Returns the entries of a vector, such as labels, weights or offsets.
   *
   * @throws IllegalArgumentException unless the shape is [n], [n, 1] or [1, n], or that of a scalar
   */
  public static double[] vector(INDArray vector) {
    return vector("the vector", vector);
  }

  static double[] vector(String name, INDArray vector) {
    Cells.check(name, vector);
    if (vector.rank() > 2 || (vector.rank() == 2 && vector.size(0) != 1 && vector.size(1) != 1)) {
      throw Cells.wrongShape(name, vector, "be [n], [n, 1] or [1, n]");
    }
    if (vector.isEmpty() || vector.length() == 0) {
      return new double[0];
    }
    return new Cells(vector).doubles(0, vector.rank() == 0 ? 1 : (int) vector.size(0));
  }
}
