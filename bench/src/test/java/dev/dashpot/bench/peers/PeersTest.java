package dev.dashpot.bench.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.bench.data.Data;
import dev.dashpot.bench.data.Generator;
import dev.dashpot.bench.data.Goal;
import dev.dashpot.bench.data.PlainPass;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Penalty;
import dev.dashpot.solver.Objective;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A race means nothing unless all who run it compute the same thing. */
class PeersTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final int THREADS = 2;

  private static Generator rows(Loss loss) {
    return new Generator(loss, 403, 13);
  }

  private static double[] point(int seed) {
    return new SplittableRandom(seed).doubles(14, -1, 1).toArray();
  }

  private static void assertSame(Objective peer, Data data, double tolerance) {
    double[] expected = new double[14];
    double value = data.problem().objective().evaluate(point(1), expected);
    double[] gradient = new double[14];
    // The second call shows that the first left nothing behind.
    peer.evaluate(point(2), gradient);
    assertThat(peer.evaluate(point(1), gradient)).isCloseTo(value, within(tolerance));
    assertThat(gradient).containsExactly(expected, within(tolerance));
  }

  @ParameterizedTest
  @EnumSource(names = {"SQUARED", "LOGISTIC"})
  void everyPassGivesTheSameValueAndGradient(Loss loss) {
    Data dense = rows(loss).dense(1);
    Data sparse = rows(loss).sparse();
    assertSame(new PlainPass(dense, THREADS), dense, 1e-12);
    assertSame(new PlainPass(sparse, THREADS), sparse, 1e-12);
    assertSame(new Nd4jPass(dense, 1), dense, 1e-12);
    assertSame(dense.floatProblem().objective(), dense, 1e-6);
  }

  @Test
  void openBlasGivesTheGradientOfSquaredLoss() {
    Data data = Data.dense(Loss.SQUARED, 13, rows(Loss.SQUARED).dense(1).values(), new double[403]);
    double[] point = point(1);
    point[13] = 0;
    double[] expected = new double[14];
    new PlainPass(data, 1).evaluate(point, expected);
    double[] product = new double[13];
    OpenBlasProducts products = new OpenBlasProducts(data, point, 1);
    assertThat(products.getAsDouble()).isCloseTo(expected[0], within(1e-12));
    products.sums.get(product);
    assertThat(product).containsExactly(Arrays.copyOf(expected, 13), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 77, 100_003})
  void theBareReadSkipsNothing(int length) {
    int[] indices = new SplittableRandom(1).ints(length, 1, 100).toArray();
    double[] values = Arrays.stream(indices).mapToDouble(index -> 3.0 * index).toArray();
    BareRead read = new BareRead(values, indices, THREADS);
    for (int way = 0; way < BareRead.ways(); way++) {
      read.choose(way);
      assertThat(read.getAsDouble()).isEqualTo(4.0 * Arrays.stream(indices).sum());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SQUARED", "LOGISTIC"})
  void liblinearFindsTheSameModel(Loss loss) {
    assertSameModel(rows(loss).dense(1), new Penalty(0, 0.05));
  }

  @Test
  void liblinearFindsTheSameZeros() {
    assertThat(assertSameModel(rows(Loss.LOGISTIC).dense(1), new Penalty(0.03, 0))).contains(0.0);
  }

  private static double[] assertSameModel(Data data, Penalty penalty) {
    double[] expected = Goal.point(data.problem(penalty).fit().model(), 0);
    Liblinear liblinear = new Liblinear(data, penalty, PATIENCE);
    assertThat(liblinear.arrives()).isTrue();
    assertThat(liblinear.solve().orElseThrow()).containsExactly(expected, within(1e-3));
    assertThat(new Goal(data, penalty).isMetBy(expected)).isTrue();
    expected[13] += 0.01;
    assertThat(new Goal(data, penalty).isMetBy(expected)).isFalse();
    return expected;
  }

  @Test
  void liblinearOutOfTimeHasNotArrived() {
    Liblinear late = new Liblinear(rows(Loss.LOGISTIC).tall(), new Penalty(0, 0.01), Duration.ZERO);
    assertThat(late.arrives()).isFalse();
    assertThat(late.solve()).isEmpty();
  }
}
