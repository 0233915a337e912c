package dev.dashpot.bench.run;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** The figures of one section, in the order of their cells, and where they came from. */
public record Results(Origin origin, List<Figure> figures) {
  /** The run that made some figures. */
  public record Origin(String command, String date, String commit, String machine, int forks) {
    /** A run that starts now, in the checkout at {@code home}. */
    public static Origin now(String command, Path home, int forks) {
      String date = LocalDate.now(ZoneOffset.UTC).toString();
      return new Origin(command, date, Machine.commit(home), Machine.describeRun(), forks);
    }
  }

  public Optional<Figure> at(String row, String column) {
    return first(cell -> cell.row().equals(row) && cell.column().equals(column));
  }

  public Optional<Figure> first(Predicate<Cell> test) {
    return where(test).stream().findFirst();
  }

  public List<Figure> where(Predicate<Cell> test) {
    return figures.stream().filter(figure -> test.test(figure.cell())).toList();
  }

  /** Those of the figures, as results of their own. */
  public Results only(Predicate<Cell> test) {
    return new Results(origin, where(test));
  }

  /** The values that the cells have, each once. */
  public <T> List<T> distinct(Function<Cell, T> property) {
    return figures.stream().map(Figure::cell).map(property).distinct().toList();
  }
}
