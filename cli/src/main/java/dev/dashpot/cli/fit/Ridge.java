package dev.dashpot.cli.fit;

import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.Progress;
import dev.dashpot.io.Dataset;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Penalty;
import dev.dashpot.linear.Problem;
import dev.dashpot.solver.Solver;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A ridge penalty on the standardised scale, for a problem that has no optimum without one.
 *
 * @param l2 in two digits, as it is printed and as it is fitted
 * @param basis how it was found
 */
record Ridge(String l2, String basis) {
  private static final int FOLDS = 5;

  /** Two to each power of ten. The held-out loss is flat at its least. */
  private static final int PENALTIES = 15;

  /** Far below the differences between the folds. */
  private static final double TOLERANCE = 1e-5;

  /** One over the rows, which is the weight of one row, and most libraries' default. */
  static Ridge customary(Dataset data) {
    return new Ridge(
        Numbers.rounded(1.0 / data.features().rows(), 2),
        "l2 is 1/rows, as a class is too small to cross-validate");
  }

  /** The penalty of the least held-out loss. */
  static Ridge validated(Problem problem, Dataset data, Loss loss, long seed, Solver solver) {
    int folds = Math.min(FOLDS, data.features().rows());
    if (folds < 2 || (loss.hasClasses() && hasLoneClass(data))) {
      return customary(data);
    }
    Problem standardised = problem.withStandardization(true);
    List<Penalty> penalties = standardised.penalties(PENALTIES, 0);
    try (Progress bar = new Progress("Cross-validating", (folds + 1L) * PENALTIES)) {
      int best =
          standardised
              .crossValidate(penalties, folds, seed, solver.withTolerance(TOLERANCE), bar::step)
              .best();
      return new Ridge(
          Numbers.rounded(penalties.get(best).l2(), 2),
          "l2 is the best in " + folds + "-fold cross-validation");
    }
  }

  private static boolean hasLoneClass(Dataset data) {
    double[] weights = data.weights().orElse(null);
    Map<Double, Integer> counts = new HashMap<>();
    for (int row = 0; row < data.labels().length; row++) {
      if (weights == null || weights[row] > 0) {
        counts.merge(data.labels()[row] + 0.0, 1, Integer::sum);
      }
    }
    return counts.containsValue(1);
  }

  Penalty penalty() {
    return new Penalty(0, Double.parseDouble(l2));
  }

  Problem applyTo(Problem problem) {
    return problem.withStandardization(true).withL2(penalty().l2());
  }

  List<String> flags() {
    return List.of("--standardize", "--l2=" + l2);
  }
}
