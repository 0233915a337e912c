package dev.dashpot.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FallbackTest {
  /** Prints the kernel and the reason. */
  static final class Report {
    public static void main(String[] arguments) {
      System.out.println(Kernels.name() + ": " + Kernels.whyScalar().orElse(""));
    }

    private Report() {}
  }

  @ParameterizedTest
  @CsvSource({
    "-XX:TieredStopAtLevel=1, C2 compiler is off",
    "-Xint, C2 compiler is off",
    "-XX:-UseFMA, fused multiply-add",
    "-Ddashpot.kernel=avx, avx is not scalar"
  })
  void whereVectorsWouldBeSlowTheScalarKernelSaysWhy(String flag, String reason) throws Exception {
    assertThat(ChildJvm.linesOf(Report.class, flag))
        .singleElement()
        .asString()
        .startsWith("scalar: ")
        .contains(reason);
  }
}
