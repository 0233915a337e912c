package dev.dashpot.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.storage.StorageLevel;

/**
 * A data set as cached blocks, which answer queries one round at a time. Blocks that are lost with
 * an executor are packed again from the data set. It serves the thread that packed it, whose job
 * group and scheduler pool so apply to every round.
 */
final class PackedRows implements AutoCloseable {
  /** Enough to repay a sweep's buffers. */
  private static final long LARGEST_SLAB = 64L << 20;

  final Summary summary;
  final Headroom headroom;
  private final JavaSparkContext spark;
  private final JavaRDD<Packed> blocks;
  private final int depth;
  private int rounds = 1;
  private long bytesSent;
  private long bytesMerged;

  private PackedRows(JavaRDD<Packed> blocks, Summary summary, int depth) {
    spark = JavaSparkContext.fromSparkContext(blocks.context());
    this.blocks = blocks;
    this.summary = summary;
    this.depth = depth;
    headroom = Headroom.of(spark.sc(), partitions(), summary.heap, summary.processors);
  }

  /**
   * Checks, packs and summarises the rows, in the first round.
   *
   * @throws IllegalArgumentException as {@link Summary#merge}
   */
  static PackedRows pack(Dataset<?> data, Columns names, String owner, int depth) {
    Internals.check();
    JavaRDD<Packed> blocks =
        Internals.binaryRows(names.select(data))
            .<Packed>mapPartitionsWithIndex(
                (partition, rows) -> new Packer(names, partition, rows), false)
            .setName(owner + ": packed rows")
            .persist(StorageLevel.MEMORY_AND_DISK());
    blocks.context().addJobTag(tag(blocks));
    PackedRows packed = null;
    try {
      List<Summary> summaries =
          blocks
              .mapPartitions(partition -> List.of(Summary.of(partition, names)).iterator())
              .collect();
      packed = new PackedRows(blocks, Summary.merge(summaries, names), depth);
      return packed;
    } finally {
      if (packed == null) {
        release(blocks);
      }
    }
  }

  double[] ask(Query query) {
    return ask(List.of(query)).get(0);
  }

  /** Answers queries in one round, or in as many as memory needs. */
  List<double[]> ask(List<? extends Query> queries) {
    if (queries.isEmpty()) {
      return List.of();
    }
    long resultBytes =
        Double.BYTES * queries.stream().mapToLong(query -> query.length(summary.columns)).sum();
    long spare = queries.size() == 1 ? Long.MAX_VALUE : headroom.result() - resultBytes;
    byte[] request = spare < 0 ? new byte[0] : Parcel.serialise(queries);
    if (request.length > spare) {
      List<double[]> answers = new ArrayList<>(ask(queries.subList(0, queries.size() / 2)));
      answers.addAll(ask(queries.subList(queries.size() / 2, queries.size())));
      return answers;
    }
    try (Parcel parcel = new Parcel(spark, request)) {
      rounds++;
      bytesSent += request.length;
      bytesMerged += resultBytes;
      long slabBytes = Math.min(LARGEST_SLAB, headroom.slab());
      JavaRDD<double[][]> results =
          blocks.mapPartitions(
              partition ->
                  List.<double[][]>of(answer(parcel.open(), partition, slabBytes)).iterator());
      return List.of(
          MergeTree.plan(partitions(), resultBytes, depth, headroom.gathered())
              .merge(results, parcel, queries));
    }
  }

  private static double[][] answer(List<Query> queries, Iterator<Packed> partition, long most) {
    double[][] answers = MergeTree.NOTHING;
    while (partition.hasNext()) {
      Slab slab = nextSlab(partition, most);
      boolean first = answers.length == 0;
      answers = first ? new double[queries.size()][] : answers;
      for (int i = 0; i < answers.length; i++) {
        double[] part = queries.get(i).over(slab);
        answers[i] = first ? part : queries.get(i).merge(answers[i], part);
      }
    }
    return answers;
  }

  private static Slab nextSlab(Iterator<Packed> partition, long most) {
    List<Block> blocks = new ArrayList<>();
    for (long bytes = 0; bytes <= most && partition.hasNext(); ) {
      Packed packed = partition.next();
      if (packed instanceof Packed.Fault fault) {
        throw new IllegalStateException("the data set changed during the fit: " + fault.message);
      }
      blocks.add((Block) packed);
      bytes += ((Block) packed).bytes();
    }
    return new Slab(blocks);
  }

  int partitions() {
    return blocks.getNumPartitions();
  }

  int rounds() {
    return rounds;
  }

  long bytesSent() {
    return bytesSent;
  }

  long bytesMerged() {
    return bytesMerged;
  }

  @Override
  public void close() {
    release(blocks);
  }

  /**
   * A stopped context has nothing left to free, and would hide the failure behind one of its own.
   */
  private static void release(JavaRDD<Packed> blocks) {
    blocks.context().removeJobTag(tag(blocks));
    if (!blocks.context().isStopped()) {
      Cleanup.uninterruptibly(
          () -> {
            // Interrupting the driver's thread would otherwise leave its job running, and caching.
            blocks.context().cancelJobsWithTag(tag(blocks));
            blocks.unpersist(false);
          });
    }
  }

  private static String tag(JavaRDD<Packed> blocks) {
    return "dashpot-" + blocks.id();
  }
}
