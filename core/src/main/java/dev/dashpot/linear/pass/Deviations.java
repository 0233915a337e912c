package dev.dashpot.linear.pass;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.RowSweep;
import java.util.Arrays;

/** Each column's weighted standard deviation, for standardising. */
public final class Deviations {
  /** A variance below this share of the squared mean has lost a quarter of its digits. */
  private static final double CANCELLED = Math.sqrt(Rounding.HALF);

  private Deviations() {}

  /** It takes one pass, and a second for any column that is far from 0 on most of the weight. */
  public static double[] of(Sweeper sweeper) {
    Moments moments = Moments.take(sweeper, null, true);
    double[] means = moments.means();
    double[] variances = moments.spreads();
    int[] suspects =
        Layout.where(means.length, j -> variances[j] < CANCELLED * means[j] * means[j]);
    if (suspects.length > 0) {

      double[] sums = sweeper.run(aboutMeans(sweeper, suspects, means));
      for (int a = 0; a < suspects.length; a++) {
        double error = sweeper.scale() * sums[2 * a];
        variances[suspects[a]] = Math.max(0, sweeper.scale() * sums[2 * a + 1] - error * error);
      }
    }
    return Arrays.stream(variances).map(Math::sqrt).toArray();
  }

  /** Σ s·(x − mean) and Σ s·(x − mean)² of a few columns, their zeros included. */
  private static RowSweep aboutMeans(Sweeper sweeper, int[] columns, double[] means) {
    return new RowSweep(sweeper.stride, sweeper.shift, 2 * columns.length, 0) {

      @Override
      public void add(RowBlock rows, double[] partial) {
        for (int i = 0; i < rows.count; i++) {
          int length = rows.x.listEntries(i);
          for (int a = 0; a < columns.length; a++) {
            int at = Arrays.binarySearch(rows.x.entryColumns(), 0, length, columns[a]);
            double away = (at < 0 ? 0 : rows.x.entryValues()[at]) - means[columns[a]];
            partial[2 * a] += rows.weight(i) * away;
            partial[2 * a + 1] += rows.weight(i) * away * away;
          }
        }
      }
    };
  }
}
