package dev.dashpot.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

@OnEveryKernel
class KernelsTest {
  @Test
  void theScalarKernelAloneComesWithAReason() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      assertThat(Kernels.whyScalar().orElseThrow()).contains("--add-modules jdk.incubator.vector");
    } else if (Kernels.name().equals("scalar")) {
      assertThat(Kernels.whyScalar().orElseThrow()).contains("-Ddashpot.kernel=scalar");
    } else {
      assertThat(Kernels.whyScalar()).isEmpty();
    }
  }
}
