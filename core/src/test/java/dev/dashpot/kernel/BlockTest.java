package dev.dashpot.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.storage.Block;
import dev.dashpot.storage.DenseStorage;
import dev.dashpot.storage.SparseStorage;
import dev.dashpot.storage.Storage;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cells are small whole numbers, so every order of summing gives the exact answer. */
@OnEveryKernel
class BlockTest {
  private static final int ROWS = 23;
  private static final int VECTORS = 3;

  private final Draws draws = new Draws(6);

  private double[] wholes(int length, int padded) {
    return Arrays.copyOf(
        Arrays.stream(draws.doubles(length)).map(v -> Math.rint(50 * v)).toArray(), padded);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 8, 19})
  void chosenRowsAreShiftedBeforeAnythingIsMultiplied(int width) {
    double[] cells = wholes(ROWS * width, ROWS * width);
    int[] starts = new int[ROWS + 1];
    int[] columns = new int[cells.length];
    Arrays.setAll(starts, i -> i * width);
    Arrays.setAll(columns, k -> k % width);
    List<Storage> storages =
        List.of(
            DenseStorage.of(cells, ROWS, width),
            SparseStorage.of(starts, columns, cells, width),
            DenseStorage.of(Draws.narrow(cells), ROWS, width),
            SparseStorage.of(starts, columns, Draws.narrow(cells), width));
    Block block = new Block(width);
    for (int count : new int[] {1, 6, 12}) {
      for (Storage storage : storages) {
        check(block, storage, cells, count, null);
        check(block, storage, cells, count, wholes(width, Kernel.padded(width)));
      }
    }
  }

  /** Takes the even rows, of which the twelfth ends the array. */
  private void check(Block block, Storage storage, double[] cells, int count, double[] shift) {
    int width = storage.columns();
    int padded = Kernel.pitch(width);
    int[] rows = new int[Block.CAPACITY + 1];
    Arrays.setAll(rows, i -> 2 * i);
    double[][] w = new double[VECTORS][];
    double[][] factors = new double[VECTORS][];
    Arrays.setAll(w, k -> wholes(width, padded));
    Arrays.setAll(factors, k -> wholes(Block.CAPACITY, Block.CAPACITY));
    double[] bias = wholes(VECTORS, VECTORS);
    double[][] dots = new double[VECTORS][Block.CAPACITY + Kernel.PADDING];
    double[] sums = new double[VECTORS * padded];

    block.load(storage, rows, count, rows[0], rows[count - 1], shift);
    block.dots(w, bias, dots);
    block.accumulate(factors, VECTORS, sums, 0);

    for (int i = 0; i < count; i++) {
      double[] row = new double[padded];
      block.copyRow(i, row);
      for (int j = 0; j < width; j++) {
        double cell = cells[2 * i * width + j] - (shift == null ? 0 : shift[j]);
        assertThat(row[j] - cell).isZero();
        for (int k = 0; k < VECTORS; k++) {
          dots[k][i] -= cell * w[k][j];
          sums[k * padded + j] -= cell * factors[k][i];
        }
      }
    }
    for (int k = 0; k < VECTORS; k++) {
      double left = bias[k];
      assertThat(Arrays.stream(dots[k], 0, count)).allMatch(dot -> dot == left);
      assertThat(Arrays.stream(sums, k * padded, k * padded + width)).allMatch(sum -> sum == 0);
    }
  }
}
