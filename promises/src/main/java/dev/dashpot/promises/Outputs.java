package dev.dashpot.promises;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dashpot.linear.Loss;
import dev.dashpot.solver.GapKind;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Status;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** What a script can rely on in a call's outcome. Computed numbers and text for people are not. */
final class Outputs {
  /** Keys whose values follow from the call, whatever the solver does. */
  private static final Set<String> SETTLED =
      Set.of("status", "loss", "names[]", "classes[]", "rows", "features");

  private Outputs() {}

  /** The exit code, the JSON keys with their types, the new files, and the headers of CSV. */
  static Set<String> facts(Call call) throws IOException {
    Set<String> facts = new LinkedHashSet<>();
    facts.add("exit code " + call.code());
    if (call.err().contains("\tat ")) {
      // A crash ends with 1 too, and must not pass for a refusal of bad data.
      return Set.of("a crash");
    }
    addKeys("", json(call), facts);
    if (call.line().startsWith("generate") && !call.out().isEmpty()) {
      facts.add("CSV header of standard output: " + firstLine(call.out()));
    }
    try (Stream<Path> files = Files.walk(call.folder())) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = call.folder().relativize(file).toString().replace(File.separatorChar, '/');
        if (!Files.exists(Call.INPUTS.resolve(name))) {
          facts.add(
              name.endsWith(".csv")
                  ? "CSV header of " + name + ": " + firstLine(Files.readString(file))
                  : "file " + name);
        }
      }
    }
    return facts;
  }

  /** Each JSON key that holds an enum's constant, with each word that it can hold. */
  static List<String> words() {
    return Stream.of(
            Stream.of(Status.values()).map(one -> "status " + one.id()),
            Stream.of(GapKind.values()).map(one -> "gap_kind " + one.id()),
            Stream.of(Method.values()).map(one -> "method " + one.id()),
            Stream.of(MassKind.values()).map(one -> "mass " + one.id()),
            Stream.of(Loss.values()).map(one -> "loss " + one.id()))
        .flatMap(words -> words)
        .toList();
  }

  /** The words in this call's JSON that a script which knows only the given ones cannot read. */
  static List<String> unknownWords(Call call, List<String> known) throws IOException {
    JsonNode json = json(call);
    List<String> unknown = new ArrayList<>();
    for (String key : known.stream().map(word -> word.split(" ", 2)[0]).distinct().toList()) {
      json.findValuesAsText(key).forEach(word -> unknown.add(key + " " + word));
    }
    unknown.removeAll(known);
    return unknown;
  }

  private static JsonNode json(Call call) throws IOException {
    return new ObjectMapper().readTree(call.line().contains(" --json") ? call.out() : "");
  }

  private static void addKeys(String key, JsonNode node, Set<String> facts) {
    if (node.isObject()) {
      String prefix = key.isEmpty() ? "" : key + ".";
      node.properties().forEach(one -> addKeys(prefix + one.getKey(), one.getValue(), facts));
    } else if (node.isArray()) {
      node.forEach(item -> addKeys(key + "[]", item, facts));
    } else if (node.isNull()) {
      // An unknown number may become known.
      facts.add("JSON key " + key);
    } else if (!node.isMissingNode()) {
      facts.add(
          "JSON key "
              + key
              + ", "
              + node.getNodeType().name().toLowerCase(Locale.ROOT)
              + (node.isIntegralNumber() ? ", whole" : "")
              + (SETTLED.contains(key) ? ", " + node : ""));
    }
  }

  private static String firstLine(String text) {
    return text.lines().findFirst().orElse("");
  }
}
