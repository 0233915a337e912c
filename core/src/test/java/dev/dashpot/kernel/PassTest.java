package dev.dashpot.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Model;
import dev.dashpot.linear.Problem;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.Objective;
import dev.dashpot.storage.DenseStorage;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole fused pass, on each kind of storage. */
@OnEveryKernel
class PassTest {
  private static final double L2 = 0.125;

  /** Cells are floats and a third are 0, so every storage holds the same matrix. */
  private static final class Data {
    final Loss loss;
    final int rows;
    final int width;
    final double[] x;
    final double[] y;
    final double[] point;

    Data(Loss loss, int rows, int width) {
      this.loss = loss;
      this.rows = rows;
      this.width = width;
      Draws draws = new Draws(1000L * rows + width);
      x = new double[rows * width];
      Arrays.setAll(x, i -> draws.below(3) == 0 ? 0 : (float) draws.next());
      y = new double[rows];
      Arrays.setAll(y, i -> loss == Loss.SQUARED ? draws.next() : i < 2 ? i : draws.below(2));
      point = draws.doubles(width + 1);
    }

    List<Matrix> storages() {
      int third = rows / 3;
      int half = rows / 2;
      return List.of(
          dense(0, rows, false),
          dense(0, rows, true),
          sparse(0, rows, false),
          sparse(0, rows, true),
          Matrix.stack(
              List.of(
                  dense(0, third, true), sparse(third, half, false), dense(half, rows, false))));
    }

    Matrix dense(int from, int to, boolean floats) {
      double[] cells = Arrays.copyOfRange(x, from * width, to * width);
      return floats
          ? Matrix.dense(Draws.narrow(cells), to - from, width)
          : Matrix.dense(cells, to - from, width);
    }

    Matrix sparse(int from, int to, boolean floats) {
      int[] starts = new int[to - from + 1];
      int[] columns = new int[x.length];
      double[] values = new double[x.length];
      int entries = 0;
      for (int i = from; i < to; starts[++i - from] = entries) {
        for (int j = 0; j < width; j++) {
          if (x[i * width + j] != 0) {
            columns[entries] = j;
            values[entries++] = x[i * width + j];
          }
        }
      }
      columns = Arrays.copyOf(columns, entries);
      values = Arrays.copyOf(values, entries);
      return floats
          ? Matrix.csr(starts, columns, Draws.narrow(values), width)
          : Matrix.csr(starts, columns, values, width);
    }

    Objective objective(Matrix matrix, int threads) {
      return Problem.of(loss, matrix, y).withL2(L2).withThreads(threads).objective();
    }

    /** Returns the gradient, followed by the value. */
    double[] evaluate(Matrix matrix, int threads) {
      double[] gradient = new double[width + 1];
      Arrays.fill(gradient, Double.NaN);
      double value = objective(matrix, threads).evaluate(point, gradient);
      double[] both = Arrays.copyOf(gradient, width + 2);
      both[width + 1] = value;
      return both;
    }

    double[] exact() {
      BigDecimal[] sums = new BigDecimal[width + 2];
      Arrays.fill(sums, BigDecimal.ZERO);
      BigDecimal[] w = Arrays.stream(point).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
      BigDecimal[] row = new BigDecimal[width + 1];
      for (int i = 0; i < rows; i++) {
        BigDecimal margin = BigDecimal.ZERO;
        for (int j = 0; j <= width; j++) {
          row[j] = j < width ? new BigDecimal(x[i * width + j]) : BigDecimal.ONE;
          margin = margin.add(row[j].multiply(w[j]));
        }
        BigDecimal residual = margin.subtract(new BigDecimal(y[i]));
        BigDecimal[] valueAndSlope =
            loss == Loss.SQUARED
                ? new BigDecimal[] {residual.pow(2).multiply(new BigDecimal("0.5")), residual}
                : Exact.logistic(margin, y[i] == 1);
        for (int j = 0; j <= width; j++) {
          sums[j] = sums[j].add(valueAndSlope[1].multiply(row[j]));
        }
        sums[width + 1] = sums[width + 1].add(valueAndSlope[0]);
      }
      double[] both = Arrays.stream(sums).mapToDouble(sum -> sum.doubleValue() / rows).toArray();
      for (int j = 0; j < width; j++) {
        both[j] += L2 * point[j];
        both[width + 1] += L2 / 2 * point[j] * point[j];
      }
      return both;
    }

    void checkEveryStorage() {
      double[] exact = exact();
      List<Matrix> storages = storages();
      for (int kind = 0; kind < storages.size(); kind++) {
        assertThat(evaluate(storages.get(kind), 1))
            .as("%d × %d in storage %d", rows, width, kind)
            .containsExactly(exact, within(2e-14 * (1 + exact[width + 1])));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SQUARED", "LOGISTIC"})
  void everyWidthAgreesWithTheOracle(Loss loss) {
    for (int width = 1; width <= 67; width++) {
      new Data(loss, 2 + width * 5 % 18, width).checkEveryStorage();
    }
    new Data(loss, 11, 1031).checkEveryStorage();
  }

  @ParameterizedTest
  @EnumSource(names = {"SQUARED", "LOGISTIC"})
  void awkwardRowCountsAgreeWithTheOracle(Loss loss) {
    for (int rows : new int[] {2, 3, 31, 32, 33, 63, 64, 65, 255, 257, 1025}) {
      new Data(loss, rows, 1 + rows % 11).checkEveryStorage();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SQUARED", "LOGISTIC"})
  void theGradientAgreesWithFiniteDifferences(Loss loss) {
    Data data = new Data(loss, 37, 11);
    Objective f = data.objective(data.dense(0, 37, false), 1);
    double[] gradient = new double[12];
    f.evaluate(data.point, gradient);
    for (int j = 0; j < gradient.length; j++) {
      double[] moved = data.point.clone();
      moved[j] += 1e-5;
      double above = f.evaluate(moved, new double[12]);
      moved[j] -= 2e-5;
      double below = f.evaluate(moved, new double[12]);
      assertThat(gradient[j]).isCloseTo((above - below) / 2e-5, within(1e-8));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SQUARED", "LOGISTIC"})
  void manyChunksGiveTheSameBitsOnAnyThreads(Loss loss) {
    Data data = new Data(loss, 9001, 13);
    double[] sparse = data.evaluate(data.sparse(0, 9001, false), 1);
    for (Matrix matrix : data.storages()) {
      double[] serial = data.evaluate(matrix, 1);
      assertThat(serial).containsExactly(sparse, within(1e-12));
      for (int threads : new int[] {2, 3, 8}) {
        assertThat(data.evaluate(matrix, threads)).isEqualTo(serial);
      }
    }
  }

  /** A matrix this large is read by cache lines, up to the last rows of its array. */
  @ParameterizedTest
  @ValueSource(ints = {9, 33, 40, 67, 131, 4099})
  void aLargeMatrixAgreesWithItsSparseForm(int width) {
    int rows = DenseStorage.LARGE / width + 5;
    Data data = new Data(Loss.SQUARED, rows, width);
    double[] sparse = data.evaluate(data.sparse(0, rows, false), 1);
    for (Matrix matrix : data.storages()) {
      assertThat(data.evaluate(matrix, 2))
          .containsExactly(sparse, within(1e-12 * (1 + sparse[width + 1])));
    }
  }

  @Test
  void aPredictionDoesNotDependOnWhereItsRowLies() {
    int width = 67;
    int rows = DenseStorage.LARGE / width + 5;
    Draws draws = new Draws(4);
    double[] row = draws.doubles(width);
    double[] cells = new double[rows * width];
    Arrays.setAll(cells, cell -> row[cell % width]);
    Model model =
        Model.of(Loss.SQUARED, new double[][] {draws.doubles(width)}, new double[1], new double[0]);
    assertThat(model.margins(Matrix.dense(cells, rows, width)))
        .containsOnly(model.margins(Matrix.dense(row, 1, width)));
  }

  /** Each row doubles the running product, which overflows unless it is emptied in time. */
  @Test
  void manyRowsAtAMarginOfZeroDoNotOverflow() {
    Data data = new Data(Loss.LOGISTIC, 20_011, 1);
    Arrays.fill(data.point, 0);
    assertThat(data.evaluate(data.dense(0, 20_011, false), 1)[2])
        .isCloseTo(Math.log(2), within(1e-14));
  }
}
