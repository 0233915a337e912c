package dev.dashpot.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.linear.Problem;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Solver;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ColdAndHotTest {
  private static final int ROUNDS = 60;

  /** Prints the same fits again and again, from the interpreter through to optimised code. */
  static final class Fits {
    public static void main(String[] arguments) {
      for (int round = 0; round < ROUNDS; round++) {
        System.out.println(digits());
      }
    }

    static String digits() {
      Draws draws = new Draws(1);
      Matrix x = Matrix.dense(draws.doubles(999 * 13), 999, 13);
      double[] y = Arrays.stream(draws.doubles(999)).map(Math::signum).toArray();
      double[] weights = Arrays.stream(draws.doubles(999)).map(Math::abs).toArray();
      Problem problem = Problem.logistic(x, y).withL2(1e-3);
      Solver nesterov = Solver.create().withMethod(Method.NESTEROV);
      return Arrays.toString(problem.fit(nesterov).result().point())
          + Arrays.toString(problem.withWeights(weights).fit().result().point());
    }

    private Fits() {}
  }

  /** With -Xbatch a hot method is compiled before the run goes on, however busy the machine. */
  @Test
  void aFitGivesTheSameBitsAtEveryStageOfCompilation() throws Exception {
    String kernel = "-D" + Kernels.PROPERTY + "=" + Kernels.name();
    List<String> rounds = ChildJvm.linesOf(Fits.class, "-Xbatch", kernel);
    assertThat(rounds).hasSize(ROUNDS).containsOnly(Fits.digits());
  }
}
