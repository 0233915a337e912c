package dev.dashpot.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dashpot.bench.run.Case;
import dev.dashpot.bench.run.Cell;
import dev.dashpot.bench.run.Forks;
import dev.dashpot.bench.run.Harness;
import dev.dashpot.bench.run.Plan;
import dev.dashpot.bench.run.Shell;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BaselineTest {
  private static final String STEPPER = "core/src/main/java/dev/dashpot/solver/Stepper.java";

  /** A comparison of today's core with itself could never find a change. */
  @Test
  void theOtherForksRunTheCommitsCore(@TempDir Path checkout, @TempDir Path scratch)
      throws IOException {
    Path root = Path.of("..");
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).map(root::relativize).toList()) {
        if (file.startsWith("core/src/main") || file.toString().matches("(\\w+.){0,2}pom.xml")) {
          Files.createDirectories(checkout.resolve(file).getParent());
          Files.copy(root.resolve(file), checkout.resolve(file));
        }
      }
    }
    String source = Files.readString(checkout.resolve(STEPPER));
    Files.writeString(
        checkout.resolve(STEPPER),
        source.replace("Lipschitz constant\", lipschitz", "old constant\", -lipschitz"));
    Shell.run(checkout, "git", "init");
    Shell.run(checkout, "git", "add", ".");
    Shell.run(
        checkout,
        "git",
        "-c",
        "user.name=a",
        "-c",
        "user.email=a@example.org",
        "-c",
        "commit.gpgsign=false",
        "commit",
        "-m",
        "Old");

    Baseline baseline =
        new Baseline("HEAD", checkout, scratch, new PrintWriter(new StringWriter()));
    Cell refused = new Cell("a", "b", new Case("UpdateBenchmark", Map.of("sweeps", "fused")));
    Harness harness =
        new Harness(
            new Plan(Plan.Effort.SMOKE, 1, Map.of(), List.of()),
            new PrintStream(OutputStream.nullOutputStream()));
    assertThatThrownBy(() -> baseline.compare(List.of(refused), 3, harness))
        .hasMessageContaining("the old constant is -100");
    assertThat(new Forks(refused).add(harness)).matches("[\\d.]+ .?s");
  }
}
