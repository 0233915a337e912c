package dev.dashpot.cli.compare;

import dev.dashpot.solver.Status;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** Runs that differ in nothing but the seed. */
record Replicates(List<Run> runs) {
  /** The least, the median and the greatest of some figures. NaN counts as the greatest. */
  record Spread(double least, double median, double greatest) {
    static Spread of(DoubleStream figures) {
      double[] sorted = figures.sorted().toArray();
      int last = sorted.length - 1;
      return new Spread(sorted[0], sorted[last / 2] / 2 + sorted[(last + 1) / 2] / 2, sorted[last]);
    }
  }

  static List<Replicates> of(List<Run> runs) {
    return grouped(runs, run -> List.of(run.entrant(), Parameter.CONDITION.value(run))).stream()
        .map(Replicates::new)
        .toList();
  }

  /** Groups things by a key, in the order in which the keys first appear. */
  static <T> Collection<List<T>> grouped(List<T> things, Function<T, Object> key) {
    Map<Object, List<T>> groups = new LinkedHashMap<>();
    things.forEach(
        thing -> groups.computeIfAbsent(key.apply(thing), unused -> new ArrayList<>()).add(thing));
    return groups.values();
  }

  /** Any of them tells the settings. */
  Run first() {
    return runs.get(0);
  }

  Spread passes() {
    return Spread.of(runs.stream().mapToDouble(Run::passesNeeded));
  }

  /** Whether at least half diverged. */
  boolean diverged() {
    return 2 * runs.stream().filter(run -> run.status() == Status.DIVERGED).count() >= runs.size();
  }
}
