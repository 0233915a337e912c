package dev.dashpot.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every figure under the README's "Speed" stands in results/. */
class ReadmeFiguresTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern LINK = Pattern.compile("]\\((results/[^)#]+)[^)]*\\)");
  private static final Pattern FIGURE =
      Pattern.compile("(?<![\\w.,])(\\d+(?:[.,]\\d+)*(?:e-?\\d+)?)( [nµm]?s\\b|×|%)?");

  /** The figures of the text that the page lacks. A table's cell may leave its unit to the head. */
  private static List<String> missing(String text, String page) {
    return FIGURE
        .matcher(LINK.matcher(text).replaceAll("]"))
        .results()
        .filter(figure -> !pattern(figure).matcher(page).find())
        .map(MatchResult::group)
        .toList();
  }

  private static Pattern pattern(MatchResult figure) {
    String end = figure.group(2) == null ? "(?![.,]?\\d)" : "(" + figure.group(2) + "| \\|)";
    return Pattern.compile("(?<![\\w.,])" + Pattern.quote(figure.group(1)) + end);
  }

  /** The page that a table's row links to, or else all pages. */
  private static String evidence(String line) throws IOException {
    var link = LINK.matcher(line);
    if (line.startsWith("|") && link.find()) {
      return read(link.group(1));
    }
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.list(ROOT.resolve("results"))) {
      for (Path page : files.filter(file -> file.toString().endsWith(".md")).toList()) {
        all.append(read("results/" + page.getFileName()));
      }
    }
    return all.toString();
  }

  /** The page as it is and as committed, so that a user's own benchmark run fails no test. */
  private static String read(String page) throws IOException {
    String current = Files.readString(ROOT.resolve(page));
    try (InputStream committed =
        new ProcessBuilder("git", "show", "HEAD:../" + page)
            .redirectError(Redirect.DISCARD)
            .start()
            .getInputStream()) {
      return current + new String(committed.readAllBytes(), UTF_8);
    } catch (IOException noGit) {
      return current;
    }
  }

  @Test
  void eachIsOnThePageThatItCites() throws IOException {
    List<String> speed =
        Files.readAllLines(ROOT.resolve("README.md")).stream()
            .dropWhile(line -> !line.equals("## Speed"))
            .skip(1)
            .takeWhile(line -> !line.startsWith("## "))
            .toList();
    assertThat(speed).anyMatch(line -> line.contains(" ms"));
    for (String line : speed) {
      assertThat(missing(line, evidence(line))).as("not in results/, of: %s", line).isEmpty();
    }
  }

  /** A row's times come from one run of one case, so they stand on one line of the page. */
  @Test
  void theTimesOfARowStandTogether() throws IOException {
    List<String> rows =
        Files.readAllLines(ROOT.resolve("README.md")).stream()
            .filter(line -> line.startsWith("|") && LINK.matcher(line).find())
            .toList();
    assertThat(rows).isNotEmpty();
    for (String row : rows) {
      String times = row.substring(row.indexOf(" | "));
      assertThat(evidence(row).lines()).as(row).anyMatch(line -> missing(times, line).isEmpty());
    }
  }

  @Test
  void everyPublishedCaseHadThreeForks() throws IOException {
    try (Stream<Path> files = Files.list(ROOT.resolve("results/jmh"))) {
      List<Path> saved = files.filter(file -> !file.toString().endsWith(".run.json")).toList();
      assertThat(saved).isNotEmpty();
      for (Path file : saved) {
        assertThat(new ObjectMapper().readTree(file.toFile()).findValues("forks"))
            .isNotEmpty()
            .allMatch(forks -> forks.asInt() >= 3);
      }
    }
  }

  @Test
  void aFigureMustMatchInFullAndInItsUnit() {
    assertThat(missing("12.3 ms, 2.3 ms, 12.3 s, 0.71 s, 500 rows", "12.3 ms | 0.71 | 500,000"))
        .containsExactly("2.3 ms", "12.3 s", "500");
  }
}
