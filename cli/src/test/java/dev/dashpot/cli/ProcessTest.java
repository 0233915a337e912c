package dev.dashpot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What only a JVM of its own can show: the current folder, the locale, the heap and the streams.
 */
@Timeout(600)
class ProcessTest extends CommandTestBase {
  private static final String VECTORS = "--add-modules=jdk.incubator.vector";

  private Outcome spawn(String jvmFlags, String line) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(jvmFlags.split(" ")));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(line.split(" +")));
    return Child.start(command, folder, Map.of(), "").await();
  }

  /** The commands of this module. The others are only listed here. */
  static Stream<String> commands() {
    return new Main()
        .withCommands().subcommands().entrySet().stream()
            .filter(command -> !(command.getValue().getCommand() instanceof Main.NeedsCheckout))
            .map(Map.Entry::getKey)
            .filter(name -> !name.equals("help"));
  }

  private List<String> examples(String help) {
    return run(0, help)
        .out()
        .lines()
        .dropWhile(line -> !line.startsWith("Example"))
        .filter(line -> line.startsWith("  dashpot "))
        .map(line -> line.substring("  dashpot ".length()))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theExampleInTheHelpWorks(String command) throws Exception {
    List<String> examples = examples(command + " --help");
    assertThat(examples).anyMatch(example -> example.startsWith(command));
    // Someone who pastes an example must not lose a file of their own.
    assertThat(examples).noneMatch(example -> example.matches(".*(-o|--model) (?!example).*"));
    for (String example : examples) {
      Outcome outcome = spawn(VECTORS, example);
      assertThat(outcome.code()).as("%s%n%s", example, outcome.err()).isZero();
    }
  }

  @Test
  void theFirstExampleIsARaceInWhichTheMethodsDiffer() throws Exception {
    assertThat(examples("--help")).containsExactly("compare");
    List<String[]> table = CompareTest.table(spawn(VECTORS, "compare"));
    assertThat(table).hasSize(8);
    assertThat(table.get(0)).contains("auto", "converged");
    assertThat(table.get(1)).contains("gd", "out of passes");
    assertThat(table.get(3)).contains("nesterov", "converged");
    assertThat(folder.resolve("dashpot-compare/passes.png")).isNotEmptyFile();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theManualNamesEveryFlag(String command) throws IOException {
    String manual = Files.readString(Path.of("../docs/command-line.md"));
    Path ownPage = Path.of("../docs/" + command.replace("compare", "comparing") + ".md");
    String pages = manual + (Files.exists(ownPage) ? Files.readString(ownPage) : "");
    assertThat(new Main().withCommands().subcommands().get(command).getCommandSpec().options())
        .allSatisfy(
            option -> assertThat(pages).containsPattern(option.longestName() + "(?![-\\w])"));
  }

  @Test
  void theHelpListsEveryCommand() {
    assertThat(run(0, "--help").out())
        .contains("compare", "fit", "predict", "generate", "bench", "profile");
    assertThat(run(2, "bench --quick").err()).contains("in a checkout");
    assertThat(run(0, "help bench").out()).contains("in a checkout", "./dashpot bench --help");
    assertThat(run(2, "train a.csv").err())
        .contains("'train' is not one of the commands: compare, fit,");
  }

  @Test
  void theHelpGroupsTheFlagsAndListsEachOnce() {
    String help = run(0, "fit --help").out();
    assertThat(help)
        .containsSubsequence("--model=", "The objective:", "--l1=", "Reading the file:", "--skip=")
        .containsOnlyOnce("--l1=")
        .containsOnlyOnce("--skip=")
        .containsOnlyOnce("The solver:")
        .containsSubsequence("The solver:", "--method=", "--tolerance=")
        .isEqualTo(run(0, "help fit").out());
    assertThat(run(0, "dynamics --help").out()).contains("--l2=").doesNotContain("--l1=");
  }

  @Test
  void theLocaleChangesNoByte() throws Exception {
    write("data.csv", oneSignal().replace("signal", "größe"));
    String expected =
        run(0, "fit @data.csv --l2 0.5 --missing IMPUTE").out().replaceFirst("(?m)^passes.*", "");
    assertThat(expected).contains("größe");
    for (String language : List.of("de", "tr", "ar")) {
      String flags =
          VECTORS + " -Dfile.encoding=US-ASCII -Duser.country=EG -Duser.language=" + language;
      assertThat(
              spawn(flags, "fit data.csv --l2 0.5 --missing IMPUTE")
                  .out()
                  .replaceFirst("(?m)^passes.*", ""))
          .isEqualTo(expected);
    }
  }

  @Test
  void withoutTheVectorModuleItSaysWhyItIsScalar() throws Exception {
    write("votes.csv", VOTES);
    Outcome outcome = spawn("-Xshare:auto", "fit votes.csv --json");
    assertThat(parse(outcome).get("kernel").textValue()).isEqualTo("scalar");
    assertThat(outcome.err()).contains("jdk.incubator.vector");
  }

  @Test
  void aFullHeapGetsAdvice() throws Exception {
    Outcome outcome = spawn(VECTORS + " -Xmx32m", "compare --rows 1e6");
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.err()).contains("-Xmx").doesNotContain("\tat ");
  }

  @Test
  void aBarShowsOnlyOnATerminal() throws Exception {
    String line = "compare --rows 100 --columns 2 --method gd --warm-up 0.8";
    Outcome terminal = spawn(VECTORS + " -Ddashpot.terminal=true", line);
    assertThat(terminal.err()).contains("\rWarming up");
    assertThat(terminal.out()).doesNotContain("Warming up");
    assertThat(spawn(VECTORS, line).err()).doesNotContain("Warming up");
  }
}
