package dev.dashpot.bench.data;

import dev.dashpot.linear.Loss;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Seeded rows for the benchmarks. Every fork makes its own, so these recipes are cheap and use all
 * cores; the rows do not depend on how many. True margins have standard deviation 2, and labels are
 * drawn from them (logistic) or add unit noise to them (squared).
 */
public final class Generator {
  private static final int STRIPES = 64;
  private static final int DRAWS_IN_A_ROW = 60;
  private static final double HALF_ROOT = Math.sqrt(0.5);

  private final Loss loss;
  private final int rows;
  private final int columns;
  private final SplittableRandom random = new SplittableRandom(STRIPES);
  private final double[] truth;
  private final double[] margins;

  /** A generator makes one data set. */
  public Generator(Loss loss, int rows, int columns) {
    if (loss == Loss.MULTINOMIAL || rows < 2 || columns < 1) {
      throw new IllegalArgumentException(
          "generated data needs squared or logistic loss, 2 rows and 1 column, not %s on %d x %d"
              .formatted(loss.id(), rows, columns));
    }
    this.loss = loss;
    this.rows = rows;
    this.columns = columns;
    truth = DoubleStream.generate(random::nextGaussian).limit(columns).toArray();
    margins = new double[rows];
  }

  /**
   * The eigenvalues of the covariance fall geometrically, average 1 and span the ratio κ. A chain
   * of Givens rotations mixes the columns, so that scaling them does not undo κ.
   */
  public Data dense(double condition) {
    if (!(condition >= 1 && Double.isFinite(condition))) {
      throw new IllegalArgumentException("the condition number must be 1 or more: " + condition);
    }
    double[] variances =
        Arrays.stream(shuffled())
            .mapToDouble(rank -> Math.pow(condition, -rank / Math.max(1.0, columns - 1)))
            .toArray();
    double mean = Arrays.stream(variances).sum() / columns;
    // A uniform draw from ±√3 has variance 1.
    double[] reaches = Arrays.stream(variances).map(v -> Math.sqrt(3 * v / mean)).toArray();
    double[] values = new double[Data.fitsAnArray((long) rows * columns)];
    inStripes(
        (row, draws) -> {
          double draw = 2 * draws.nextDouble() - 1;
          double margin = truth[0] * draw;
          double carried = reaches[0] * draw;
          for (int j = 1; j < columns; j++) {
            draw = 2 * draws.nextDouble() - 1;
            margin += truth[j] * draw;
            values[row * columns + j - 1] = HALF_ROOT * (carried + reaches[j] * draw);
            carried = HALF_ROOT * (carried - reaches[j] * draw);
          }
          values[(row + 1) * columns - 1] = carried;
          margins[row] = margin;
        });
    return Data.dense(loss, columns, values, labels());
  }

  /** Neighbours correlate by 0.99, means lie up to 3 deviations out, scales span 0.01 to 100. */
  public Data tall() {
    double correlation = 0.99;
    double[] means = random.doubles(columns, -3, 3).toArray();
    double[] scales = random.doubles(columns, -2, 2).map(u -> Math.pow(10, u)).toArray();
    double fresh = Math.sqrt(1 - correlation * correlation);
    double[] values = new double[Data.fitsAnArray((long) rows * columns)];
    inStripes(
        (row, draws) -> {
          double cell = draws.nextGaussian();
          for (int j = 0; j < columns; j++) {
            values[row * columns + j] = scales[j] * (means[j] + cell);
            margins[row] += truth[j] * cell;
            cell = correlation * cell + fresh * draws.nextGaussian();
          }
        });
    return Data.dense(loss, columns, values, labels());
  }

  /** Rows of unit norm, each of 60 draws from columns that are as unevenly used as words. */
  public Data sparse() {
    // Frequent columns are scattered, as a hash or an alphabetical vocabulary leaves them.
    int[] byRank = shuffled();
    double logColumns = Math.log(columns);
    int[] drawn = new int[Data.fitsAnArray((long) rows * DRAWS_IN_A_ROW)];
    inStripes(
        (row, draws) -> {
          for (int k = row * DRAWS_IN_A_ROW; k < (row + 1) * DRAWS_IN_A_ROW; k++) {
            drawn[k] = byRank[(int) Math.exp(logColumns * draws.nextDouble()) - 1];
          }
          Arrays.sort(drawn, row * DRAWS_IN_A_ROW, (row + 1) * DRAWS_IN_A_ROW);
        });
    int[] starts = new int[rows + 1];
    for (int row = 0, end = 0; row < rows; starts[++row] = end) {
      for (int k = row * DRAWS_IN_A_ROW; k < (row + 1) * DRAWS_IN_A_ROW; k++) {
        if (end == starts[row] || drawn[k] != drawn[end - 1]) {
          drawn[end++] = drawn[k];
        }
      }
    }
    int[] indices = Arrays.copyOf(drawn, starts[rows]);
    double[] values = new double[indices.length];
    inStripes(
        (row, unused) -> {
          double value = 1 / Math.sqrt(starts[row + 1] - starts[row]);
          for (int k = starts[row]; k < starts[row + 1]; k++) {
            values[k] = value;
            margins[row] += value * truth[indices[k]];
          }
        });
    return new Data(loss, columns, values, starts, indices, labels());
  }

  private int[] shuffled() {
    int[] order = new int[columns];
    for (int i = 0; i < columns; i++) {
      int other = random.nextInt(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }

  private double[] labels() {
    double scale = 2 / Math.sqrt(Arrays.stream(margins).map(z -> z * z).sum() / rows);
    double[] labels = new double[rows];
    inStripes(
        (row, draws) -> {
          double margin = scale * margins[row];
          labels[row] =
              loss == Loss.SQUARED
                  ? margin + draws.nextGaussian()
                  : draws.nextDouble() * (1 + Math.exp(-margin)) < 1 ? 1 : 0;
        });
    return labels;
  }

  private interface RowMaker {
    void make(int row, SplittableRandom draws);
  }

  private void inStripes(RowMaker maker) {
    SplittableRandom[] streams = random.splits(STRIPES).toArray(SplittableRandom[]::new);
    IntStream.range(0, STRIPES)
        .parallel()
        .forEach(
            stripe -> {
              // A copy that this thread allocates shares no cache line with another's.
              SplittableRandom draws = streams[stripe].split();
              int end = (int) ((stripe + 1L) * rows / STRIPES);
              for (int row = (int) ((long) stripe * rows / STRIPES); row < end; row++) {
                maker.make(row, draws);
              }
            });
  }
}
