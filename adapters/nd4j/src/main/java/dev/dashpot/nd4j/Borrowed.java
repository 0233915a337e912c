package dev.dashpot.nd4j;

import dev.dashpot.matrix.Matrix;
import java.lang.ref.Cleaner;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.BytePointer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.memory.pointers.PagedPointer;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Makes a matrix of an array's own memory. */
final class Borrowed {
  /** ND4J frees an array that is unreachable, so each buffer's cleaning action holds on to it. */
  private static final Cleaner KEEPER = Cleaner.create();

  private record Holder(INDArray array) implements Runnable {
    @Override
    public void run() {}
  }

  private final INDArray array;
  private final int rows;
  private final int columns;
  private final int cellBytes;

  private Borrowed(INDArray array) {
    this.array = array;
    rows = (int) array.size(0);
    columns = (int) array.size(1);
    cellBytes = array.dataType().width();
  }

  /** Takes an array of rank 2 that is not empty. */
  static Matrix matrix(INDArray x) {
    if (x.dataType() != DataType.DOUBLE && x.dataType() != DataType.FLOAT) {
      throw refusal("holds " + x.dataType() + ", not DOUBLE or FLOAT");
    }
    if (x.isAttached()) {
      throw refusal("lies in a workspace, which reuses its memory");
    }
    Cells.moveToHost(x);
    Borrowed cells = new Borrowed(x);
    boolean byRows =
        (cells.columns == 1 || x.stride(1) == 1)
            && (cells.rows == 1 || x.stride(0) == cells.columns);
    if (!byRows && x.stride(0) != 1) {
      throw refusal("is a view with gaps in both its rows and its columns");
    }
    int most = Integer.MAX_VALUE / cells.cellBytes / (byRows ? cells.columns : 1);
    List<Matrix> blocks = new ArrayList<>();
    for (int first = 0, count; first < cells.rows; first += count) {
      count = Math.min(most, cells.rows - first);
      blocks.add(byRows ? cells.rows(first, count) : cells.columns(first, count));
    }
    return Matrix.stack(blocks);
  }

  private static IllegalArgumentException refusal(String fault) {
    return new IllegalArgumentException(
        "x " + fault + ", so it cannot be borrowed: copy it with Nd4jArrays.matrix");
  }

  private Matrix rows(int first, int count) {
    Buffer cells = buffer((long) first * columns, count * columns);
    return cells instanceof DoubleBuffer doubles
        ? Matrix.dense(doubles, count, columns)
        : Matrix.dense((FloatBuffer) cells, count, columns);
  }

  private Matrix columns(int first, int count) {
    long stride = array.stride()[1];
    return Matrix.ofColumns(
        IntStream.range(0, columns).mapToObj(j -> buffer(j * stride + first, count)).toList());
  }

  private Buffer buffer(long from, int cells) {
    long address = array.data().addressPointer().address() + from * cellBytes;
    ByteBuffer bytes =
        new BytePointer(new PagedPointer(address))
            .capacity((long) cells * cellBytes)
            .asByteBuffer()
            .order(ByteOrder.nativeOrder());
    KEEPER.register(bytes, new Holder(array));
    return cellBytes == Double.BYTES ? bytes.asDoubleBuffer() : bytes.asFloatBuffer();
  }
}
