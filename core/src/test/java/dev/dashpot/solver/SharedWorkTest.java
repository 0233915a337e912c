package dev.dashpot.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.algebra.Vectors;
import dev.dashpot.linear.Problem;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.threads.MergeTree;
import dev.dashpot.threads.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Long vectors and partial results, which threads share. */
class SharedWorkTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 7, 32_767, 32_768, 100_001, 262_144, 300_007})
  void slicesCoverEachCellOnce(int length) {
    // Whole numbers, so that every order of adding is exact.
    double[] x = new SplittableRandom(1).ints(length, -99, 99).asDoubleStream().toArray();
    double[] y = new SplittableRandom(2).ints(length, -99, 99).asDoubleStream().toArray();
    double[] out = new double[length];
    Vectors vectors = new Vectors(new Workers(3, Workers.DAEMONS));
    double dot = vectors.addScaledAndDot(y, 2, x, out, x);
    assertThat(out)
        .isEqualTo(IntStream.range(0, length).mapToDouble(i -> y[i] + 2 * x[i]).toArray());
    assertThat(dot).isEqualTo(IntStream.range(0, length).mapToDouble(i -> out[i] * x[i]).sum());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 64})
  void aTreeMergesInOneOrderWhateverFinishesFirst(int leaves) {
    MergeTree tree = new MergeTree(leaves, 1);
    List<Integer> order = new ArrayList<>(IntStream.range(0, leaves).boxed().toList());
    for (int round = 0; round < 20; round++) {
      Collections.shuffle(order, new Random(round));
      tree.reset();
      for (int leaf : order) {
        double[] result = tree.take(leaf % 3);
        result[0] = leaf;
        tree.complete(leaf, leaf % 3, result, SharedWorkTest::lopsided);
      }
      double root = (leaves == 1 ? tree.half(0) : lopsided(tree.half(0), tree.half(1)))[0];
      assertThat(root).isEqualTo(pairwise(0, leaves));
    }
  }

  /** Neither commutative nor associative. */
  private static double[] lopsided(double[] first, double[] second) {
    first[0] = 3 * first[0] * first[0] % 1009 + second[0];
    return first;
  }

  private static double pairwise(int from, int count) {
    if (count == 1) {
      return from;
    }
    double[] first = {pairwise(from, count / 2)};
    return lopsided(first, new double[] {pairwise(from + count / 2, count / 2)})[0];
  }

  @Test
  void oneThreadNeedsNoMoreArraysThanTheTreeIsDeep() {
    MergeTree tree = new MergeTree(256, 1);
    Set<double[]> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int task = 0; task < 3 * 256; task++) {
      if (task % 256 == 0) {
        tree.reset();
      }
      double[] result = tree.take(0);
      seen.add(result);
      tree.complete(task % 256, 0, result, SharedWorkTest::lopsided);
    }
    assertThat(seen).hasSizeLessThanOrEqualTo(9);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "NESTEROV", "RESTART"})
  void aWideFitHasTheSameBitsOnAnyThreads(Method method) {
    int rows = 20_000;
    int columns = 40_000;
    int entries = 50;
    SplittableRandom random = new SplittableRandom(3);
    int[] starts = IntStream.rangeClosed(0, rows).map(row -> row * entries).toArray();
    int band = columns / entries;
    int[] indices =
        IntStream.range(0, rows * entries)
            .map(k -> k % entries * band + random.nextInt(band))
            .toArray();
    Matrix x =
        Matrix.csr(starts, indices, random.doubles(indices.length, -1, 1).toArray(), columns);
    Problem problem =
        Problem.logistic(x, random.ints(rows, 0, 2).asDoubleStream().toArray()).withL2(1e-2);
    Solver solver = Solver.create().withMethod(method).withMaxPasses(200);
    Result one = problem.withThreads(1).fit(solver).result();
    assertThat(one.status()).isEqualTo(Status.CONVERGED);
    assertThat(problem.withThreads(5).fit(solver).result().point()).isEqualTo(one.point());
  }
}
