package dev.dashpot.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dashpot.bench.plan.Case;
import dev.dashpot.bench.plan.Effort;
import dev.dashpot.bench.plan.Plan;
import dev.dashpot.bench.run.Archive;
import dev.dashpot.bench.run.Archive.Attempt;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Results;
import dev.dashpot.bench.sections.Sections;
import dev.dashpot.linear.Loss;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Draws reports from made-up times, whose ratios are known. */
class ReportTest {
  private static final Plan FULL = new Plan(Effort.FULL, 4, Map.of(99, Path.of("other")), null);
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  /** Three iterations a tenth apart: Student's t makes the 95% interval 24.8% of the mean. */
  private static Attempt timed(Case one, double seconds) {
    return sampled(one, 0.9e6 * seconds, 1e6 * seconds, 1.1e6 * seconds);
  }

  private static Attempt sampled(Case one, double... micros) {
    double passes =
        one.code().equals("gd") ? one.data().condition() : Math.sqrt(one.data().condition());
    return Attempt.of(
        JSON.valueToTree(
            Map.of(
                "benchmark",
                one.benchmark() + ".run",
                "params",
                one.parameters(),
                "forks",
                1,
                "measurementIterations",
                3,
                "measurementTime",
                "100 ms",
                "primaryMetric",
                raw(micros),
                "secondaryMetrics",
                Map.of(
                    "bytes",
                    raw(1e8, 1e8, 1e8),
                    "passes",
                    raw(Double.isNaN(passes) ? 7 : passes)))));
  }

  private static Map<String, double[][]> raw(double... iterations) {
    return Map.of("rawData", new double[][] {iterations});
  }

  private static Attempt untimed(Case one, Figure.Ending ending, String note) {
    return new Attempt(
        Figure.untimed(one, ending, ending == Figure.Ending.CAPPED ? 4 : Double.NaN, 0, note),
        null);
  }

  private void save(String id, String command, Function<Case, Attempt> run) throws IOException {
    Section section =
        Sections.ALL.stream().filter(one -> one.id().equals(id)).findAny().orElseThrow();
    new Archive(folder)
        .save(
            id,
            new Results.Origin(command, "2030-01-02", "abc", "Some CPU"),
            section.cases(FULL).stream().map(run).toList());
  }

  private String page() throws IOException {
    Report.write(folder, Sections.ALL);
    return Files.readString(folder.resolve(Report.FILE));
  }

  @Test
  void everySectionShowsEachOfItsCases() throws IOException {
    List<String> times = new ArrayList<>();
    for (Section section : Sections.ALL) {
      save(
          section.id(),
          "./dashpot bench",
          one -> {
            times.add((101 + times.size()) + " ms ± 25%");
            return timed(one, (100 + times.size()) / 1e3);
          });
    }
    String page = page();
    assertThat(page)
        .contains(times)
        .contains("Some CPU", "    ./dashpot bench\n")
        .doesNotContain("NaN", "null", "failed");
    assertThat(page)
        .containsPattern("\\| gd \\| 10 \\|.* 1,000,000 \\| 1\\.00 \\|")
        .containsPattern("\\| nesterov \\|.* 1,000 \\| 0\\.50 \\|");
    List<String> charts =
        Pattern.compile("\\((\\w+\\.png)\\)")
            .matcher(page)
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(charts)
        .hasSize(4)
        .allSatisfy(chart -> assertThat(folder.resolve(chart)).isNotEmptyFile());
  }

  @Test
  void thePassIsJudgedByItsSlowerLoss() throws IOException {
    Map<String, Double> seconds =
        Map.of("read", 0.01, "dashpot", 0.01, "openblas", 0.015, "nd4j", 0.05, "plain", 0.03);
    save(
        "pass",
        "first",
        one -> timed(one, one.loss() == Loss.SQUARED ? 0.02 : seconds.get(one.code())));
    assertThat(page())
        .contains("| 500,000 × 128 | 10 | 5 | 50% | ≈ 0.75× | 5× | 3× | ≈ 1× |")
        .contains(
            "| Pass against the bare read, 500,000 × 128 | ≥ 0.8× | 0.5× ± 36% | **missed** |")
        .contains(
            "| Pass against ND4J, 500,000 × 128, logistic | ≥ 4× | 5× ± 36% | met, within the error |")
        .contains(
            "| Pass against OpenBLAS, geometric mean of the large shapes | ≥ 2.5× | 0.75× ± 15% | **missed** |")
        .contains("Sampled in 3 iterations of at least 100 ms, in 1 JVM for each case.")
        .containsPattern(
            "- dashpot on 500,000 × 128, squared.*20 ms ± 25%, against 15 ms ± 25% for OpenBLAS");
  }

  @Test
  void aVerdictSaysWhenTheErrorCouldReverseIt() throws IOException {
    Map<Double, String> verdicts =
        Map.of(
            1.0,
            "**missed**",
            2.9,
            "**missed**, within the error",
            3.1,
            "met, within the error",
            9.0,
            "met");
    for (var verdict : verdicts.entrySet()) {
      save("path", "first", one -> timed(one, one.code().equals("cold") ? verdict.getKey() : 1));
      assertThat(page()).contains("± 36% | " + verdict.getValue() + " |");
    }
  }

  @Test
  void aTieDoesNotDependOnWhichTimeStandsAbove() {
    // 1 ± 0.7 and 3 ± 2.1 could be equal; 1 ± 0.7 and 5 ± 3.5 could not.
    for (double ratio : new double[] {3, 1 / 3.0}) {
      assertThat(new Ratio(ratio, 0.7, 0.7).couldBe(1)).isTrue();
    }
    for (double ratio : new double[] {5, 1 / 5.0}) {
      assertThat(new Ratio(ratio, 0.7, 0.7).couldBe(1)).isFalse();
    }
  }

  @Test
  void aCaseThatSpeedsUpIsMarkedButOnePauseIsNot() throws IOException {
    save("path", "first", one -> sampled(one, 10, 10, 10, 10, 30, 10));
    assertThat(page()).doesNotContain("†");
    save("path", "first", one -> sampled(one, 20, 20, 20, 15, 10, 10));
    assertThat(page()).contains("% † |", "later iterations took 0.5× as long");
  }

  @Test
  void aCaseInTwoSectionsOfOneRunShowsHowJvmsDiffer() throws IOException {
    save("shared", "first", one -> timed(one, 0.1));
    save("jdks", "second", one -> timed(one, 0.2));
    assertThat(page()).doesNotContain("error bars miss");
    save("storage", "first", one -> timed(one, 0.12));
    assertThat(page()).contains("| 2 | 100 ms ± 25% | 120 ms ± 25% | 20% |");
  }

  @Test
  void theDefaultsLoseToABetterChoiceOfOurOwn() throws IOException {
    save("methods", "first", one -> timed(one, one.code().equals("lbfgs") ? 0.1 : 0.5));
    save("fits", "first", one -> timed(one, one.code().equals("auto") ? 0.1 * one.threads() : 1));
    assertThat(page())
        .contains("500 ms ± 25%, against 100 ms ± 25% for the method lbfgs.")
        .contains("400 ms ± 25%, against 100 ms ± 25% for one thread.");
  }

  @Test
  void aCappedPeerGivesABoundAndACappedDashpotLoses() throws IOException {
    save(
        "fits",
        "first",
        one ->
            one.code().equals("liblinear")
                ? untimed(one, Figure.Ending.CAPPED, "time-limit")
                : timed(one, 0.5));
    assertThat(page()).contains("| > 4 s | > 8× |", "No peer was faster");
    save(
        "fits",
        "first",
        one ->
            one.code().equals("auto")
                ? untimed(one, Figure.Ending.CAPPED, "time-limit")
                : timed(one, 0.5));
    assertThat(page())
        .contains("| < 0.125× |", "> 4 s, against 500 ms ± 25% for LIBLINEAR")
        .doesNotContain("No peer was faster");
  }

  @Test
  void failuresAreListedAsTextAndMeetNoTarget() throws IOException {
    for (Section section : Sections.ALL) {
      save(section.id(), "first", one -> untimed(one, Figure.Ending.FAILED, "<b>a|b</b>"));
    }
    assertThat(page())
        .contains("## Cases that failed", "\\<b\\>a\\|b\\</b\\>")
        .doesNotContain("NaN", "| met |");
  }

  @Test
  void aSectionThatRunsAgainLeavesTheOthers() throws IOException {
    save("shared", "first", one -> timed(one, 0.111));
    save("path", "first", one -> timed(one, 0.222));
    save("path", "second", one -> timed(one, 0.333));
    assertThat(page())
        .contains("111 ms", "333 ms", "    first\n", "    second\n")
        .doesNotContain("222 ms");
  }

  @Test
  void damagedJsonIsNamedAndLeavesThePage() throws IOException {
    save("shared", "first", one -> timed(one, 1));
    String before = page();
    Files.writeString(folder.resolve("jmh/shared.json"), "[]");
    assertThatThrownBy(this::page)
        .isInstanceOf(IOException.class)
        .hasMessageContaining("--filter shared");
    assertThat(Files.readString(folder.resolve(Report.FILE))).isEqualTo(before);
  }
}
