package dev.dashpot.spark;

import dev.dashpot.linear.Partitions;
import dev.dashpot.linear.Shard;
import dev.dashpot.linear.Sweep;
import dev.dashpot.matrix.Matrix;
import java.util.function.Function;

/** One of the core's sweeps, of some of the rows. */
record SweepQuery(Sweep sweep, Subset subset) implements Query {
  /** Returns a subset as the core takes it, given a way to have a query answered. */
  static Partitions partitions(Subset subset, Function<Query, double[]> rows, long hessianBytes) {
    return new LimitedPartitions(sweep -> rows.apply(new SweepQuery(sweep, subset)), hessianBytes);
  }

  @Override
  public double[] over(Slab rows) {
    return sweep.over(rows.shard(subset));
  }

  @Override
  public double[] merge(double[] first, double[] second) {
    return sweep.merge(first, second);
  }

  @Override
  public int length(int columns) {
    Matrix empty = Matrix.dense(new double[0], 0, columns);
    return sweep.over(Shard.of(empty, new double[0], null, null)).length;
  }
}
