package dev.dashpot.promises;

import static dev.dashpot.promises.Promise.assertKept;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A script that was written against a release still runs, and can read what comes back. */
class CommandLineTest {
  @ParameterizedTest
  @MethodSource("dev.dashpot.promises.Release#all")
  void flagsStay(Release release) throws IOException {
    Flags flags = new Flags();
    assertKept(
        release,
        "commands keep their flags, and flags their values",
        Release.lines(release.flags()).stream()
            .flatMap(line -> flags.refusals(line).stream().limit(1))
            .toList());
  }

  @ParameterizedTest
  @MethodSource("dev.dashpot.promises.Release#all")
  void defaultsStay(Release release) throws IOException {
    assertKept(
        release,
        "flags keep these defaults",
        Release.lost(byValue(Release.lines(release.defaults())), byValue(new Flags().defaults())));
  }

  /** 1000.0 and 1000 are one default. */
  private static List<String> byValue(List<String> defaults) {
    return defaults.stream().map(line -> line.replaceFirst("\\.0$", "")).toList();
  }

  @ParameterizedTest
  @MethodSource("dev.dashpot.promises.Release#all")
  void wordsStay(Release release) throws IOException {
    assertKept(
        release,
        "JSON values keep these spellings",
        Release.lost(Release.lines(release.words()), Outputs.words()));
  }

  @ParameterizedTest
  @MethodSource("dev.dashpot.promises.Release#all")
  void callsEndAndAnswerAsTheyDid(Release release, @TempDir Path scratch) throws IOException {
    List<String> known = Release.lines(release.words());
    List<String> codes = new ArrayList<>();
    List<String> outputs = new ArrayList<>();
    List<String> words = new ArrayList<>();
    for (Map.Entry<String, List<String>> recorded : transcript(release).entrySet()) {
      Call call = Call.run(recorded.getKey(), Call.folderIn(scratch));
      Set<String> today = Outputs.facts(call);
      List<String> lost = Release.lost(recorded.getValue(), today);
      if (!lost.isEmpty() && lost.get(0).startsWith("exit code")) {
        String now = today.iterator().next();
        String error =
            call.err().lines().filter(line -> line.startsWith("error")).findFirst().orElse("");
        codes.add("%s: %s, not %s. %s".formatted(call.line(), now, lost.get(0), error));
      } else {
        lost.forEach(fact -> outputs.add(call.line() + ": no longer gives " + fact));
        Outputs.unknownWords(call, known).forEach(word -> words.add(call.line() + ": " + word));
      }
    }
    assertAll(
        () -> assertKept(release, "calls keep their exit codes", codes),
        () -> assertKept(release, "JSON keys, CSV columns and the names of files stay", outputs),
        () -> assertKept(release, "a call that it allowed returns no new constant", words));
  }

  private static Map<String, List<String>> transcript(Release release) throws IOException {
    Map<String, List<String>> calls = new LinkedHashMap<>();
    List<String> facts = new ArrayList<>();
    for (String line : Release.lines(release.calls())) {
      if (line.startsWith(" ")) {
        facts.add(line.strip());
      } else {
        facts = new ArrayList<>();
        calls.put(line, facts);
      }
    }
    return calls;
  }
}
