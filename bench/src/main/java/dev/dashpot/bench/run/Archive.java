package dev.dashpot.bench.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dashpot.io.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The saved measurements of a report. Each section has two files: {@code jmh/NAME.json} is JMH's
 * own array of results, and {@code jmh/NAME.run.json} holds the run's origin and each cell's
 * figures by fork, from which the report is drawn.
 */
public record Archive(Path report) {
  static final ObjectMapper JSON =
      new ObjectMapper().setVisibility(PropertyAccessor.IS_GETTER, Visibility.NONE);

  /** Replaces one section's files. A section that needs no clock has no results of JMH. */
  public void save(String section, Results results, List<JsonNode> jmh) throws IOException {
    List<JsonNode> figures = new ArrayList<>();
    for (Figure figure : results.figures()) {
      JsonNode entry = JSON.valueToTree(figure);
      hideFile((ObjectNode) entry.at("/cell/of/params"));
      figures.add(entry);
    }
    Files.createDirectories(report.resolve("jmh"));
    if (!jmh.isEmpty()) {
      write(report.resolve("jmh/" + section + ".json"), array(jmh));
    }
    String origin = JSON.writeValueAsString(results.origin());
    write(runFile(section), "{\"origin\":" + origin + ",\n\"figures\":" + array(figures) + "}");
  }

  /** The forks read a user's rows from a temporary folder, whose name says nothing. */
  static void hideFile(ObjectNode params) {
    if (!params.path("file").asText().isEmpty()) {
      params.put("file", "FILE");
    }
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

  /** Nothing if the section was never run, or only by release 0.1.0, which timed other things. */
  public Optional<Results> load(String section) throws IOException {
    if (!Files.exists(runFile(section))) {
      return Optional.empty();
    }
    try {
      JsonNode run = JSON.readTree(Files.readAllBytes(runFile(section)));
      if (run.has("cases")) {
        return Optional.empty();
      }
      run.required("figures").required(0);
      return Optional.of(
          JSON.readerFor(Results.class)
              .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
              .readValue(run));
    } catch (JacksonException | IllegalArgumentException damaged) {
      throw new IOException(
          runFile(section) + " is damaged: run it again with --filter " + section, damaged);
    }
  }

  private Path runFile(String section) {
    return report.resolve("jmh/" + section + ".run.json");
  }
}
