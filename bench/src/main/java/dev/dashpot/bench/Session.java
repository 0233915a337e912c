package dev.dashpot.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dashpot.bench.report.Section;
import dev.dashpot.bench.run.Archive;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Forks;
import dev.dashpot.bench.run.Harness;
import dev.dashpot.bench.run.Results;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Times sections in rounds: each round gives every case one fork, so the cases of a ratio meet the
 * same drift of the machine. Each section is saved as it ends, and an interrupt loses no other.
 */
final class Session {
  /** JMH's own output. It names paths, so it is not for publishing. */
  static final String LOG = "jmh.log";

  private final Results.Origin origin;
  private final Archive archive;
  private final Harness harness;
  private final PrintWriter err;
  private final long start = System.nanoTime();
  private int done;
  private int total;

  Session(Results.Origin origin, Archive archive, Harness harness, PrintWriter err) {

    this.origin = origin;
    this.archive = archive;
    this.harness = harness;
    this.err = err;
  }

  /** Returns how many cases failed. */
  int run(List<Section> sections) throws IOException {
    Map<String, Map<Section, List<Forks>>> sittings = new LinkedHashMap<>();
    for (Section section : sections) {
      List<Forks> cases = section.cells(harness.plan()).stream().map(Forks::new).toList();
      sittings.computeIfAbsent(section.sitting(), key -> new LinkedHashMap<>()).put(section, cases);
      total += origin.forks() * cases.size();
    }
    int failures = 0;
    for (Map<Section, List<Forks>> sitting : sittings.values()) {
      time(sitting);
      for (Map.Entry<Section, List<Forks>> section : sitting.entrySet()) {
        failures += save(section.getKey(), section.getValue());
      }
    }
    return failures;
  }

  private void time(Map<Section, List<Forks>> sitting) {
    List<Forks> order = new ArrayList<>();
    sitting.values().forEach(order::addAll);
    if (sitting.size() > 1) {
      // A method's iteration goes next to its fit.
      order.sort(
          Comparator.comparing((Forks forks) -> forks.cell().of().problem())
              .thenComparing(forks -> forks.cell().row()));
    }
    for (int round = 0; round < origin.forks(); round++) {
      for (Forks forks : order) {
        long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
        String name = forks.cell().of().benchmark().replace("Benchmark", "");
        err.printf(
            "%3d/%d %2d:%02d %s: %s ... ",
            ++done, total, seconds / 60, seconds % 60, name, forks.cell());
        err.println(forks.add(harness));
      }
      // So that no case is always the earlier of a pair.
      Collections.reverse(order);
    }
  }

  /** A section in which all cases failed keeps its earlier figures. */
  private int save(Section section, List<Forks> cases) throws IOException {
    List<Figure> figures = new ArrayList<>(section.counts(harness.plan()));
    List<JsonNode> jmh = new ArrayList<>();
    for (Forks forks : cases) {
      figures.add(forks.figure());
      forks.json().ifPresent(jmh::add);
    }
    int failures = cases.size() - jmh.size();
    if (failures < figures.size() || archive.load(section.id()).isEmpty()) {
      archive.save(section.id(), new Results(origin, figures), jmh);
    }
    return failures;
  }
}
