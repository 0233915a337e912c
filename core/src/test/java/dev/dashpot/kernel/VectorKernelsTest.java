package dev.dashpot.kernel;

import static dev.dashpot.kernel.Kernels.KERNEL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.storage.Block;
import dev.dashpot.storage.DenseStorage;
import dev.dashpot.storage.SparseStorage;
import dev.dashpot.storage.Storage;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@OnEveryKernel
class VectorKernelsTest {
  private final Draws draws = new Draws(4);

  @Test
  void dotOfRanges() {
    for (int length = 0; length <= 67; length++) {
      double[] a = draws.doubles(3 + length);
      double[] b = draws.doubles(5 + length + 9);
      ExactSum exact = new ExactSum(0);
      for (int i = 0; i < length; i++) {
        exact.add(a[3 + i], b[5 + i]);
      }
      exact.check(KERNEL.dot(a, 3, b, 5, length), "length %d", length);
    }
  }

  @Test
  void addScaledWritesOnlyItsRange() {
    for (int length = 0; length <= 67; length++) {
      double[] x = draws.doubles(3 + length);
      double[] before = draws.doubles(5 + length + 9);
      double[] y = before.clone();
      KERNEL.addScaled(0.7, x, 3, y, 5, length);
      for (int i = 0; i < y.length; i++) {
        double added = i >= 5 && i < 5 + length ? x[i - 2] : 0;
        new ExactSum(before[i]).add(0.7, added).check(y[i], "cell %d at length %d", i, length);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void momentumUpdatesVelocityThenPositionThenLookAhead(boolean looks) {
    for (int length = 0; length <= 67; length++) {
      double[] oldQ = draws.doubles(length);
      double[] oldP = draws.doubles(length);
      double[] oldG = draws.doubles(length);
      double[] q = oldQ.clone();
      double[] p = oldP.clone();
      double[] g = oldG.clone();
      double[] ahead = looks ? draws.doubles(length) : null;
      double power = KERNEL.momentum(0.9, 0.3, 0.7, 0.6, q, p, g, ahead, 0, q.length);
      ExactSum exactPower = new ExactSum(0);
      for (int i = 0; i < length; i++) {
        new ExactSum(0).add(0.9, oldP[i]).add(-0.3, g[i]).check(p[i], "p %d of %d", i, length);
        new ExactSum(oldQ[i]).add(0.7, p[i]).check(q[i], "q %d of %d", i, length);
        if (looks) {
          new ExactSum(q[i]).add(0.6, p[i]).check(ahead[i], "ahead %d of %d", i, length);
        }
        exactPower.add(g[i], p[i]);
      }
      exactPower.check(power, "the power at length %d", length);
      assertThat(g).isEqualTo(oldG);
    }
  }

  @Test
  void extremesFoldRowsAndKeepNaN() {
    for (int width = 1; width <= 67; width++) {
      int padded = Kernel.padded(width);
      double[][] rows = {draws.doubles(padded), draws.doubles(padded), draws.doubles(padded)};
      rows[0][draws.below(width)] = 0;
      rows[2][draws.below(width)] = -0.0;
      rows[1][draws.below(width)] = Double.NaN;
      double[] out = new double[3 * width];
      Arrays.fill(out, 0, 2 * width, Double.NEGATIVE_INFINITY);
      Block block = new Block(width);
      for (double[] row : rows) {
        int[] columns = IntStream.range(0, width).toArray();
        Storage storage =
            width % 2 == 0
                ? DenseStorage.of(Arrays.copyOf(row, width), 1, width)
                : SparseStorage.of(new int[] {0, width}, columns, row, width);
        block.load(storage, new int[4], 1, 0, 0, null);
        block.foldExtremes(columns, out);
      }
      for (int j = 0; j < width; j++) {
        double[] column = {rows[0][j], rows[1][j], rows[2][j]};
        assertThat(new double[] {0.0 - out[j], out[width + j] + 0.0, out[2 * width + j]})
            .isEqualTo(
                new double[] {
                  Arrays.stream(column).min().orElseThrow() + 0.0,
                  Arrays.stream(column).max().orElseThrow() + 0.0,
                  (double) Arrays.stream(column).filter(v -> v != 0).count()
                });
      }
    }
  }

  @Test
  void momentsAddWeightedValuesAndSquares() {
    for (int width = 1; width <= 67; width++) {
      int squares = 8 + Kernel.padded(width);
      double[] row = draws.doubles(Kernel.padded(width));
      double[] before = draws.doubles(squares + Kernel.padded(width));
      double[] out = before.clone();
      KERNEL.moments(row, width, 0.375, out, 8);
      for (int j = 0; j < width; j++) {
        new ExactSum(before[8 + j]).add(0.375, row[j]).check(out[8 + j], "sum %d of %d", j, width);
        new ExactSum(before[squares + j])
            .add(new BigDecimal(row[j]).pow(2).multiply(new BigDecimal("0.375")))
            .check(out[squares + j], "squares %d of %d", j, width);
      }
    }
  }
}
