package dev.dashpot.bench.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class StacksTest {
  @Test
  void samplesGoToOurInnermostClassOrToTheJvm() {
    Stacks stacks = new Stacks();
    stacks.add("Thread.run;dev/dashpot/linear/A.go;dev/dashpot/kernel/B$C.dot;jdk/Vector.fma", 5);
    stacks.add("thread_native_entry;CompileBroker::compiler_thread_loop;C2Compiler::compile", 2);
    stacks.add("thread_native_entry;G1ConcurrentMarkThread::run_service", 1);

    assertThat(stacks.byClass()).extracting(Map.Entry::getValue).containsExactly(5L, 3L);
    assertThat(stacks.byClass().get(0).getKey()).isEqualTo("kernel.B");
    assertThat(stacks.compilingShare()).isEqualTo(0.25);
  }
}
