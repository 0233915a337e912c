package dev.dashpot.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dashpot.matrix.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CondenserTest {
  private static final int ROWS = 700;
  private static final int COLUMNS = 5;

  private final Random random = new Random(1);
  private final double[] cells = new double[ROWS * COLUMNS];
  private final double[] y = new double[ROWS];
  private final double[] weights = new double[ROWS];

  /** The columns are plain, far from 0, constant, and two that differ in the seventh digit. */
  CondenserTest() {
    for (int i = 0; i < ROWS; i++) {
      double shared = random.nextGaussian();
      double slight = random.nextGaussian();
      double[] row = {
        random.nextGaussian(), 1e5 + random.nextGaussian(), 0.1, shared, shared + 1e-7 * slight
      };
      System.arraycopy(row, 0, cells, i * COLUMNS, COLUMNS);
      y[i] = row[0] - row[1] + slight + random.nextGaussian();
      weights[i] = i % 7 == 0 ? 0 : random.nextDouble();
    }
  }

  private Shard shard(int from, int to) {
    double[] own = Arrays.copyOfRange(cells, from * COLUMNS, to * COLUMNS);
    return Shard.of(
        Matrix.dense(own, to - from, COLUMNS),
        Arrays.copyOfRange(y, from, to),
        Arrays.copyOfRange(weights, from, to),
        null);
  }

  @Test
  void mergedPartsHaveTheMinimumOfAllRows() {
    Condenser condenser = Condenser.of(COLUMNS);
    Shard few =
        condenser.rows(
            Stream.of(shard(0, 0), shard(0, 1), shard(1, 400), shard(400, 400), shard(400, ROWS))
                .map(condenser::over)
                .reduce(condenser::merge)
                .orElseThrow());
    assertThat(few.rows.labels).hasSize(2 * (COLUMNS + 1));
    Problem condensed = Problem.distributed(Loss.SQUARED, COLUMNS, sweep -> sweep.over(few));
    Problem whole =
        Problem.leastSquares(Matrix.dense(cells, ROWS, COLUMNS), y).withWeights(weights);
    for (UnaryOperator<Problem> settings :
        List.<UnaryOperator<Problem>>of(
            problem -> problem,
            problem -> problem.withStandardization(true).withL1(0.1).withL2(0.1),
            problem -> problem.withIntercept(false).withL2(1))) {
      assertThat(settings.apply(condensed).fit().result().objective())
          .isCloseTo(settings.apply(whole).fit().result().objective(), withinPercentage(1e-6));
    }
    assertThat(condensed.fit().model().coefficients()[2]).isZero();
  }

  @Test
  void whatItCannotCondenseIsRefused() {
    Shard offset = Shard.of(Matrix.dense(cells, ROWS, COLUMNS), y, null, y);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Condenser.of(COLUMNS).over(offset))
        .withMessageContaining("offsets");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Condenser.of(2).over(shard(0, 3)))
        .withMessageContaining("5 columns, not 2");
  }
}
