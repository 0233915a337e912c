package dev.dashpot.cli.compare;

import dev.dashpot.cli.console.UsageException;
import dev.dashpot.cli.options.Catalogue;
import dev.dashpot.cli.options.MethodChoice;
import dev.dashpot.cli.options.SolverOptions;
import dev.dashpot.cli.options.StepSettings;
import dev.dashpot.linear.Loss;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who races: the methods, the masses and the lists of step settings, crossed. */
final class Field {
  /** Every run keeps its trace, of up to 300 KB by default. */
  private static final int MOST_RUNS = 10_000;

  private final Set<MethodChoice> methods = new LinkedHashSet<>();

  /** Those asked for by name are refused where they do not suit, and the others left out. */
  private final Set<MethodChoice> named = new LinkedHashSet<>();

  private final List<MassKind> masses;
  private final SolverOptions solving;
  private final boolean smooth;

  Field(
      @Nullable List<String> names,
      @Nullable List<MassKind> masses,
      SolverOptions solving,
      boolean smooth)
      throws IOException {
    this.masses = masses == null ? List.of(MassKind.IDENTITY) : masses.stream().distinct().toList();
    this.solving = solving;
    this.smooth = smooth;
    Catalogue catalogue = solving.catalogue();
    if (names == null) {
      addThoseThatSuit(Stream.of(Method.values()).map(Method::id), catalogue);
    }
    for (String name : names == null ? List.<String>of() : names) {
      if (name.equalsIgnoreCase(Catalogue.ALL)) {
        addThoseThatSuit(MethodChoice.ids().stream(), catalogue);
      } else {
        named.add(catalogue.find(name));
        methods.addAll(named);
      }
    }
  }

  private void addThoseThatSuit(Stream<String> ids, Catalogue catalogue) {
    Stream.concat(ids.map(MethodChoice::builtIn), catalogue.plugins().stream())
        .filter(method -> smooth || method.isProximal())
        .forEach(methods::add);
  }

  List<MassKind> masses() {
    return masses;
  }

  boolean isOnlyAuto() {
    return methods.stream().allMatch(MethodChoice::isAuto);
  }

  boolean isSweep() {
    return methods.stream().anyMatch(method -> solving.steps(method).size() > 1);
  }

  boolean isMap() {
    return varies(StepSettings::stepSize) && varies(StepSettings::momentum);
  }

  private boolean varies(ToDoubleFunction<StepSettings> setting) {
    return methods.stream()
        .anyMatch(
            method -> solving.steps(method).stream().mapToDouble(setting).distinct().count() > 1);
  }

  /** Refuses what is wrong whatever the data. */
  void check(int problems, PrintWriter err) {
    solving.check(List.copyOf(methods), smooth, err);
    long runs =
        problems
            * methods.stream()
                .mapToLong(method -> (long) massesOf(method).size() * solving.steps(method).size())
                .sum();
    if (runs > MOST_RUNS) {
      throw new UsageException(
          "the lists cross to " + runs + " runs, and the most is " + MOST_RUNS);
    }
  }

  private List<MassKind> massesOf(MethodChoice method) {
    return method.isAuto() ? List.of(MassKind.AUTO) : masses;
  }

  List<Entrant> entrants(Loss loss) {
    List<Entrant> entrants = new ArrayList<>();
    for (MethodChoice method : methods) {
      if (method.suits(loss)) {
        for (MassKind mass : massesOf(method)) {
          solving
              .steps(method)
              .forEach(
                  steps ->
                      entrants.add(
                          new Entrant(method, mass, steps, solving.solver(method, mass, steps))));
        }
      } else if (named.contains(method)) {
        throw method.refusal(loss);
      }
    }
    return entrants;
  }
}
