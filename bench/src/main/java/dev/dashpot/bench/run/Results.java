package dev.dashpot.bench.run;

import dev.dashpot.bench.plan.Case;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The figures of one section, in the order of their cases, and where they came from.
 *
 * @param sampling how JMH sampled the cases, as a phrase; empty if it timed none
 */
public record Results(Origin origin, String sampling, List<Figure> figures) {
  /** The run that made some figures. */
  public record Origin(String command, String date, String commit, String machine) {
    /** A run that starts now, in the checkout at {@code home}. */
    public static Origin now(String command, Path home) {
      return new Origin(
          command,
          LocalDate.now(ZoneOffset.UTC).toString(),
          Machine.commit(home),
          Machine.describeRun());
    }
  }

  /** The figure of a case, which may be {@link Figure.Ending#ABSENT}. */
  public Figure get(Case wanted) {
    return figures.stream()
        .filter(figure -> figure.of().equals(wanted))
        .findFirst()
        .orElseGet(() -> Figure.untimed(wanted, Figure.Ending.ABSENT, Double.NaN, Double.NaN, ""));
  }

  public List<Figure> where(Predicate<Case> test) {
    return figures.stream().filter(figure -> test.test(figure.of())).toList();
  }

  /** The cases that ran this code. */
  public List<Case> casesOf(String code) {
    return where(one -> one.code().equals(code)).stream().map(Figure::of).toList();
  }

  /** The values that the cases have, each once. */
  public <T> List<T> distinct(Function<Case, T> property) {
    return figures.stream().map(Figure::of).map(property).distinct().toList();
  }
}
