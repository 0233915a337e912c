package dev.dashpot.linear;

import static dev.dashpot.linear.Fits.assertRefused;
import static dev.dashpot.linear.Fits.assertSameBits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.Status;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OffHeapTest {
  private static ByteBuffer direct(int bytes, ByteOrder order) {
    return ByteBuffer.allocateDirect(bytes).order(order);
  }

  private static List<Matrix> offHeap(Matrix x, ByteOrder order) {
    int cells = x.rows() * x.columns();
    DoubleBuffer doubles = direct(8 * (cells + 3), order).asDoubleBuffer().position(3);
    FloatBuffer floats = direct(4 * cells, order).asFloatBuffer();
    List<Buffer> columns = new ArrayList<>();
    for (int j = 0; j < x.columns(); j++) {
      ByteBuffer column = direct((j % 2 == 0 ? 8 : 4) * x.rows(), order);
      for (int i = 0; i < x.rows(); i++) {
        doubles.put(3 + i * x.columns() + j, x.get(i, j));
        floats.put(i * x.columns() + j, (float) x.get(i, j));
        column =
            j % 2 == 0
                ? column.putDouble(8 * i, x.get(i, j))
                : column.putFloat(4 * i, (float) x.get(i, j));
      }
      columns.add(j % 2 == 0 ? column.asDoubleBuffer() : column.asFloatBuffer());
    }
    return List.of(
        Matrix.dense(doubles, x.rows(), x.columns()),
        Matrix.dense(floats, x.rows(), x.columns()),
        Matrix.ofColumns(columns));
  }

  @ParameterizedTest
  @CsvSource({
    "SQUARED, 9001, 37",
    "LOGISTIC, 30000, 13",
    "MULTINOMIAL, 500, 3",
    "LOGISTIC, 50, 300"
  })
  void aFitHasTheBitsOfOneOnAnArray(Loss loss, int rows, int columns) {
    Example example = Example.plain(loss, rows, columns, 1);
    Matrix x = Form.DENSE.of(example);
    double[] weights = new SplittableRandom(1).ints(rows, 0, 3).asDoubleStream().toArray();
    List<UnaryOperator<Problem>> options =
        List.of(
            problem -> problem.withL2(1e-3), problem -> problem.withL1(1e-2).withWeights(weights));
    for (UnaryOperator<Problem> option : options) {
      Fit expected = option.apply(Problem.of(loss, x, example.y)).fit();
      for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
        for (Matrix outside : offHeap(x, order)) {
          assertSameBits(option.apply(Problem.of(loss, outside, example.y)).fit(), expected);
          assertThat(expected.model().margins(outside)).isEqualTo(expected.model().margins(x));
        }
      }
    }
  }

  @Test
  void badBuffersAreRefused() {
    assertRefused(
        () -> Matrix.dense(DoubleBuffer.allocate(4).put(new double[4]), 2, 2), "flip or rewind");
    assertRefused(
        () -> Matrix.ofColumns(List.of(DoubleBuffer.allocate(4), FloatBuffer.allocate(3))),
        "column 1 has 3");
    assertRefused(() -> Matrix.ofColumns(List.of(ByteBuffer.allocate(4))), "column 0 is neither");
    Matrix bad = Matrix.dense(DoubleBuffer.wrap(new double[] {1, 2, 3, Double.NaN}), 2, 2);
    assertRefused(() -> Problem.leastSquares(bad, new double[2]).fit(), "row 1, column 1");
  }

  /** Windows does not let a mapped file shrink. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFileThatIsCutShortFailsTheFit(@TempDir Path folder) throws IOException {
    int rows = 40_000;
    try (FileChannel file =
        FileChannel.open(
            folder.resolve("rows"),
            StandardOpenOption.CREATE,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE)) {
      DoubleBuffer cells =
          file.map(FileChannel.MapMode.READ_WRITE, 0, 8L * 16 * rows)
              .order(ByteOrder.nativeOrder())
              .asDoubleBuffer();
      cells.put(0, new SplittableRandom(1).doubles(16L * rows).toArray());
      Problem problem =
          Problem.leastSquares(
              Matrix.dense(cells, rows, 16), new SplittableRandom(2).doubles(rows).toArray());
      assertThat(problem.fit().result().status()).isEqualTo(Status.CONVERGED);
      file.truncate(file.size() / 2);
      assertThatThrownBy(problem::fit)
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContaining("cut short");
    }
  }
}
