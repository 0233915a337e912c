package dev.dashpot.linear.pass;

import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.RowSweep;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Each column's weighted standard deviation, for standardising. */
public final class Deviations {
  /** A variance below this share of the squared mean has lost too many digits to cancellation. */
  private static final double CANCELLED = 1e-4;

  private Deviations() {}

  /** It takes one pass, and a second for any column that is far from 0 on most of the weight. */
  public static double[] of(Sweeper sweeper) {
    Moments moments = Moments.take(sweeper, null, true);
    double[] means = moments.means();
    double[] variances = moments.spreads();
    int[] suspects =
        IntStream.range(0, means.length)
            .filter(j -> variances[j] < CANCELLED * means[j] * means[j])
            .toArray();
    if (suspects.length > 0) {
      double[] centres = Arrays.stream(suspects).mapToDouble(j -> means[j]).toArray();
      double[] sums = sweeper.run(new AboutCentres(sweeper, suspects, centres));
      for (int a = 0; a < suspects.length; a++) {
        double error = sweeper.scale() * sums[2 * a];
        variances[suspects[a]] = Math.max(0, sweeper.scale() * sums[2 * a + 1] - error * error);
      }
    }
    return Arrays.stream(variances).map(Math::sqrt).toArray();
  }

  /** Σ s·(x − centre) and Σ s·(x − centre)² of a few columns, their zeros included. */
  private static final class AboutCentres extends RowSweep {
    private static final long serialVersionUID = 1;

    private final int[] columns;
    private final double[] centres;

    AboutCentres(Sweeper sweeper, int[] columns, double[] centres) {
      super(sweeper.stride, sweeper.shift);
      this.columns = columns;
      this.centres = centres;
    }

    @Override
    public int length() {
      return 2 * columns.length;
    }

    @Override
    public void add(RowBlock rows, double[] partial) {
      for (int i = 0; i < rows.count; i++) {
        int length = rows.x.listEntries(i);
        for (int a = 0; a < columns.length; a++) {
          int at = Arrays.binarySearch(rows.x.entryColumns(), 0, length, columns[a]);
          double away = (at < 0 ? 0 : rows.x.entryValues()[at]) - centres[a];
          partial[2 * a] += rows.weight(i) * away;
          partial[2 * a + 1] += rows.weight(i) * away * away;
        }
      }
    }
  }
}
