package dev.dashpot.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.nd4j.linalg.indexing.NDArrayIndex.all;
import static org.nd4j.linalg.indexing.NDArrayIndex.interval;

import dev.dashpot.matrix.Matrix;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

class BorrowedTest {
  private static final double[] CELLS = IntStream.range(0, 35).asDoubleStream().toArray();

  private static void assertSameCells(Matrix found, INDArray x) {
    for (int i = 0; i < x.rows(); i++) {
      for (int j = 0; j < x.columns(); j++) {
        assertThat(found.get(i, j)).isEqualTo(x.getDouble(i, j));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Layout.class,
      names = {"C_ORDER", "F_ORDER", "TRANSPOSED"})
  void theMatrixIsTheArraysOwnMemory(Layout layout) {
    for (DataType type : List.of(DataType.DOUBLE, DataType.FLOAT)) {
      INDArray whole = layout.place(CELLS, 7, 5, type).matrix();
      for (INDArray x : List.of(whole, whole.get(interval(2, 6), all()))) {
        Matrix borrowed = Nd4jArrays.borrow(x);
        x.putScalar(1, 2, -x.getDouble(1, 2));
        assertSameCells(borrowed, x);
      }
    }
  }

  @Test
  void theMatrixKeepsTheArrayAlive() {
    WeakReference<INDArray> array = new WeakReference<>(Nd4j.create(CELLS, new long[] {7, 5}, 'c'));
    Matrix stacked = Matrix.stack(List.of(Nd4jArrays.borrow(array.get())));
    System.gc();
    assertSameCells(stacked, array.get());
  }

  @Test
  void whatCannotBeBorrowedIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Nd4jArrays.borrow(Layout.STRIDED.place(CELLS, 7, 5, DataType.DOUBLE).matrix()))
        .withMessageContaining("gaps");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Nd4jArrays.borrow(Nd4j.zeros(DataType.INT32, 2, 2)))
        .withMessageContaining("INT");
  }
}
