package dev.dashpot.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.solver.Status;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Word counts of documents, a few of them very long, with too many words to factor. */
class StiffRowsTest {
  private static final int CLASSES = 8;
  private static final int WORDS = 1500;
  private static final double L2 = 1e-3;

  private static Problem documents(int rows, double usualLength) {
    SplittableRandom random = new SplittableRandom(1);
    int[][] indices = new int[rows][];
    double[][] values = new double[rows][];
    double[] y = new double[rows];
    for (int i = 0; i < rows; i++) {
      TreeMap<Integer, Double> counts = new TreeMap<>();
      y[i] = i % CLASSES;
      for (double left = usualLength * StrictMath.exp(1.5 * random.nextGaussian());
          left > 0;
          left--) {
        int topic = random.nextInt(10) == 0 ? 100 * (i % CLASSES) : 0;
        int word = (topic + (int) StrictMath.pow(WORDS, random.nextDouble())) % WORDS;
        // Words come in bursts.
        counts.merge(word, Math.floor(StrictMath.pow(1 - random.nextDouble(), -0.7)), Double::sum);
      }
      indices[i] = counts.keySet().stream().mapToInt(word -> word).toArray();
      values[i] = counts.values().stream().mapToDouble(count -> count).toArray();
    }
    return new Example(Loss.MULTINOMIAL, WORDS, indices, values, y).problem(Form.SPARSE);
  }

  /**
   * By strong convexity the gap is about ‖g‖²/(2·l2) at most. The data are too wide for the oracle.
   */
  private static Fit assertSolves(Problem problem) {
    Fit fit = problem.withL2(L2).fit();
    assertThat(fit.result().status()).isEqualTo(Status.CONVERGED);
    assertThat(fit.result().mass()).contains("stiffest rows");
    double[] gradient = new double[CLASSES * (WORDS + 1)];
    double value = problem.withL2(L2).objective().evaluate(fit.result().point(), gradient);
    assertThat(Arrays.stream(gradient).map(g -> g * g).sum() / (2 * L2)).isLessThan(1e-9 * value);
    return fit;
  }

  @Test
  void eachClassFollowsItsOwnRowsAndTheClassesSumToZero() {
    Fit fit = assertSolves(documents(1000, 30));
    assertThat(fit.result().passes()).as("one list for all classes takes 1,100").isLessThan(700);
    double[] point = fit.result().point();
    for (int j : new int[] {1, 101, WORDS}) {
      assertThat(IntStream.range(0, CLASSES).mapToDouble(k -> point[k * (WORDS + 1) + j]).sum())
          .isCloseTo(0, within(1e-11));
    }
  }

  @Test
  void manyShortRowsShareOneListAmongTheClasses() {
    assertSolves(documents(4000, 1.5));
  }
}
