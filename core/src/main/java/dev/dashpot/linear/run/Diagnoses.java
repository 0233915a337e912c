package dev.dashpot.linear.run;

import dev.dashpot.linear.mass.FullMass;
import dev.dashpot.linear.mass.Preconditioner;
import dev.dashpot.linear.pass.ColumnRanges;
import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.linear.stop.StoppingRule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Warnings about the columns, each with what to do. */
final class Diagnoses {
  private static final int MOST_NAMED = 5;

  private Diagnoses() {}

  static List<String> of(
      Specification problem,
      ColumnRanges ranges,
      @Nullable Preconditioner mass,
      StoppingRule rule) {
    List<String> warnings = new ArrayList<>();
    List<Integer> constant = new ArrayList<>();
    for (int j = 0; j < problem.columns; j++) {
      // Sparse formats number their columns with gaps, so an empty column is nothing to report.
      boolean empty = ranges.nonZeros(j) == 0;
      if (ranges.isConstant(j) && (empty ? !problem.labels.isSparse() : problem.intercept)) {
        constant.add(j);
      }
    }
    if (!constant.isEmpty()) {
      warnings.add(
          list(constant, problem)
              + " constant. A constant column adds nothing to the fit, and can be dropped.");
    }
    if (mass instanceof FullMass full) {
      List<Integer> dependent =
          full.dependentIndices().stream().map(full.selection::column).distinct().sorted().toList();
      if (!dependent.isEmpty()) {
        warnings.add(
            list(dependent, problem)
                + " collinear with other columns, so the coefficients are one best fit among many."
                + " Drop a column from each collinear group, or add an l2 penalty.");
      }
    }
    List<Integer> exempt =
        rule.separatingColumns().stream()
            .filter(j -> problem.factors != null && problem.factors[j] == 0)
            .toList();
    if (!exempt.isEmpty()) {
      warnings.add(
          list(exempt, problem)
              + " able to separate the classes, and a penalty factor of 0 keeps every penalty off."
              + " Give a factor above 0 or bounds, or drop what separates.");
    }
    if (rule.hasEstimated()) {
      warnings.add(
          "The gap is an estimate, for a proof would have to factor too many columns that have no"
              + " penalty. Any l1 or l2 penalty on them makes it a bound.");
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
