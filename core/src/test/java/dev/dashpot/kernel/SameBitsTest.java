package dev.dashpot.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Platform;
import dev.dashpot.linear.Problem;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fit gives the same bits on every kernel, and whenever its loops change form. */
class SameBitsTest {
  /**
   * Prints a digest of each fit. With {@code -Dswitch=true}, each warms up after its first step.
   */
  static final class Fits {
    public static void main(String[] arguments) {
      digests(Boolean.getBoolean("switch")).forEach(System.out::println);
    }

    static List<String> digests(boolean switches) {
      Solver solver =
          Solver.create()
              .withMaxPasses(12)
              .withListener(
                  step -> {
                    if (switches && step.index() == 1) {
                      Platform.warmUp(() -> {});
                    }
                    return true;
                  });
      List<String> digests = new ArrayList<>();
      for (Loss loss : Loss.values()) {
        // The widest is large enough for loads to follow its cache lines.
        for (int[] shape : new int[][] {{203, 5}, {203, 29}, {1003, 133}}) {
          for (Problem problem : problems(loss, shape[0], shape[1])) {
            Solver own =
                digests.size() % 2 == 0
                    ? solver
                    : solver.withMethod(Method.NESTEROV).withLipschitz(1e3).withMu(1);
            Result result = problem.fit(own).result();
            digests.add(
                "%s %s %x %s"
                    .formatted(
                        loss,
                        Arrays.toString(shape),
                        Arrays.hashCode(result.point()),
                        Double.toHexString(result.objective())));
          }
        }
      }
      return digests;
    }

    private static List<Problem> problems(Loss loss, int rows, int columns) {
      SplittableRandom random = new SplittableRandom(columns);
      double[] cells = random.doubles((long) rows * columns, -1, 1).toArray();
      double[] y = random.ints(rows, 0, loss == Loss.LOGISTIC ? 2 : 5).asDoubleStream().toArray();
      double[] weights = random.doubles(rows).toArray();
      int[] starts = IntStream.rangeClosed(0, rows).map(row -> 2 * row).toArray();
      int[] indices =
          IntStream.range(0, 2 * rows).map(k -> k / 2 % (columns - 1) + k % 2).toArray();
      Problem dense = Problem.of(loss, Matrix.dense(cells, rows, columns), y).withL2(1e-3);
      return List.of(
          dense,
          dense.withWeights(weights),
          dense.withL1(1e-3),
          Problem.of(loss, Matrix.dense(Draws.narrow(cells), rows, columns), y).withL2(1e-3),
          Problem.of(loss, Matrix.csr(starts, indices, Arrays.copyOf(cells, 2 * rows), columns), y)
              .withL2(1e-3));
    }

    private Fits() {}
  }

  private static final List<String> HERE = Fits.digests(/* switches= */ false);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Ddashpot.kernel=scalar",
        "-Ddashpot.kernel=simd-128",
        "-Ddashpot.kernel=simd-256",
        "-Ddashpot.kernel=simd-512",
        "-Dswitch=true"
      })
  void everyKernelGivesTheSameBits(String flag) throws Exception {
    assertThat(ChildJvm.linesOf(Fits.class, flag)).hasSize(45).isEqualTo(HERE);
  }
}
