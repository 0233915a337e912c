package dev.dashpot.cli.fit;

import dev.dashpot.io.Dataset;
import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Model;
import dev.dashpot.linear.Problem;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds every feature that takes part in a collinearity, where the fit names only one of each
 * group. It fits labels that random coefficients have made: least squares gives back all but those.
 */
final class Collinear {
  /** Enough to tell a column's scale, which is all that they are for. */
  private static final int SAMPLED_ROWS = 200;

  /** A coefficient that the data determine comes back far closer than this. */
  private static final double CHANGED = 1e-4;

  /** An exact fit takes a few passes. One that takes more is not worth a warning's wait. */
  private static final int MOST_PASSES = 50;

  private Collinear() {}

  /** A warning that names them, if the fit has warned of collinear columns. */
  static List<String> warnings(Dataset data, Fit fit, boolean intercept) {
    Matrix x = data.features();
    if (x.columns() >= x.rows()
        || fit.warnings().stream().noneMatch(warning -> warning.contains(" collinear with "))) {
      return List.of();
    }
    SplittableRandom random = new SplittableRandom(1);
    double[] drawn = new double[x.columns()];
    Arrays.setAll(drawn, column -> random.nextDouble(1, 2) / scale(x, column));
    double[] y =
        Model.of(Loss.SQUARED, new double[][] {drawn}, new double[1], new double[0]).margins(x);
    Problem exact = Problem.leastSquares(x, y).withIntercept(intercept).withThreads(fit.threads());
    Fit back =
        data.weights()
            .map(exact::withWeights)
            .orElse(exact)
            .fit(Solver.create().withMaxPasses(MOST_PASSES));
    double[] found = back.model().coefficients();
    // A constant column gets exactly 0, and has a warning of its own.
    List<String> names =
        IntStream.range(0, found.length)
            .filter(
                column ->
                    found[column] != 0 && Math.abs(found[column] / drawn[column] - 1) > CHANGED)
            .mapToObj(data.schema().featureNames()::get)
            .toList();
    return back.result().status() == Status.CONVERGED && names.size() > 1
        ? List.of("The collinear features are " + Outputs.list(names) + ".")
        : List.of();
  }

  /** How far the column varies, or 1 if it seems not to. */
  private static double scale(Matrix x, int column) {
    double first = x.get(0, column);
    double farthest = 0;
    for (long row = 0; row < x.rows(); row += Math.max(1, x.rows() / SAMPLED_ROWS)) {
      farthest = Math.max(farthest, Math.abs(x.get((int) row, column) - first));
    }
    return Double.isFinite(2 / farthest) ? farthest : 1;
  }
}
