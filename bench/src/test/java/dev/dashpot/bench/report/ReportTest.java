package dev.dashpot.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dashpot.bench.run.Archive;
import dev.dashpot.bench.run.Cell;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Plan;
import dev.dashpot.bench.run.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Draws reports from made-up figures, whose right rendering is known. */
class ReportTest {
  private static final Plan PLAN = new Plan(Plan.Effort.FULL, 2, Map.of(), List.of());
  private static final Results.Origin ORIGIN =
      new Results.Origin("./dashpot bench", "2026-01-01", "abc", "a <b> machine", 3);

  @TempDir Path folder;

  /** Three forks within 1% of so many seconds. */
  private static Figure timed(Cell cell, double seconds, Map<String, Double> counters) {
    Map<String, List<Double>> forks = new TreeMap<>();
    counters.forEach((name, value) -> forks.put(name, List.of(value, value, value)));
    return new Figure(cell, List.of(0.99 * seconds, seconds, 1.01 * seconds), forks, "");
  }

  private void save(String id, Function<Cell, Figure> figure) throws IOException {
    List<Cell> cells = Sections.chosen(List.of(id), false, false).get(0).cells(PLAN);
    new Archive(folder)
        .save(id, new Results(ORIGIN, cells.stream().map(figure).toList()), List.of());
  }

  private String report() throws IOException {
    Report.write(folder, Sections.ALL);
    return Files.readString(folder.resolve(Report.FILE));
  }

  @Test
  void itOpensWithTheMethodsAndHoldsEachTimeToItsPasses() throws IOException {
    save(
        "iterations",
        cell -> timed(cell, 0.01, Map.of("passMicros", 9900.0, "updateMicros", 80.0)));
    save(
        "methods",
        cell ->
            switch (cell.row()) {
              case "gd" -> timed(cell, 20, Map.of("passes", 2000.0, "reached", 0.0));
              case "heavy-ball" -> timed(cell, 1.5, Map.of("passes", 100.0, "reached", 1.0));
              case "auto" -> timed(cell, 0.1, Map.of("passes", 5.0, "reached", 1.0));
              default -> timed(cell, 2, Map.of("passes", 200.0, "reached", 1.0));
            });
    assertThat(report())
        .containsSubsequence(
            "from 10 ms to 10 ms",
            "at most 80 µs",
            "(iterations.png)",
            "`gd` > 20 s, `heavy-ball` 1.5 s, `nesterov` 2 s",
            "(methods.png)",
            "No peer was faster",
            "a \\<b\\> machine",
            "| gd | > 2,000 | > 20 s | 20 s ± 3% |",
            "| heavy-ball | 100 | 1.5 s ± 3% | ≠ 1 s ± 3% |",
            "| lbfgs | 200 | 2 s ± 3% | – |",
            "overlap in 30 of 34 cases");
    assertThat(folder.resolve("methods.png")).isNotEmptyFile();
  }

  @Test
  void aFasterRivalIsALossButAFasterBareReadIsNot() throws IOException {
    Map<String, Double> seconds = Map.of("read", 0.5, "openblas", 0.8, "nd4j", 4.0, "plain", 2.0);
    save("pass", cell -> timed(cell, seconds.getOrDefault(cell.of().get("peer"), 1.0), Map.of()));
    assertThat(Report.write(folder, Sections.ALL))
        .hasSize(4)
        .allMatch(loss -> loss.endsWith("1 s ± 3%, against 800 ms ± 3% for OpenBLAS."));
    assertThat(report())
        .contains("| 0.5× (0.5 to 0.5) | 2× (2 to 2) | 0.8× (0.8 to 0.8) | 4× (4 to 4) |");
  }

  @Test
  void aStoppedPeerGivesOnlyABound() throws IOException {
    save(
        "fits",
        cell ->
            timed(
                cell, cell.of().isOurs() ? 1 : 3, Map.of("reached", cell.of().isOurs() ? 1.0 : 0)));
    assertThat(report()).contains("| > 3 s |", "| > 3× |");
  }

  @ParameterizedTest
  @ValueSource(strings = {"iterations", "methods", "pass", "threads"})
  void failuresAreListedAsText(String id) throws IOException {
    save(id, cell -> Figure.failed(cell, "<b>|"));
    assertThat(report())
        .contains("## Cases that failed", ": \\<b\\>\\|", "| failed |")
        .doesNotContain("NaN");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{", "{}", "{\"figures\":[{}]}"})
  void aDamagedFileIsNamed(String text) throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("jmh")).resolve("pass.run.json"), text);
    assertThatThrownBy(this::report).hasMessageContaining("pass.run.json is damaged");
  }
}
