package dev.dashpot.cli.compare;

import dev.dashpot.cli.options.MethodChoice;
import dev.dashpot.solver.MassKind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Names runs by what tells them apart. */
final class Labels {
  final List<MassKind> masses;
  private final List<Parameter> swept;
  private final boolean severalMethods;

  Labels(List<Run> runs) {
    masses =
        runs.stream()
            .map(Run::entrant)
            .filter(one -> !one.method().isAuto())
            .map(Entrant::mass)
            .distinct()
            .toList();
    swept = Parameter.swept(runs).stream().filter(one -> one != Parameter.SEED).toList();
    severalMethods = runs.stream().map(run -> run.entrant().method()).distinct().count() > 1;
  }

  /** The swept parameters but for the seed. */
  List<Parameter> swept() {
    return swept;
  }

  /** For a legend, where the name of the only method would be noise. */
  String of(Run run) {
    String name = without(run, List.of());
    String method = run.entrant().method().id();
    return severalMethods || name.equals(method)
        ? name
        : name.substring(method.length() + ", ".length());
  }

  /** The method and its settings, but for those that an axis shows. */
  String without(Run run, Collection<Parameter> onAxes) {
    MethodChoice method = run.entrant().method();
    List<String> parts = new ArrayList<>(List.of(method.id()));
    if (masses.size() > 1 && !method.isAuto()) {
      parts.add(run.entrant().mass().id());
    }
    swept.stream()
        .filter(one -> !onAxes.contains(one) && one.of(run) != null)
        .forEach(one -> parts.add(one.equation(run)));
    return String.join(", ", parts);
  }

  boolean hasSeveralMethods() {
    return severalMethods;
  }
}
