package dev.dashpot.spark;

import dev.dashpot.linear.Condenser;
import dev.dashpot.linear.Partitions;
import dev.dashpot.linear.Shard;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A few rows on the driver for each fold, which give least squares the same objective as the fold's
 * own. One round makes them, and then no fit needs another.
 */
record CondensedFolds(List<Shard> folds) {
  /** Nanoseconds that QR takes for each row and pair of columns, whether they hold zeros or not. */
  private static final double QR = 0.3;

  /** Nanoseconds that a fit on the executors takes for each entry: three sparse passes. */
  private static final double FIT = 9;

  /** Nanoseconds for which such fits leave a core idle: twenty rounds of a tenth of a second. */
  private static final double ROUNDS = 2e9;

  /** A fold's triangle, twice as many rows, and its fit's Hessians. */
  private static final int SQUARES_PER_FOLD = 3 + Headroom.COPIES_ON_DRIVER;

  /** Returns whether they fit in memory, and QR wastes less time on zeros than it saves. */
  static boolean repay(Profile all, int folds, int fits, int partitions, Headroom headroom) {
    double square = Math.pow(all.columns + 2.0, 2);
    double bytes = Double.BYTES * square;
    double entries = (double) all.cells / all.rows;
    double wasted = QR * all.rows * ((double) all.columns * all.columns - entries * entries);
    return bytes <= headroom.result()
        && bytes * SQUARES_PER_FOLD * folds <= headroom.driver()
        && wasted <= FIT * fits * all.cells + ROUNDS * partitions;
  }

  static CondensedFolds take(PackedRows rows, int folds) {
    Condenser condenser = Condenser.of(rows.summary.columns);
    List<SweepQuery> queries =
        IntStream.range(0, folds).mapToObj(f -> new SweepQuery(condenser, Subset.only(f))).toList();
    return new CondensedFolds(rows.ask(queries).stream().map(condenser::rows).toList());
  }

  Partitions partitions(Subset subset) {
    return sweep ->
        IntStream.range(0, folds.size())
            .filter(subset::includes)
            .mapToObj(fold -> sweep.over(folds.get(fold)))
            .reduce(sweep::merge)
            .orElseThrow();
  }
}
