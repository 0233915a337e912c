package dev.dashpot.bench.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.Text;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.RunnerException;

/** The forks of one cell, gathered over the rounds. */
public final class Forks {
  private static final String COUNTER_UNIT = "#";

  private final Cell cell;
  private final List<RunResult> results = new ArrayList<>();
  private String failure = "";

  public Forks(Cell cell) {
    this.cell = cell;
  }

  public Cell cell() {
    return cell;
  }

  /** Times one more fork, unless one has failed, and returns its time or the failure in words. */
  public String add(Harness harness) {
    try {
      if (failure.isEmpty()) {
        results.add(harness.time(cell.of()));
        return Numbers.duration(Harness.seconds(results.get(results.size() - 1)));
      }
    } catch (RunnerException thrown) {
      failure = Harness.explain(thrown);
      results.clear();
    }
    return "failed: " + Text.oneLine(failure);
  }

  public Figure figure() {
    Map<String, List<Double>> counters = new TreeMap<>();
    for (RunResult fork : results) {
      for (String name : fork.getSecondaryResults().keySet()) {
        double value = Objects.requireNonNull(fork.getSecondaryResults().get(name)).getScore();
        counters.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
      }
    }
    return new Figure(cell, results.stream().map(Harness::seconds).toList(), counters, failure);
  }

  /** JMH's JSON, as if it had run the forks in a row. It gets published, so it holds no path. */
  public Optional<JsonNode> json() throws IOException {
    if (results.isEmpty()) {
      return Optional.empty();
    }
    RunResult all =
        new RunResult(
            results.get(0).getParams(),
            results.stream().flatMap(fork -> fork.getBenchmarkResults().stream()).toList());
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(text, true, UTF_8))
        .writeOut(List.of(all));
    ObjectNode json = (ObjectNode) Archive.JSON.readTree(text.toByteArray()).required(0);
    json.put("forks", json.required("forks").asInt() * results.size()).put("jvm", "java");
    json.withArrayProperty("jvmArgs").removeIf(word -> word.asText().contains(File.separator));
    Archive.hideFile(json.withObjectProperty("params"));
    for (JsonNode node : json.findParents("scorePercentiles")) {
      ObjectNode metric = ((ObjectNode) node).without("scorePercentiles");
      if (metric.required("scoreUnit").asText().equals(COUNTER_UNIT)) {
        // JMH adds the forks' counters up, and each is already a mean.
        metric.put("score", metric.required("score").asDouble() / results.size());
        metric.remove("scoreConfidence");
      }
    }
    return Optional.of(json);
  }
}
