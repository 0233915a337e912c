package dev.dashpot.bench.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StacksTest {
  @Test
  void samplesGoToOurInnermostClassOrToTheJvm() {
    Stacks stacks = new Stacks();
    stacks.add("Thread.run;dev/dashpot/linear/A.go;dev/dashpot/kernel/B$C.dot;jdk/Vector.fma", 5);
    stacks.add("thread_native_entry;CompileBroker::compiler_thread_loop;C2Compiler::compile", 3);
    assertThat(stacks.byClass().values()).containsExactly(5L, 3L);
    assertThat(stacks.byClass()).containsEntry("kernel.B", 5L);
  }

  @Test
  void aTitleStaysTextEvenWithoutSamples(@TempDir Path folder) throws IOException {
    new Stacks().writeFlameGraph("A.<init>", folder.resolve("page"));
    assertThat(folder.resolve("page")).content().contains("A.&lt;init").doesNotContain("<init");
  }
}
