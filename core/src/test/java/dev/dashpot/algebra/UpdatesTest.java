package dev.dashpot.algebra;

import static dev.dashpot.kernel.Kernels.KERNEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.threads.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UpdatesTest {
  private static double[][] products(int size, SplittableRandom random) {
    double[][] columns = new double[size][];
    Arrays.setAll(columns, j -> random.doubles(2L * size, -1, 1).toArray());
    return Arrays.stream(columns)
        .map(a -> Arrays.stream(columns).mapToDouble(b -> KERNEL.dot(a, b)).toArray())
        .toArray(double[][]::new);
  }

  @Test
  void aFactorFollowsRowsThatComeAndGo() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] matrix = products(200, random);
    UpdatedCholesky factor = new UpdatedCholesky(new Workers(3, Workers.DAEMONS));
    List<Integer> members = new ArrayList<>();
    for (int next = 0; next < 170; ) {
      double[][] added = new double[random.nextInt(1, 30)][];
      for (int a = 0; a < added.length; a++) {
        double[] whole = matrix[next];
        members.add(next++);
        added[a] =
            Arrays.copyOf(
                members.stream().mapToDouble(j -> whole[j]).toArray(),
                Kernel.pitch(members.size()));
      }
      factor.append(added);
      int removed = random.nextInt(members.size());
      factor.remove(removed);
      members.remove(removed);
      double[] x = random.doubles(members.size()).toArray();
      double[] image =
          members.stream()
              .mapToDouble(
                  i -> KERNEL.dot(members.stream().mapToDouble(j -> matrix[i][j]).toArray(), x))
              .toArray();
      factor.forward(image, 0);
      factor.backward(image);
      assertThat(image).containsExactly(x, within(1e-11));
    }
  }

  @Test
  void eachEigenvectorIsOnlyStretched() {
    double[][] matrix = products(17, new SplittableRandom(2));
    Eigensystem found =
        Eigensystem.of(Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new));
    for (int e = 0; e < 17; e++) {
      for (int i = 0; i < 17; i++) {
        assertThat(KERNEL.dot(matrix[i], found.vectors()[e]))
            .isCloseTo(found.values()[e] * found.vectors()[e][i], within(1e-12));
        assertThat(KERNEL.dot(found.vectors()[i], found.vectors()[e]))
            .isCloseTo(i == e ? 1 : 0, within(1e-13));
      }
    }
  }

  @Test
  void theGreatestScoresAreThoseOfAStableSort() {
    SplittableRandom random = new SplittableRandom(3);
    for (int length = 0; length < 200; length++) {
      double[] scores = random.ints(length, 0, 12).asDoubleStream().toArray();
      int count = random.nextInt(length + 3);
      assertThat(Ranks.greatest(scores, count))
          .isEqualTo(
              IntStream.range(0, length)
                  .boxed()
                  .sorted(Comparator.comparingDouble(i -> -scores[i]))
                  .limit(count)
                  .mapToInt(i -> i)
                  .sorted()
                  .toArray());
    }
  }
}
