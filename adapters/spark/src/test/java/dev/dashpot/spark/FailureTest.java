package dev.dashpot.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dashpot.linear.Loss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.BroadcastBlockId;
import org.apache.spark.util.CollectionAccumulator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What a fit survives, and what it leaves behind. */
@Order(Cluster.WITH_PROCESSES)
class FailureTest {
  /** Wide enough that each round's request is broadcast. */
  private static final Table WIDE =
      Table.random(Loss.LOGISTIC, 100, 2)
          .mapFeatures(x -> Arrays.copyOf(x, 20_000))
          .sparseWhere(row -> true);

  private long firstBroadcast;

  @BeforeEach
  void start() {
    Cluster.processes();
    firstBroadcast = Cluster.context().broadcast(0).id();
  }

  @Test
  void killingAnExecutorInMidFitChangesNoBit() {
    Table table = Table.random(Loss.LOGISTIC, 600, 9);
    Training<?> undisturbed = Fitted.fit(table, table.frame(4), 0, 1e-3);

    CollectionAccumulator<Long> readers =
        Cluster.processes().sparkContext().collectionAccumulator();
    JavaRDD<Row> watched =
        table
            .rdd(4)
            .mapPartitions(
                rows -> {
                  readers.add(ProcessHandle.current().pid());
                  return rows;
                });
    Dataset<Row> data =
        Table.frame(watched.map(new Tripwire(6, () -> killOwnChild(readers.value().get(0)))));
    Training<?> disturbed = Fitted.fit(table, data, 0, 1e-3);

    List<Long> reads = readers.value();
    assertThat(reads)
        .as("lost partitions are read again, by another process")
        .hasSizeGreaterThan(4);
    assertThat(reads.subList(4, reads.size())).doesNotContain(reads.get(0));
    assertThat(Fitted.point(disturbed.model())).isEqualTo(Fitted.point(undisturbed.model()));
    assertThat(disturbed.rounds()).isEqualTo(undisturbed.rounds());
  }

  private static void killOwnChild(long pid) {
    ProcessHandle executor =
        ProcessHandle.current()
            .children()
            .filter(child -> child.pid() == pid)
            .findAny()
            .orElseThrow();
    executor.destroyForcibly();
    executor.onExit().join();
  }

  @Test
  void aFitReleasesWhatItHeldAndKeepsTheCallersCache() throws InterruptedException {
    JavaRDD<Row> own = WIDE.rdd(2).cache();
    long[] held = new long[2];
    try {
      Runnable look =
          () -> {
            held[0] = Cluster.context().getPersistentRDDs().size();
            held[1] = requestsBroadcast();
          };
      Fitted.fit(WIDE, Table.frame(own.map(new Tripwire(5, look))), 0, 1);
      assertThat(held[0]).isEqualTo(2);
      assertThat(held[1]).isPositive();
      assertThat(Cluster.context().getPersistentRDDs()).containsOnlyKeys(own.id());
    } finally {
      own.unpersist(true);
    }
    assertAllIsReleased();
  }

  @Test
  void soDoesAFitWhoseJobFails() throws InterruptedException {
    for (int stage : new int[] {1, 5}) {
      Tripwire failure =
          new Tripwire(
              stage,
              () -> {
                throw new IllegalStateException("the stage cannot start");
              });
      assertThatThrownBy(() -> Fitted.fit(WIDE, Table.frame(WIDE.rdd(2).map(failure)), 0, 1))
          .isInstanceOf(SparkException.class)
          .hasMessageContaining("the stage cannot start");
      assertAllIsReleased();
    }
  }

  @Test
  @Tag(Cluster.EVERY_VERSION)
  void anInterruptedFitAlsoEndsItsJob() throws InterruptedException {
    JavaRDD<Row> endless =
        WIDE.rdd(2)
            .mapPartitions(
                rows -> {
                  while (true) {
                    TaskContext.get().killTaskIfInterrupted();
                    Thread.sleep(20);
                  }
                });
    Dataset<Row> data =
        Table.frame(endless.map(new Tripwire(1, Thread.currentThread()::interrupt)));
    assertThatThrownBy(() -> Fitted.fit(WIDE, data, 0, 1)).isInstanceOf(InterruptedException.class);
    assertThat(WIDE.rdd(2).count()).as("a core is free again").isEqualTo(WIDE.rows().size());
    assertThat(Cluster.context().getJobTags()).isEmpty();
    assertAllIsReleased();
  }

  @Test
  void aSearchThatFailsOrIsInterruptedLeavesNoThread() throws InterruptedException {
    Table table = Table.random(Loss.LOGISTIC, 100, 2);
    LogisticRegression estimator = new DashpotLogisticRegression();
    CrossValidator search =
        Searches.over(new DashpotCrossValidator(), estimator, estimator.regParam(), 1, 0.1, 0.01)
            .setEvaluator(new BinaryClassificationEvaluator());
    Runnable fail =
        () -> {
          throw new IllegalStateException("the stage cannot start");
        };
    assertThatThrownBy(() -> search.fit(Table.frame(table.rdd(2).map(new Tripwire(5, fail)))))
        .isInstanceOf(SparkException.class);
    Tripwire interrupt = new Tripwire(5, Thread.currentThread()::interrupt);
    assertThatThrownBy(() -> search.fit(Table.frame(table.rdd(2).map(interrupt))))
        .isInstanceOfAny(InterruptedException.class, CancellationException.class);
    // An interrupt that lands between rounds stays set.
    Thread.interrupted();
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith("dashpot-spark")) {
        thread.join(TimeUnit.MINUTES.toMillis(10));
        assertThat(thread.isAlive()).isFalse();
      }
    }
    assertAllIsReleased();
  }

  @Test
  void anInterruptedThreadReleasesItsRowsAndKeepsItsFlag() throws InterruptedException {
    Columns columns = new Columns("features", "label", "weight", false, Folds.NONE);
    PackedRows rows =
        PackedRows.pack(Table.random(Loss.LOGISTIC, 100, 2).frame(2), columns, "test", 2);
    Thread.currentThread().interrupt();
    rows.close();
    assertThat(Thread.interrupted()).isTrue();
    assertAllIsReleased();
  }

  /** Releasing does not block, so this waits for it. */
  private void assertAllIsReleased() throws InterruptedException {
    assertThat(Cluster.context().getPersistentRDDs()).isEmpty();
    BooleanSupplier released =
        () ->
            requestsBroadcast() == 0
                && Arrays.stream(SparkEnv.get().blockManager().master().getStorageStatus())
                    .allMatch(executor -> executor.rddBlocks().isEmpty());
    for (int tries = 0; tries < 1200 && !released.getAsBoolean(); tries++) {
      Thread.sleep(100);
    }
    assertThat(released.getAsBoolean()).isTrue();
  }

  /** Counts this test's broadcast values that hold a whole model. Spark's own are smaller. */
  private long requestsBroadcast() {
    BlockManager driver = SparkEnv.get().blockManager();
    List<BlockId> blocks = new ArrayList<>();
    driver.blockInfoManager().entries().foreach(entry -> blocks.add(entry._1()));
    return blocks.stream()
        .filter(id -> id instanceof BroadcastBlockId block && block.broadcastId() > firstBroadcast)
        .map(driver::getStatus)
        .filter(status -> status.isDefined() && status.get().memSize() > 160_000)
        .count();
  }
}
