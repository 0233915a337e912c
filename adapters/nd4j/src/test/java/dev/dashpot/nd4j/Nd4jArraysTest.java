package dev.dashpot.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.dashpot.matrix.Matrix;
import java.lang.management.ManagementFactory;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.memory.conf.WorkspaceConfiguration;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

class Nd4jArraysTest {
  private static double[] cells(Matrix x) {
    return IntStream.range(0, x.rows() * x.columns())
        .mapToDouble(i -> x.get(i / x.columns(), i % x.columns()))
        .toArray();
  }

  @ParameterizedTest
  @EnumSource
  void everyCellArrivesAtAwkwardSizes(Layout layout) {
    for (int rows : new int[] {1, 2, 63, 64, 65, 130}) {
      for (int columns : new int[] {1, 2, 9}) {
        double[] values = new Random(rows).doubles((long) rows * columns).toArray();
        INDArray x = layout.place(values, rows, columns, DataType.DOUBLE).matrix();
        assertThat(cells(Nd4jArrays.matrix(x))).as("%d by %d", rows, columns).isEqualTo(values);
        if (rows == 1 || columns == 1) {
          assertThat(Nd4jArrays.vector(x)).isEqualTo(values);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "HALF, -2047",
    "BFLOAT16, -255",
    "BYTE, -128",
    "UBYTE, 255",
    "SHORT, -32768",
    "UINT16, 65535",
    "INT, -16777217",
    "UINT32, 16777217",
    "LONG, 1099511627777",
    "UINT64, 1099511627777",
    "BOOL, 1"
  })
  void otherTypesKeepTheirValues(DataType type, double extreme) {
    INDArray x = Nd4j.createFromArray(new double[][] {{0, 1}, {extreme, 0}}).castTo(type);
    assertThat(cells(Nd4jArrays.matrix(x))).containsExactly(0, 1, extreme, 0);
    assertThat(Nd4jArrays.vector(x.getColumn(0))).containsExactly(0, extreme);
  }

  @Test
  void rowsColumnsAndScalarsAreVectors() {
    INDArray x = Nd4j.createFromArray(new float[][] {{1, 2, 3}, {4, 5, 6}});
    assertThat(Nd4jArrays.vector(x.getColumn(2))).containsExactly(3, 6);
    assertThat(Nd4jArrays.vector(x.dup('f').getRow(1))).containsExactly(4, 5, 6);
    assertThat(Nd4jArrays.vector(Nd4j.scalar(7.0))).containsExactly(7);
  }

  @ParameterizedTest
  @CsvSource({"DOUBLE, c, 8", "FLOAT, f, 4"})
  void aLargeArrayIsCopiedOnceIntoSeveralBlocks(DataType type, char order, int bytes) {
    int rows = 170_000;
    int columns = 100;
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (INDArray x = Nd4j.create(type, new long[] {rows, columns}, order)) {
      for (int row = 0; row < rows; row += 7) {
        x.putScalar(row, row % columns, row);
      }
      long before = threads.getCurrentThreadAllocatedBytes();
      Matrix matrix = Nd4jArrays.matrix(x);
      double copies =
          (threads.getCurrentThreadAllocatedBytes() - before) / ((double) bytes * rows * columns);
      assertThat(copies).isBetween(1.0, 1.05);
      assertThat(
              IntStream.range(0, rows)
                  .filter(row -> matrix.get(row, row % columns) != (row % 7 == 0 ? row : 0)))
          .isEmpty();
    }
  }

  @Test
  void whatCannotBeReadIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Nd4jArrays.matrix(Nd4j.create(DataType.DOUBLE, 2, 3, 4)))
        .withMessageContaining("shape [2, 3, 4]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Nd4jArrays.matrix(Nd4j.create(DataType.DOUBLE, 5)))
        .withMessageContaining("[rows, columns]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Nd4jArrays.vector(Nd4j.create("a", "b")))
        .withMessageContaining("must hold numbers");
    INDArray compressed = Nd4j.getCompressor().compress(Nd4j.ones(DataType.FLOAT, 4, 4), "GZIP");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Nd4jArrays.matrix(compressed))
        .withMessageContaining("compressed");
  }

  @Test
  void freedMemoryIsNeverRead() {
    INDArray owner = Nd4j.ones(DataType.DOUBLE, 4, 4);
    INDArray view = owner.getColumn(1);
    owner.close();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Nd4jArrays.matrix(owner))
        .withMessageContaining("closed");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Nd4jArrays.vector(view))
        .withMessageContaining("closed");

    INDArray leaked;
    WorkspaceConfiguration small = WorkspaceConfiguration.builder().initialSize(1 << 16).build();
    try (MemoryWorkspace ignored =
        Nd4j.getWorkspaceManager().getAndActivateWorkspace(small, "arrays")) {
      leaked = Nd4j.ones(DataType.DOUBLE, 1, 2);
      assertThat(cells(Nd4jArrays.matrix(leaked))).containsExactly(1, 1);
    }
    assertThatThrownBy(() -> Nd4jArrays.matrix(leaked)).hasMessageContaining("x cannot be read");
  }

  @Test
  void unsignedTypesHaveNoSign() {
    INDArray longs = Nd4j.createFromArray(-1L, Long.MIN_VALUE, 7L).castTo(DataType.UINT64);
    assertThat(Nd4jArrays.vector(longs)).containsExactly(0x1p64, 0x1p63, 7);
    INDArray ints = Nd4j.createFromArray(4_000_000_000L, 7L).castTo(DataType.UINT32);
    assertThat(Nd4jArrays.vector(ints)).containsExactly(4e9, 7);
  }
}
