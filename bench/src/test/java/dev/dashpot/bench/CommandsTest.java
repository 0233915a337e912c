package dev.dashpot.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.cli.console.Commands;
import dev.dashpot.cli.console.ExitCode;
import dev.dashpot.io.Format;
import dev.dashpot.io.Synthetic;
import dev.dashpot.linear.Loss;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Runs the commands for real, on tiny problems. */
class CommandsTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  /** Runs the words, and then the paths, into the temporary folder. */
  private int run(String words, Path... paths) {
    List<String> arguments = new ArrayList<>(List.of(words.split(" ")));
    Arrays.stream(paths).forEach(path -> arguments.add(path.toString()));
    arguments.addAll(List.of("--output", folder.resolve("out").toString()));
    return Commands.run(
        new Main(), new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new));
  }

  private String written(String name) throws IOException {
    return Files.readString(folder.resolve("out").resolve(name));
  }

  @Test
  void benchTimesAUsersFileAndPublishesNoPath() throws IOException {
    Path file = folder.resolve("rows.txt");
    try (OutputStream bytes = Files.newOutputStream(file)) {
      Synthetic.of(Loss.LOGISTIC, 300, 20).withDensity(0.2).write(bytes, Format.LIBSVM);
    }
    assertThat(run("bench --smoke --threads 1 --filter pass,fits", file))
        .as(err::toString)
        .isZero();
    assertThat(written("README.md"))
        .contains("| file, 300 × 20 |", "LIBLINEAR", "--filter pass,fits rows.txt --output out");
    assertThat(written("README.md"))
        .containsPattern(
            "jmh-core [\\d.]+, liblinear [\\d.]+, nd4j-api [-M\\d.]+, openblas [\\d.]+\\.\n");
    // The scalar kernel's case has a JVM of its own.
    assertThat(written("jmh/pass.json")).contains("-Ddashpot.kernel=scalar");
    for (String name : List.of("README.md", "jmh/pass.json", "jmh/pass.run.json")) {
      assertThat(written(name))
          .doesNotContain(System.getProperty("java.home"), folder.getParent() + File.separator);
    }
  }

  @Test
  void benchRunsTheOtherBenchmarks() throws IOException {
    assertThat(run("bench --smoke --filter iterations,shared")).as(err::toString).isZero();
    assertThat(written("README.md"))
        .containsPattern("\\| heavy-ball \\|.* ± \\d+% \\| [\\d,]+ \\|")
        .contains("8 models");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bench --filter speed | is not one of pass, storage",
        "bench --rows 100 --filter update | is not one of pass, threads, methods, fits",
        "bench --quick --smoke | --smoke cannot go with --quick",
        "bench --label y | --label needs a FILE",
        "bench rows.csv --rows 5 | cannot go with a FILE",
        "bench --jdk nowhere | is not the home of a JDK",
        "bench --jdk nowhere --filter pass | --jdk is for the section jdks",
        "profile --method lbfgs --l1 0.1 | lbfgs handles neither"
      })
  void wrongUsageIsRefusedBeforeAnythingIsWritten(String words, String message) {
    assertThat(run(words)).isEqualTo(ExitCode.USAGE);
    assertThat(err.toString()).contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void benchLeavesSomeoneElsesReadme() throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("README.md"), "mine");
    assertThat(run("bench --smoke")).isEqualTo(ExitCode.BAD_DATA);
    assertThat(written("README.md")).isEqualTo("mine");
  }

  /** The example that ends a command's help. */
  private String example(String command) {
    assertThat(run(command + " --help")).isZero();
    List<String> examples =
        out.toString().lines().filter(line -> line.startsWith("  dashpot " + command)).toList();
    assertThat(examples).hasSize(1);
    assertThat(out.toString()).doesNotContain("--smoke");
    out.getBuffer().setLength(0);
    return examples.get(0).substring("  dashpot ".length());
  }

  @Test
  void theExampleOfBenchWorksOnTinyData() throws IOException {
    String example = example("bench");
    assertThat(example).contains("--quick");
    assertThat(run(example.replace("--quick", "--smoke"))).as(err::toString).isZero();
    assertThat(written("README.md")).containsPattern("\\| 505 \\| .* ± \\d+%");
  }

  @Test
  void theExampleOfProfileFindsTheSolverInItsSamples() throws IOException {
    assertThat(run(example("profile"))).as(err::toString).isZero();
    assertThat(out.toString())
        .isEqualTo(written("profile.txt"))
        .contains("whole fit", "bare read GB/s")
        .containsPattern("(?m)^(kernel|linear|solver)\\.\\w+ +\\d+%");
    assertThat(written("flame-graph.html")).contains("<canvas", "dev/dashpot/");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bench", "profile"})
  void theManualNamesEveryFlag(String command) throws IOException {
    String manual =
        Files.readString(Path.of("../docs/benchmarking.md"))
            + Files.readString(Path.of("../docs/command-line.md"));
    assertThat(new CommandLine(new Main()).getSubcommands().get(command).getCommandSpec().options())
        .filteredOn(option -> !option.hidden())
        .allSatisfy(
            option -> assertThat(manual).containsPattern(option.longestName() + "(?![-\\w])"));
  }
}
