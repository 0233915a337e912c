package dev.dashpot.linear.run;

import dev.dashpot.linear.pass.ColumnRanges;
import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.linear.stop.StoppingRule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Warnings about the columns, each with what to do. Without a rule, only constant ones are found.
 */
public record Diagnoses(Specification problem, ColumnRanges ranges, @Nullable StoppingRule rule)
    implements Supplier<List<String>> {
  /** A longer list of names would bury the advice. */
  private static final int MOST_NAMED = 5;

  @Override
  public List<String> get() {
    BitSet constant = new BitSet();
    BitSet exempt = new BitSet();
    for (int j = 0; j < problem.columns; j++) {
      // Sparse formats number their columns with gaps, so an empty column is nothing to report.
      boolean needless = ranges.nonZeros(j) == 0 ? !problem.labels.isSparse() : problem.intercept;
      constant.set(j, ranges.isConstant(j) && needless);
      exempt.set(
          j,
          rule != null && problem.factors != null && problem.factors[j] == 0 && rule.separates(j));
    }
    List<String> warnings = new ArrayList<>();
    warn(
        warnings,
        constant,
        " constant. A constant column adds nothing to the fit, and can be dropped.");
    if (rule == null) {
      return warnings;
    }
    warn(
        warnings,
        rule.dependentColumns(),
        " collinear with other columns, so the coefficients are one best fit among many."
            + " Drop a column from each collinear group, or add an l2 penalty.");
    warn(
        warnings,
        exempt,
        " able to separate the classes, and a penalty factor of 0 keeps every penalty off."
            + " Give a factor above 0 or bounds, or drop what separates.");
    if (rule.hasEstimated()) {
      warnings.add(
          "The gap is an estimate, for a proof would have to factor too many columns that have no"
              + " penalty. Any l1 or l2 penalty on them makes it a bound.");
    }
    return warnings;
  }

  /** Says what some columns are. The intercept is the index past the columns. */
  private void warn(List<String> warnings, BitSet found, String what) {
    if (found.isEmpty()) {
      return;
    }
    int[] indices = found.stream().toArray();
    int columns = indices.length - (indices[indices.length - 1] == problem.columns ? 1 : 0);
    StringJoiner names = new StringJoiner(", ", columns == 1 ? "Column " : "Columns ", "");
    for (int i = 0; i < Math.min(columns, MOST_NAMED); i++) {
      names.add(Inputs.name(indices[i], problem.names));
    }
    String more = columns > MOST_NAMED ? " and " + (columns - MOST_NAMED) + " more" : "";
    String intercept = columns < indices.length ? " and the intercept" : "";
    String subject = columns == 0 ? "The intercept" : names + more + intercept;
    warnings.add(subject + (indices.length == 1 ? " is" : " are") + what);
  }
}
