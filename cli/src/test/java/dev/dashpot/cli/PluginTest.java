package dev.dashpot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginTest extends CommandTestBase {
  private static final String HEAD =
      "import dev.dashpot.solver.*;\nimport java.util.*;\nimport java.util.stream.*;\n";
  private static final String DESCENT =
      "return Stream.generate(() -> new Step(0, 0, 1 / l, 1)).iterator();";

  private static String schedule(String name, String body) {
    return "class %s implements Schedule { public Iterator<Step> steps(double l, double mu) {%n%s } }%n"
        .formatted(name, body);
  }

  @Test
  void theManualsScheduleRacesByTheManualsCommand() throws IOException {
    MatchResult found =
        Pattern.compile("(?s)```java\n(import .*?)```\n\n```sh\n\\./dashpot (.*?)\n```")
            .matcher(Files.readString(Path.of("../docs/methods.md")))
            .results()
            .findFirst()
            .orElseThrow();
    assertThat(found.group(1).lines()).hasSizeLessThanOrEqualTo(15);
    write("HalfLook.java", found.group(1));
    JsonNode race =
        json(
            found.group(2).replace("HalfLook.java", "@HalfLook.java")
                + " --output @out --warm-up 0");
    assertThat(race.findValuesAsText("algorithm"))
        .containsExactly("HalfLook", "nesterov", "heavy-ball");
    assertThat(race.at("/runs/0/status").asText()).isEqualTo("converged");
    assertThat(race.at("/runs/0/objective")).isNotEqualTo(race.at("/runs/1/objective"));
  }

  @Test
  void aJarBringsSeveralAndOneMayShareABuiltInsNameButForItsCase() throws IOException {
    write("votes.csv", VOTES);
    Path source =
        write(
            "Two.java",
            "package lab;\n"
                + HEAD
                + schedule("Nesterov", DESCENT)
                + schedule("Other", DESCENT)
                + "abstract class Base implements Schedule {}");
    String classes = folder.resolve("classes").toString();
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    "-d",
                    classes,
                    source.toString()))
        .isZero();
    assertThat(
            ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "cf",
                    folder.resolve("two.jar").toString(),
                    "-C",
                    classes,
                    "."))
        .isZero();
    String fit = "fit @votes.csv --plugin @two.jar";
    assertThat(run(2, fit).err()).contains("choose one with --method");
    JsonNode own = json(fit + " --method Nesterov");
    assertThat(own.get("algorithm").asText()).isEqualTo("Nesterov");
    assertThat(own.get("lipschitz").asDouble()).isGreaterThan(own.get("mu").asDouble());
    assertThat(json(fit + " --method nesterov").get("algorithm").asText()).isEqualTo("nesterov");
    assertThat(
            json("compare @votes.csv --plugin @two.jar --side-by-side --output @out")
                .findValuesAsText("algorithm"))
        .hasSize(10)
        .endsWith("Nesterov", "Other");
    assertThat(run(1, fit + " --plugin @Two.java").err())
        .contains("another method already has the name 'Nesterov'");
  }

  @Test
  void aSourceFileMayHaveAnyNameAndAByteOrderMark() throws IOException {
    write("votes.csv", VOTES);
    write(
        "draft(2).JAVA",
        "\uFEFF" + HEAD.replace("\n", "\r\n") + "public " + schedule("Größe", DESCENT));
    assertThat(json("fit @votes.csv --plugin @draft(2).JAVA").get("algorithm").asText())
        .isEqualTo("Größe");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "return steps;|Mine.java, line 5: it does not compile: cannot find symbol",
        "throw new IllegalStateException(\"oops\");|Mine threw java.lang.IllegalStateException: oops, at line 5 of Mine.java",
        "return Stream.generate(() -> new Step(0, 0, new double[0][1], 1)).iterator();|does not compile",
        "return Stream.generate(() -> List.<Step>of().get(0)).iterator();|at line 5 of Mine.java",
        "return steps(l, mu);|StackOverflowError",
        "return null;|Mine returned null",
        "return List.of(new Step(0, 0, Math.sqrt(-l), 1)).iterator();|step 0 of the schedule Mine is not finite"
      })
  void aFaultIsNamedAndNothingIsWritten(String body, String message) throws IOException {
    write("votes.csv", VOTES);
    write("Mine.java", HEAD + schedule("Mine", body));
    assertThat(run(1, "fit @votes.csv --plugin @Mine.java --model @model.json").err())
        .contains(message);
    assertThat(run(1, "compare @votes.csv --plugin @Mine.java --side-by-side --output @out").err())
        .contains(message);
    assertThat(folder.resolve("model.json")).doesNotExist();
    assertThat(folder.resolve("out/traces.csv")).doesNotExist();
  }

  @Test
  void aFileThatHoldsNoScheduleIsRefused() throws IOException {
    write("Empty.java", "class Empty {}");
    write("text.jar", "not a jar");
    write("notes.txt", "");
    assertThat(run(1, "compare --plugin @Empty.java").err())
        .contains("Empty.java: no class implements");
    assertThat(run(1, "compare --plugin @text.jar").err()).contains("text.jar: this is no jar");
    assertThat(run(1, "compare --plugin @notes.txt").err()).contains("a .java file or a jar");
    assertThat(run(1, "compare --plugin @gone.java").err()).contains("gone.java: no such file");
  }
}
