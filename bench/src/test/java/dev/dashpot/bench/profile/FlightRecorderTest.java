package dev.dashpot.bench.profile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.cli.console.Commands;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlightRecorderTest {
  @Test
  void standsInForAsyncProfiler(@TempDir Path folder) {
    StringWriter text = new StringWriter();
    PrintWriter both = new PrintWriter(text);
    ProfileCommand command = new ProfileCommand(unused -> new Sampler.FlightRecorder());

    int code =
        Commands.run(
            command,
            both,
            both,
            "--rows=2000",
            "--columns=16",
            "--seconds=0.5",
            "--output=" + folder);

    assertThat(code).as(text::toString).isZero();
    assertThat(text.toString())
        .contains("of JFR")
        .containsPattern("(?m)^(kernel|linear|solver)\\.\\w+ +\\d+%");
    assertThat(folder.resolve("flame-graph.html")).content().contains("<canvas", "dev/dashpot/");
  }
}
