package dev.dashpot.spark;

import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;

/**
 * The bytes that a fit may use beside its cached rows. They come from the share of each heap that
 * Spark leaves to a program's own data, so a full cache cannot take them.
 *
 * @param task what each of an executor's tasks may hold, while all of them run
 * @param driver what the driver may hold
 * @param collected what Spark lets one job return
 * @param serialised what Spark's serializer takes as one result
 */
record Headroom(long task, long driver, long collected, long serialised) {
  /** Spark keeps this much of each heap for itself, and divides the rest. */
  private static final long RESERVED = 300L << 20;

  private static final double DEFAULT_MEMORY_FRACTION = 0.6;

  /** The reserve can spare this much, even if the cache is given all the rest. */
  private static final long LEAST = 32L << 20;

  /**
   * A task's result, the part that it adds next, and the two copies that Spark makes to send it.
   */
  private static final int COPIES_IN_TASK = 4;

  /** The solver's mass, that of a proof, and a path's Hessian, while the next arrives in copies. */
  static final int COPIES_ON_DRIVER = 6;

  /** Spark's limits count its own framing too. */
  private static final double PAYLOAD = 0.9;

  /** Takes the smallest heap, and the most processors, that the executors have reported. */
  static Headroom of(SparkContext spark, int partitions, long executorHeap, int processors) {
    SparkConf conf = spark.getConf();
    int tasks = Math.min(partitions, cores(spark, conf, processors) / taskCores(conf));
    Headroom apart = of(conf, executorHeap, tasks, Runtime.getRuntime().maxMemory());
    // In local mode one heap serves both.
    return spark.isLocal()
        ? new Headroom(apart.task / 2, apart.driver / 2, apart.collected, apart.serialised)
        : apart;
  }

  static Headroom of(SparkConf conf, long executorHeap, int tasks, long driverHeap) {
    long collected = conf.getSizeAsBytes("spark.driver.maxResultSize", "1g");
    long serialised =
        conf.get("spark.serializer", "").contains("Kryo")
            ? conf.getSizeAsMb("spark.kryoserializer.buffer.max", "64m") << 20
            : Integer.MAX_VALUE;
    return new Headroom(
        unmanaged(conf, executorHeap) / Math.max(1, tasks),
        unmanaged(conf, driverHeap),
        collected > 0 ? (long) (PAYLOAD * collected) : Long.MAX_VALUE,
        (long) (PAYLOAD * serialised));
  }

  private static long unmanaged(SparkConf conf, long heap) {
    double managed = conf.getDouble("spark.memory.fraction", DEFAULT_MEMORY_FRACTION);
    return Math.max(LEAST, (long) ((heap - RESERVED) * (1 - managed)));
  }

  /** Unless it is told otherwise, an executor takes every core that its worker offers. */
  private static int cores(SparkContext spark, SparkConf conf, int processors) {
    if (!spark.isLocal() && conf.contains("spark.executor.cores")) {
      return conf.getInt("spark.executor.cores", 1);
    }
    if (conf.contains("spark.default.parallelism")) {
      return processors;
    }
    // By default it is the number of all cores. The driver has an entry among the executors.
    int executors = Math.max(1, spark.getExecutorMemoryStatus().size() - 1);
    return (spark.defaultParallelism() + executors - 1) / executors;
  }

  private static int taskCores(SparkConf conf) {
    return Math.max(1, (int) conf.getDouble("spark.task.cpus", 1));
  }

  /** Returns the most that one partition may answer in a round, and so the largest Hessian. */
  long result() {
    long held = Math.min(task / COPIES_IN_TASK, driver / COPIES_ON_DRIVER);
    return Math.min(held, Math.min(collected, serialised));
  }

  /**
   * Returns the most that a task or the driver may take in to merge. Each arrives in two copies.
   */
  long gathered() {
    return Math.min(collected, Math.min(task, driver / 2) / 2);
  }

  /** Returns the most rows that a task may hold at once, which matters when they come from disk. */
  long slab() {
    return task / COPIES_IN_TASK;
  }
}
