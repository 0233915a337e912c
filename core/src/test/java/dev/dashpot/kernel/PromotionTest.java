package dev.dashpot.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.linear.Platform;
import dev.dashpot.linear.Problem;
import dev.dashpot.matrix.Matrix;
import org.junit.jupiter.api.Test;

/** When loops move from plain to vector code, and when they do not. */
class PromotionTest {
  /** Sweeps so many cells, and prints what has become of the loops once their thread has ended. */
  static final class Job {
    public static void main(String[] arguments) throws InterruptedException {
      double[] cells = new double[1000];

      for (long left = Long.getLong("cells"); left > 0; left -= cells.length) {
        cells[0] = Kernels.KERNEL.dot(cells, cells);
      }
      Thread.sleep(800);
      cells[0] = Kernels.KERNEL.dot(cells, cells);
      for (Thread thread : Thread.getAllStackTraces().keySet()) {
        if (thread.getName().startsWith("dashpot")) {
          thread.join();
        }
      }
      Problem.logistic(Matrix.dense(new double[] {1, 2, 3, 4}, 4, 1), new double[] {0, 1, 0, 1})
          .fit();
      long promoted = Promoter.ONLY.tiers().stream().filter(tier -> tier.promoted).count();
      System.out.println(
          promoted + " " + Platform.kernel() + " " + Platform.whyScalar().orElse(""));
    }

    private Job() {}
  }

  @Test
  void aSmallJobLoadsNoVectorClassAndStillNamesItsKernel() throws Exception {
    assertThat(ChildJvm.linesOf(Job.class, "-Dcells=1000000", "-verbose:class"))
        .anyMatch(line -> line.contains("PlainKernel"))
        .anyMatch(line -> line.matches("0 simd-(128|256|512) "))
        .noneMatch(line -> line.contains("jdk.incubator.vector"));
  }

  @Test
  void aLoopThatHasWorkedIsPromotedAndNoOther() throws Exception {
    assertThat(ChildJvm.linesOf(Job.class, "-Dcells=300000000"))
        .singleElement()
        .asString()
        .startsWith("1 simd-");
  }

  @Test
  void whereVectorsStayBoxedItStaysPlainAndSaysWhy() throws Exception {
    String unlock = "-XX:+UnlockExperimentalVMOptions";
    assertThat(ChildJvm.linesOf(Job.class, "-Dcells=300000000", unlock, "-XX:-EnableVectorSupport"))
        .singleElement()
        .asString()
        .startsWith("0 scalar ")
        .contains("boxed");
  }
}
