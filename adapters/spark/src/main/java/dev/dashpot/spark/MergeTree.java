package dev.dashpot.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;

/**
 * Tree aggregation in the order of the partitions. Spark's own merges results as they arrive, which
 * would make the last bits of a fit depend on the timing of tasks.
 *
 * @param fanIn how many neighbouring results each task of a level merges
 * @param levels the shuffles before the driver merges what is left
 */
record MergeTree(int fanIn, int levels) {
  /** The result of a partition without rows. */
  static final double[][] NOTHING = {};

  /** The driver takes this much in less time than another stage needs to start. */
  private static final long DIRECT_BYTES = 8 << 20;

  /** However large its heap, a task that merges more would keep all others waiting. */
  private static final long MOST_BYTES = 128 << 20;

  /** About what Spark adds to each result: a task's metrics. */
  private static final long FRAME_BYTES = 4 << 10;

  /**
   * Plans at most {@code depth} merges in a row, unless a task or the driver would then take in
   * more than {@code mostBytes}.
   */
  static MergeTree plan(int partitions, long resultBytes, int depth, long mostBytes) {
    long affordable = Math.max(1, Math.min(MOST_BYTES, mostBytes) / (resultBytes + FRAME_BYTES));
    int balanced = (int) Math.ceil(StrictMath.pow(partitions, 1.0 / depth) - 1e-9);
    int fanIn = (int) Math.max(2, Math.min(balanced, affordable));
    int levels = 0;
    for (int left = partitions;
        left > affordable || (left > fanIn && left * resultBytes > DIRECT_BYTES);
        left = groups(left, fanIn)) {
      levels++;
    }
    return new MergeTree(fanIn, levels);
  }

  private static int groups(int results, int fanIn) {
    return (results + fanIn - 1) / fanIn;
  }

  /** Runs one job, which merges the single result of each partition. */
  double[][] merge(JavaRDD<double[][]> results, Parcel parcel, List<? extends Query> queries) {
    JavaRDD<double[][]> level = results;
    for (int i = 0; i < levels; i++) {
      level =
          level
              .mapToPair(result -> new Tuple2<>(TaskContext.getPartitionId(), result))
              .repartitionAndSortWithinPartitions(
                  new Neighbours(groups(level.getNumPartitions(), fanIn), fanIn))
              .values()
              .mapPartitions(
                  group -> List.<double[][]>of(inOrder(parcel.open(), group)).iterator());
    }
    try {
      return inOrder(queries, collect(level).iterator());
    } finally {
      Internals.deleteShuffles(level);
    }
  }

  /** Spark's own {@code collect} parses its closures' class files, at 10 ms for every job. */
  private static List<double[][]> collect(JavaRDD<double[][]> results) {
    ClassTag<double[][]> tag = ClassTag$.MODULE$.apply(double[][].class);
    return List.of((double[][][]) results.context().runJob(results.rdd(), new OnlyResult(), tag));
  }

  private static final class OnlyResult
      extends AbstractFunction2<TaskContext, scala.collection.Iterator<double[][]>, double[][]>
      implements Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public double[][] apply(TaskContext task, scala.collection.Iterator<double[][]> results) {
      return results.next();
    }
  }

  private static double[][] inOrder(List<? extends Query> queries, Iterator<double[][]> results) {
    double[][] merged = NOTHING;
    while (merged.length == 0 && results.hasNext()) {
      merged = results.next();
    }
    while (results.hasNext()) {
      double[][] next = results.next();
      for (int i = 0; i < next.length; i++) {
        merged[i] = queries.get(i).merge(merged[i], next[i]);
      }
    }
    return merged;
  }

  private static final class Neighbours extends Partitioner {
    private static final long serialVersionUID = 1;
    private final int groups;
    private final int fanIn;

    Neighbours(int groups, int fanIn) {
      this.groups = groups;
      this.fanIn = fanIn;
    }

    @Override
    public int numPartitions() {
      return groups;
    }

    @Override
    public int getPartition(Object partition) {
      return (Integer) partition / fanIn;
    }
  }
}
