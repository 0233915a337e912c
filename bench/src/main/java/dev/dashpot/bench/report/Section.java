package dev.dashpot.bench.report;

import dev.dashpot.bench.run.Cell;
import dev.dashpot.bench.run.Figure;
import dev.dashpot.bench.run.Plan;
import dev.dashpot.bench.run.Results;
import java.io.IOException;
import java.util.List;

/** A part of the report: what it times, and how it shows that. */
public interface Section {
  /** Its name for {@code --filter}, and for its files. */
  String id();

  String title();

  /** Sections of one sitting share their rounds, so that their figures can be compared. */
  default String sitting() {
    return id();
  }

  /** What JMH times. Cells to be compared are neighbours, because a machine's speed drifts. */
  List<Cell> cells(Plan plan);

  /** Makes the figures that need no clock. */
  default List<Figure> counts(Plan plan) {
    return List.of();
  }

  /** Adds a chart and a sentence to the head of the report. */
  default void headline(Results results, Page page) throws IOException {}

  /** Describes the results of any plan. It knows nothing else, so a saved run can be redrawn. */
  void describe(Results results, Page page) throws IOException;
}
