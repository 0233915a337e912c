package dev.dashpot.bench.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dashpot.bench.plan.Case;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.io.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.util.ListStatistics;

/**
 * The saved measurements of a report. Each section has two files: {@code jmh/NAME.json} is JMH's
 * own array of results, and {@code jmh/NAME.run.json} holds the run's origin and every case that it
 * tried, with the reason for those that JMH has no result for.
 */
public final class Archive {
  static final ObjectMapper JSON = new ObjectMapper();

  private static final double CONFIDENCE = 0.95;

  /**
   * What running a case gave.
   *
   * @param jmh JMH's result, if there is one
   */
  public record Attempt(Figure figure, @Nullable JsonNode jmh) {
    /** From one entry of JMH's JSON. */
    public static Attempt of(JsonNode jmh) {
      return new Attempt(timed(jmh), jmh);
    }
  }

  private final Path folder;

  public Archive(Path report) {
    folder = report.resolve("jmh");
  }

  public boolean holds(String section) {
    return Files.exists(runFile(section));
  }

  /** Replaces one section's files. */
  public void save(String section, Results.Origin origin, List<Attempt> attempts)
      throws IOException {
    List<JsonNode> timed = new ArrayList<>();
    List<JsonNode> cases = new ArrayList<>();
    for (Attempt attempt : attempts) {
      Figure figure = attempt.figure();
      ObjectNode entry = JSON.createObjectNode().put("benchmark", figure.of().benchmark());
      entry.set("params", JSON.valueToTree(figure.of().parameters()));
      cases.add(entry);
      if (attempt.jmh() != null) {
        timed.add(attempt.jmh());
      } else if (figure.isCapped()) {
        entry
            .put("capped", figure.note())
            .put("seconds", figure.seconds())
            .put("passes", figure.passes());
      } else {
        entry.put("failed", figure.note());
      }
    }
    Files.createDirectories(folder);
    write(jmhFile(section), array(timed));
    write(
        runFile(section),
        "{\"origin\":" + JSON.writeValueAsString(origin) + ",\n\"cases\":" + array(cases) + "}");
  }

  /** An entry on each line, which keeps the files small and their differences readable. */
  private static String array(List<JsonNode> entries) {
    return entries.stream()
        .map(JsonNode::toString)
        .collect(Collectors.joining(",\n", "[\n", "\n]"));
  }

  private static void write(Path file, String text) throws IOException {
    OutputFile.write(file, out -> out.write((text + "\n").getBytes(UTF_8)));
  }

  public Results load(String section) throws IOException {
    try {
      Map<Case, Figure> timed = new HashMap<>();
      Set<String> samplings = new LinkedHashSet<>();
      for (JsonNode result : JSON.readTree(Files.readAllBytes(jmhFile(section)))) {
        Figure figure = timed(result);
        timed.put(figure.of(), figure);
        samplings.add(sampling(result));
      }
      JsonNode run = JSON.readTree(Files.readAllBytes(runFile(section)));
      List<Figure> figures = new ArrayList<>();
      for (JsonNode entry : run.required("cases")) {
        Figure figure = timed.get(caseOf(entry));
        figures.add(figure != null ? figure : untimed(entry));
      }
      return new Results(
          JSON.treeToValue(run.required("origin"), Results.Origin.class),
          String.join("; or ", samplings),
          figures);
    } catch (JacksonException | IllegalArgumentException | IndexOutOfBoundsException damaged) {
      throw new IOException(
          jmhFile(section)
              + " or "
              + runFile(section).getFileName()
              + " is damaged: run it again with --filter "
              + section,
          damaged);
    }
  }

  private static String sampling(JsonNode result) {
    int forks = result.required("forks").asInt();
    return "in %s of at least %s, in %s"
        .formatted(
            Numbers.count(result.required("measurementIterations").asInt(), "iteration"),
            result.required("measurementTime").asText(),
            forks == 0 ? "one JVM for all cases" : Numbers.count(forks, "JVM") + " for each case");
  }

  private static Case caseOf(JsonNode entry) {
    return Case.parse(
        entry.required("benchmark").asText().replaceFirst("\\.run$", ""),
        name -> entry.required("params").required(name).asText());
  }

  private static Figure untimed(JsonNode entry) {
    return entry.has("capped")
        ? Figure.untimed(
            caseOf(entry),
            Figure.Ending.CAPPED,
            entry.required("seconds").asDouble(),
            entry.required("passes").asDouble(),
            entry.required("capped").asText())
        : Figure.untimed(
            caseOf(entry),
            Figure.Ending.FAILED,
            Double.NaN,
            Double.NaN,
            entry.required("failed").asText());
  }

  private static Figure timed(JsonNode result) {
    ListStatistics micros = samples(result.required("primaryMetric"));
    JsonNode others = result.path("secondaryMetrics");
    return new Figure(
        caseOf(result),
        Figure.Ending.TIMED,
        micros.getMean() / 1e6,
        micros.getMeanErrorAt(CONFIDENCE) / 1e6,
        drift(result.required("primaryMetric")),
        samples(others.path("bytes")).getMean(),
        samples(others.path("passes")).getMean(),
        samples(others.path("gc.alloc.rate.norm")).getPercentile(50),
        "");
  }

  /** That of the fork which drifted most. Medians, so that one pause is no drift. */
  private static double drift(JsonNode metric) {
    double most = 1;
    for (JsonNode fork : metric.path("rawData")) {
      int half = fork.size() / 2;
      ListStatistics earlier = new ListStatistics();
      ListStatistics later = new ListStatistics();
      for (int i = 0; i < half; i++) {
        earlier.addValue(fork.get(i).asDouble());
        later.addValue(fork.get(fork.size() - 1 - i).asDouble());
      }
      double drift = later.getPercentile(50) / earlier.getPercentile(50);
      if (half > 1 && Math.abs(Math.log(drift)) > Math.abs(Math.log(most))) {
        most = drift;
      }
    }
    return most;
  }

  /** JMH's own score adds counters up over the iterations, so every figure starts from these. */
  private static ListStatistics samples(JsonNode metric) {
    ListStatistics samples = new ListStatistics();
    metric.path("rawData").forEach(fork -> fork.forEach(one -> samples.addValue(one.asDouble())));
    return samples;
  }

  private Path jmhFile(String section) {
    return folder.resolve(section + ".json");
  }

  private Path runFile(String section) {
    return folder.resolve(section + ".run.json");
  }
}
