package dev.dashpot.bench.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dashpot.cli.console.Commands;
import dev.dashpot.cli.console.ExitCode;
import dev.dashpot.cli.options.ThreadOption;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** Runs the command for real, on tiny problems. */
class ProfileCommandTest {
  private static final String OUR_CLASS = "(?m)^(kernel|linear|solver)\\.\\w+ +[\\d.]+%";

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private ProfileCommand command = new ProfileCommand();

  private int run(String words, String... more) {
    String[] arguments =
        Stream.of(words.split(" "), more, new String[] {"--output=" + folder})
            .flatMap(Stream::of)
            .toArray(String[]::new);
    return Commands.run(command, new PrintWriter(out), new PrintWriter(err), arguments);
  }

  @Test
  void theExampleFindsTheSolverInItsSamples() {
    String example =
        new CommandLine(new ProfileCommand()).getCommandSpec().usageMessage().footer()[0];
    assertThat(run(example.replace("  dashpot profile ", ""), "--threads=2"))
        .as(err::toString)
        .isZero();
    assertThat(folder.resolve("profile.txt")).hasContent(out.toString());
    assertThat(out.toString())
        .contains("bare read GB/s", "The serial share is", "on 8 cores", "the fit is bound by")
        .containsPattern("whole fit .* 1 .* ± \\d+%.*\\R +2 ")
        .containsPattern(OUR_CLASS);
    assertThat(folder.resolve("flame-graph.html")).content().contains("<canvas", "dev/dashpot/");
    assertThat(folder.toFile().list()).contains("scaling.png", "roofline.png");
  }

  @Test
  void flightRecorderStandsInForAsyncProfiler() {
    command =
        new ProfileCommand(new ThreadOption.Several(), (e, w) -> Sampler.FlightRecorder.start());
    assertThat(run("--rows 2000 --columns 16 --seconds 0.5 --threads 1"))
        .as(err::toString)
        .isZero();
    assertThat(out.toString()).contains("of JFR").containsPattern(OUR_CLASS);
    assertThat(folder.resolve("flame-graph.html")).content().contains("<canvas", "dev/dashpot/");
  }

  @Test
  void crossValidatesAFileOnAListOfThreadsAsJson() throws IOException {
    Path file =
        Files.writeString(folder.resolve("rows.csv"), "x,y\n1,2\n2,3\n3,7\n4,8\n5,9\n6,9\n");
    int many = Runtime.getRuntime().availableProcessors() + 1;
    String flags = "--cv 3 --seed 7 --penalties 4 --seconds 0.05 --json --threads 1," + many;
    assertThat(run(flags, file.toString())).as(err::toString).isZero();
    assertThat(err.toString()).contains("warning: --threads goes past the");
    assertThat(out.toString()).hasLineCount(1);
    JsonNode phases = new ObjectMapper().readTree(out.toString()).at("/timing/phases");
    assertThat(phases.findValuesAsText("name"))
        .containsExactly("whole fit", "penalties", "path", "folds");
    assertThat(phases.at("/0/times").findValuesAsText("threads")).containsExactly("1", "" + many);
    assertThat(phases.at("/0/times/0/karp_flatt").isNull()).isTrue();
    // Six rows are too few to share.
    assertThat(phases.at("/0/amdahl/serial_share/value").asDouble()).isOne();
    assertThat(phases.at("/0/amdahl/speed_up_by_cores/64").asDouble()).isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--method lbfgs --l1 0.1 | lbfgs handles neither",
        "--method lbfgs --path | lbfgs handles neither",
        "--cv 3 --l2 1 | --l2 cannot go with --path or --cv",
        "rows.csv --path --seed 2 | --seed describes generated data",
        "--threads 1,0 | is not a whole number",
        "--threads , | needs at least one count",
        "--event no-such-event | --event no-such-event cannot be sampled here",
        "--event cpu,threads | the name of one event"
      })
  void wrongUsageIsRefusedBeforeAnythingIsWritten(String words, String message) {
    assertThat(run(words)).isEqualTo(ExitCode.USAGE);
    assertThat(err.toString()).contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theManualNamesEveryFlag() throws IOException {
    String manual =
        Files.readString(Path.of("../docs/profiling.md"))
            + Files.readString(Path.of("../docs/command-line.md"));
    assertThat(new CommandLine(command).getCommandSpec().options())
        .allSatisfy(flag -> assertThat(manual).containsPattern(flag.longestName() + "(?![-\\w])"));
  }
}
