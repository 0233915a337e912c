package dev.dashpot.linear;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Warnings about the columns, each with what to do. */
final class Diagnoses {
  private static final int MOST_NAMED = 5;

  private Diagnoses() {}

  static List<String> of(Specification problem, Survey survey, @Nullable Curvature mass) {
    List<String> warnings = new ArrayList<>();
    List<Integer> constant = new ArrayList<>();
    for (int j = 0; j < problem.columns; j++) {
      // Sparse formats number their columns with gaps, so an empty column is nothing to report.
      boolean empty = survey.nonZeros(j) == 0;
      if (survey.isConstant(j) && (empty ? !problem.census.isSparse() : problem.intercept)) {
        constant.add(j);
      }
    }
    if (!constant.isEmpty()) {
      warnings.add(
          list(constant, problem)
              + " constant. A constant column adds nothing to the fit, and can be dropped.");
    }
    if (mass instanceof FullCurvature full) {
      List<Integer> dependent =
          full.dependentIndices().stream().map(full.selection::column).distinct().sorted().toList();
      if (!dependent.isEmpty()) {
        warnings.add(
            list(dependent, problem)
                + " collinear with other columns, so the coefficients are one best fit among many."
                + " Drop a column from each collinear group, or add an l2 penalty.");
      }
    }
    return warnings;
  }

  /** Returns the subject and verb of a sentence. The intercept is the index past the columns. */
  private static String list(List<Integer> indices, Specification problem) {
    List<Integer> columns = indices.stream().filter(j -> j < problem.columns).toList();
    if (columns.isEmpty()) {
      return "The intercept is";
    }
    List<String> names =
        columns.stream().limit(MOST_NAMED).map(j -> Inputs.name(j, problem.names)).toList();
    return (columns.size() == 1 ? "Column " : "Columns ")
        + String.join(", ", names)
        + (columns.size() > MOST_NAMED ? " and " + (columns.size() - MOST_NAMED) + " more" : "")
        + (columns.size() < indices.size() ? " and the intercept" : "")
        + (indices.size() == 1 ? " is" : " are");
  }
}
