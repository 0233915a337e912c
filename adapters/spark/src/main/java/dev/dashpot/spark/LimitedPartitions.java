package dev.dashpot.spark;

import dev.dashpot.linear.Partitions;
import dev.dashpot.linear.Sweep;

/** Rows for which the solver must keep its Hessians within a size. */
record LimitedPartitions(Partitions rows, long hessianBytes) implements Partitions {
  @Override
  public double[] run(Sweep sweep) {
    return rows.run(sweep);
  }
}
