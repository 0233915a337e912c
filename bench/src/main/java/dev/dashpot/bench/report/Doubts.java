package dev.dashpot.bench.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.dashpot.bench.plan.Case;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Results;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the error bars miss: cases that were not steady, and how a case differs between JVMs. */
final class Doubts {
  private final Map<Results.Origin, List<Figure>> timed = new LinkedHashMap<>();
  final List<String> unsteady = new ArrayList<>();

  void add(String section, Results results) {
    for (Figure figure : results.figures()) {
      if (figure.isTimed()) {
        timed.computeIfAbsent(results.origin(), unused -> new ArrayList<>()).add(figure);
      }
      if (figure.isUnsteady()) {
        unsteady.add(
            "%s: %s. Its later iterations took %s as long as its earlier ones."
                .formatted(section, figure.of(), Cells.factor(figure.drift())));
      }
    }
  }

  void describe(Page page) {
    List<List<Figure>> repeats = repeats();
    if (repeats.isEmpty() && unsteady.isEmpty()) {
      return;
    }
    page.heading("What the error bars miss");
    if (!repeats.isEmpty()) {
      page.paragraph(
          "These cases stand in several sections, so one run timed them again in new JVMs.");
      Table table = page.table("case", "sections", "fastest", "slowest", "apart");
      for (List<Figure> same : repeats) {
        Figure fastest = same.get(0);
        Figure slowest = same.get(same.size() - 1);
        table.row(
            fastest.of().toString(),
            Integer.toString(same.size()),
            Cells.time(fastest),
            Cells.time(slowest),
            Cells.share(slowest.seconds() / fastest.seconds() - 1));
      }
    }
    if (!unsteady.isEmpty()) {
      page.paragraph(
          "These cases, marked †, were still warming up or were disturbed. Doubt their ratios too.");
      page.list(unsteady);
    }
  }

  /** For each case that one run timed more than once, its figures from fastest to slowest. */
  private List<List<Figure>> repeats() {
    List<List<Figure>> repeats = new ArrayList<>();
    for (List<Figure> run : timed.values()) {
      Map<Case, List<Figure>> byCase =
          run.stream().collect(groupingBy(Figure::of, LinkedHashMap::new, toList()));
      for (List<Figure> same : byCase.values()) {
        if (same.size() > 1) {
          repeats.add(same.stream().sorted(Comparator.comparingDouble(Figure::seconds)).toList());
        }
      }
    }
    return repeats;
  }
}
