package dev.dashpot.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.algebra.Panel;
import dev.dashpot.threads.Workers;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cells are small whole numbers, so every order of summing gives the exact answer. */
@OnEveryKernel
class PanelTest {
  private static final int AT = 8;

  @ParameterizedTest
  @CsvSource({
    "1, 1, 0, 1",
    "3, 128, 0, 1",
    "23, 5, 0, 1",
    "24, 127, 0, 2",
    "25, 2, 0, 1",
    "49, 7, 1, 3",
    "67, 33, 2, 1",
    "193, 3, 0, 3",
    "245, 6, 1, 2",
    "410, 1, 0, 8"
  })
  void theProductIsAddedToTheUpperTriangle(int size, int depth, int skip, int threads) {
    Draws draws = new Draws(size);
    int stride = Panel.stride(size);
    double[] rows = new double[depth * stride];
    Arrays.setAll(rows, i -> draws.below(2001) - 1000);
    double[] matrix = new double[AT + Panel.length(size)];
    Arrays.setAll(matrix, i -> draws.below(100));
    double[] expected = matrix.clone();
    Panel panel = new Panel(size);
    for (int r = 0; r < depth; r++) {
      panel.set(r, rows, r * stride, 1 + r % 3, skip);
    }

    panel.addProduct(depth, -1, skip, matrix, AT, new Workers(threads, Workers.DAEMONS));

    for (int i = 0; i < size; i++) {
      int row = AT + i * stride;
      for (int r = 0; i >= skip * Kernel.STRIP && r < depth; r++) {
        int scale = 1 + r % 3;
        for (int j = i; j < size; j++) {
          expected[row + j] -= scale * scale * rows[r * stride + i] * rows[r * stride + j];
        }
      }
      assertThat(Arrays.copyOfRange(matrix, row + i, row + size))
          .as("row %d", i)
          .isEqualTo(Arrays.copyOfRange(expected, row + i, row + size));
    }
  }
}
