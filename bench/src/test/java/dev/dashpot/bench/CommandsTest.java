package dev.dashpot.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dashpot.cli.compare.CompareCommand;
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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
    assertThat(run("bench --smoke --threads 1 --l2 0.25", file)).as(err::toString).isZero();
    assertThat(written("README.md"))
        .contains("| file, 300 × 20, logistic, l2 = 0.25 | passes |", "LIBLINEAR")
        .contains("--l2 0.25 rows.txt --output out")
        .containsPattern(
            "jmh-core [\\d.]+, liblinear [\\d.]+, nd4j-api [-M\\d.]+, openblas [\\d.]+");
    assertThat(written("jmh/iterations.json")).contains("\"l2\":\"0.25\"");
    for (String name : List.of("README.md", "jmh/methods.json", "jmh/methods.run.json")) {
      assertThat(written(name))
          .doesNotContain(System.getProperty("java.home"), folder.getParent() + File.separator);
    }
  }

  @Test
  void benchAndCompareCountTheSamePassesToTheTolerance() throws IOException {
    Path file = folder.resolve("rows.csv");
    try (OutputStream bytes = Files.newOutputStream(file)) {
      Synthetic.of(Loss.LOGISTIC, 300, 6).withCondition(20).write(bytes, Format.CSV);
    }
    assertThat(run("bench --smoke --filter methods --forks 3 --l2 0.01", file)).isZero();
    String[] compare = {
      file.toString(), "--l2=0.01", "--tolerance=1e-8", "--warm-up=0", "-o", folder + "/race"
    };
    Commands.run(CompareCommand.class, new PrintWriter(out), new PrintWriter(err), compare);
    for (String method : List.of("gd", "heavy-ball", "nesterov", "lbfgs")) {
      Matcher row =
          Pattern.compile("(?m)^" + method + " +identity +(\\d+) ").matcher(out.toString());
      assertThat(row.find()).as(out::toString).isTrue();
      assertThat(written("README.md")).contains("| " + method + " | " + row.group(1) + " | ");
      // JMH's own score is the mean too, and not the sum over three forks.
      assertThat(written("jmh/methods.json"))
          .contains("\"passes\":{\"score\":" + row.group(1) + ".0,");
    }
  }

  @Test
  void benchRunsEachSectionAloneAndKeepsTheOthers() throws IOException {
    assertThat(run("bench --smoke --filter condition,shared")).as(err::toString).isZero();
    assertThat(run("bench --smoke --filter storage --forks 3")).as(err::toString).isZero();
    String report = written("README.md");
    assertThat(report)
        .containsPattern("\\| gd \\| \\d+ \\| [\\d,]+ \\| 0\\.9\\d \\|")
        .containsPattern("logistic \\| [\\d.]+ .?s ± \\d+%")
        .contains("fits from zero / path");
    assertThat(run("bench --report-only")).isZero();
    assertThat(written("README.md")).isEqualTo(report);
  }

  @Test
  void jmhsOptionsReachTheCasesThatTheFlagsChose() throws IOException {
    Path json = folder.resolve("jmh.json");
    String words =
        "bench --smoke --filter storage -- -f 0 -prof gc -v SILENT -rf json -rff " + json;
    assertThat(
            Commands.run(new Main(), new PrintWriter(out), new PrintWriter(err), words.split(" ")))
        .as(err::toString)
        .isZero();
    assertThat(new ObjectMapper().readTree(json.toFile()).findValues("gc.alloc.rate.norm"))
        .hasSize(10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bench --filter speed | is not one of iterations, methods",
        "bench --rows 100 --filter update | is not one of iterations, methods, pass, threads, fits",
        "bench --quick --smoke | --smoke cannot go with --quick",
        "bench --label y | --label needs a FILE",
        "bench rows.csv --rows 5 | cannot go with a FILE",
        "bench --jdk nowhere | is not the home of a JDK",
        "bench --jdk nowhere --filter pass | --jdk is for the section jdks",
        "bench rows.csv --condition 5 | cannot go with a FILE",
        "bench --condition 0.5 | --condition must be 1 or more",
        "bench --baseline no-such-commit | is no commit of this checkout",
        "bench --baseline HEAD --report-only | cannot go with --report-only"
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
    assertThat(written("README.md")).containsPattern("\\| 410 entries \\| [\\d.]+ .?s");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bench", "profile"})
  void theManualNamesEveryFlag(String command) throws IOException {
    String manual =
        Files.readString(Path.of("../docs/benchmarking.md"))
            + Files.readString(Path.of("../docs/profiling.md"))
            + Files.readString(Path.of("../docs/command-line.md"));
    assertThat(new CommandLine(new Main()).getSubcommands().get(command).getCommandSpec().options())
        .filteredOn(option -> !option.hidden())
        .allSatisfy(
            option -> assertThat(manual).containsPattern(option.longestName() + "(?![-\\w])"));
  }
}
