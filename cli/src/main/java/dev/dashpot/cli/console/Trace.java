package dev.dashpot.cli.console;

import dev.dashpot.solver.Iteration;
import dev.dashpot.solver.Result;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The course of one run of the solver. */
public final class Trace {
  /** The names of the cells that {@link Point#writeTo} writes. */
  public static final List<String> COLUMNS =
      List.of("iteration", "passes", "seconds", "objective", "gap");

  /** One iteration. Passes and seconds count from the start of the run. */
  public record Point(int iteration, double passes, double seconds, double objective, double gap) {
    /** Writes the cells, and ends the row. An unknown gap is an empty cell. */
    public void writeTo(CsvOutput csv) throws IOException {
      csv.number(iteration).number(passes).number(seconds).number(objective);
      csv.number(Double.isFinite(gap) ? gap : Double.NaN).endRow();
    }
  }

  private final List<Point> points = new ArrayList<>();

  /** Records an iteration. */
  public void add(Iteration at) {
    points.add(new Point(at.index(), at.passes(), at.seconds(), at.objective(), at.gap()));
  }

  /** Records how the run ended, in place of the last iteration if no pass came after that. */
  public void end(Result end) {
    if (!points.isEmpty() && points.get(points.size() - 1).passes() == end.passes()) {
      points.remove(points.size() - 1);
    }
    points.add(
        new Point(end.iterations(), end.passes(), end.seconds(), end.objective(), end.gap()));
  }

  /** The points so far. */
  public List<Point> points() {
    return Collections.unmodifiableList(points);
  }
}
