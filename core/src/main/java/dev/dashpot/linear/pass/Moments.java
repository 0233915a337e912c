package dev.dashpot.linear.pass;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.kernel.Kernel;
import dev.dashpot.linear.loss.LossFunction;
import dev.dashpot.linear.rows.Coefficients;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.RowSweep;
import org.jspecify.annotations.Nullable;

/**
 * Each column's weighted mean and its spread about that mean.
 *
 * @param total the sum of the rows' factors
 * @param means 0 where there is no centring
 * @param spreads Σ factor·(x − mean)²
 */
@SuppressWarnings("ArrayRecordComponent")
public record Moments(double total, double[] means, double[] spreads) {

  /** Is shown each row of a shard in this JVM, from many threads, once its entries are listed. */
  public interface Watcher {
    void see(RowBlock rows, int i, int entries);
  }

  /** A row's factor is its share of the weight, times its mean curvature at any point given. */
  public static Moments take(Sweeper sweeper, double @Nullable [] point, boolean centres) {
    return of(sweeper, sums(sweeper, point, null), centres);
  }

  /** Returns Σ factor·x and Σ factor·x², each padded, and then Σ factor. */
  public static double[] sums(
      Sweeper sweeper, double @Nullable [] point, @Nullable Watcher watcher) {
    Coefficients at =
        point == null || sweeper.isQuadratic() ? null : Coefficients.of(sweeper.layout, point);
    LossFunction loss = sweeper.loss;
    int columns = sweeper.layout.columns();
    int pitch = Kernel.padded(columns);
    RowSweep sweep =
        new RowSweep(sweeper.stride, sweeper.shift, 2 * pitch + 1, 0) {
          @Override
          public void add(RowBlock rows, double[] partial) {
            if (at != null) {
              rows.computeMargins(at, loss.outputs());
              loss.prepare(rows, 0);
            }
            boolean lists = rows.x.isSparse() || watcher != null;
            double[] row = rows.row(lists ? 0 : pitch);
            for (int i = 0; i < rows.count; i++) {
              double factor = rows.weight(i) * (at == null ? 1 : loss.meanCurvature(rows, i));
              partial[2 * pitch] += factor;
              if (lists) {
                int entries = rows.x.listEntries(i);
                addEntries(
                    rows.x.entryColumns(), rows.x.entryValues(), entries, factor, partial, pitch);
                if (watcher != null) {
                  watcher.see(rows, i, entries);
                }
              } else {
                rows.x.copyRow(i, row);
                KERNEL.moments(row, columns, factor, partial, 0);
              }
            }
          }
        };
    return sweeper.run(sweep);
  }

  /** Takes a row out of the sums, but for a trace, so that no column is left without mass. */
  public static void discount(
      double[] sums, Layout layout, int[] columns, double[] values, double factor) {
    int pitch = Kernel.padded(layout.columns());
    addEntries(columns, values, columns.length, (Rounding.HALF - 1) * factor, sums, pitch);
    sums[2 * pitch] += (Rounding.HALF - 1) * factor;
  }

  private static void addEntries(
      int[] columns, double[] values, int entries, double factor, double[] sums, int pitch) {
    for (int k = 0; k < entries; k++) {
      sums[columns[k]] += factor * values[k];
      sums[pitch + columns[k]] += factor * values[k] * values[k];
    }
  }

  public static Moments of(Sweeper sweeper, double[] sums, boolean centres) {
    Layout layout = sweeper.layout;
    int pitch = Kernel.padded(layout.columns());
    double total = sums[2 * pitch];
    double[] means = new double[layout.columns()];
    double[] spreads = new double[layout.columns()];
    for (int j = 0; j < means.length; j++) {
      means[j] = centres && total > 0 ? sums[j] / total : 0;
      spreads[j] =
          sweeper.scale()
              * Math.max(sums[pitch + j] - means[j] * sums[j], Rounding.SUM * sums[pitch + j]);
    }
    return new Moments(sweeper.scale() * total, means, spreads);
  }
}
