package dev.dashpot.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Model;
import dev.dashpot.linear.Pass;
import dev.dashpot.linear.Problem;
import dev.dashpot.linear.Shard;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Stepper;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Vector code allocates until it is compiled, so the count is taken on the scalar kernel, with no
 * escape analysis to flatter it. The benchmarks measure the compiled vector code.
 */
class AllocationTest {
  private static final int SETTLED = 25;
  private static final int COUNTED = 10;

  /** Even an array of one byte for each row, or for each column, would take this many. */
  private static final long FEWEST_CELLS = 3000;

  /** Prints the bytes of a pipeline's calls, and then an iteration's for each method and shape. */
  static final class Count {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    public static void main(String[] arguments) {
      System.out.println(pipelineBytes());
      for (Method method : Method.values()) {
        if (method != Method.AUTO) {
          System.out.println(bytes(method, 3000, 20) + " " + method + ", tall");
          System.out.println(bytes(method, 100, 3000) + " " + method + ", wide");
        }
      }
    }

    /** A batch is refilled and cut short, so the first round sizes every buffer. */
    private static long pipelineBytes() {
      Stepper stepper = Stepper.of(Method.NESTEROV_CONVEX, 100, 0);
      double[][] arrays = new double[4][62];
      double[] cells = new Draws(1).doubles(256 * 61);
      double[] labels = new double[256];
      double[] out = new double[256];
      double[] row = Arrays.copyOf(cells, 61);
      int[] indices = IntStream.range(0, 61).toArray();
      Shard sparse =
          Shard.of(
              Matrix.csr(new int[] {0, 61}, indices, row, 61),
              new double[1],
              new double[] {2},
              new double[1]);
      Pass pass = Pass.logistic(61).withL2(0.1);
      Model model =
          Model.of(Loss.LOGISTIC, new double[][] {row}, new double[1], new double[] {0, 1});
      long before = 0;
      for (int round = 0; round < 3; round++) {
        before = THREADS.getCurrentThreadAllocatedBytes();
        stepper.step(1, arrays[0], arrays[1], arrays[2], arrays[3]);
        pass.step(cells, labels, round, 256 - 3 * round, stepper, 1, arrays[0], arrays[1]);
        pass.step(sparse, 0, 1, stepper, 1, arrays[0], arrays[1]);
        model.margins(cells, 0, 256, out);
        model.toProbabilities(out, 256);
        out[0] = model.margin(row) + model.margin(indices, row);
      }
      return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    private static long bytes(Method method, int rows, int columns) {
      Draws draws = new Draws(1);
      double[] cells = draws.doubles(rows * columns);
      Arrays.setAll(cells, k -> cells[k] / (1 + k % columns * (k % columns)));
      double[] y = Arrays.stream(draws.doubles(rows)).map(Math::signum).toArray();
      long[] totals = new long[SETTLED + COUNTED + 1];
      Solver solver =
          Solver.create()
              .withMethod(method)
              .withMass(MassKind.IDENTITY)
              .withTolerance(0)
              .withListener(
                  step -> {
                    totals[step.index()] = THREADS.getCurrentThreadAllocatedBytes();
                    return step.index() < SETTLED + COUNTED;
                  });
      Problem.logistic(Matrix.dense(cells, rows, columns), y)
          .withL2(1e-8)
          .withThreads(1)
          .fit(solver);
      // The median, for one iteration may build the mass of a proof.
      long[] each = new long[COUNTED];
      Arrays.setAll(each, k -> totals[SETTLED + k + 1] - totals[SETTLED + k]);
      Arrays.sort(each);
      return each[COUNTED / 2];
    }

    private Count() {}
  }

  @Test
  void anIterationAllocatesNothingOfTheSizeOfARowOrAColumn() throws Exception {
    List<String> lines =
        ChildJvm.linesOf(Count.class, "-Ddashpot.kernel=scalar", "-XX:TieredStopAtLevel=1");
    assertThat(lines).hasSize(2 * Method.values().length - 1).startsWith("0");
    for (String line : lines.subList(1, lines.size())) {
      assertThat(Long.valueOf(line.substring(0, line.indexOf(' '))))
          .as(line)
          .isBetween(1L, FEWEST_CELLS);
    }
  }
}
