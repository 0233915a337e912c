package dev.dashpot.spark;

import static dev.dashpot.spark.Fitted.assertSameAsOneMachine;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Platform;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** However the rows are spread and stored, the answer is one machine's. */
@Order(Cluster.WITH_PROCESSES)
class PartitionsTest {
  @BeforeAll
  static void start() {
    Cluster.processes();
  }

  @Test
  void executorsAreOtherProcessesThatRunTheVectorKernel() {
    JavaRDD<Integer> tasks = Cluster.context().parallelize(List.of(1, 2), 2);
    assertThat(tasks.map(task -> ProcessHandle.current().pid()).collect())
        .doesNotContain(ProcessHandle.current().pid());
    assertThat(tasks.map(task -> Platform.kernel()).collect())
        .allMatch(kernel -> kernel.startsWith("simd"));
  }

  @ParameterizedTest
  @EnumSource
  void oneTwoAndSevenPartitions(Loss loss) {
    Table table = Table.random(loss, 600, 9);
    for (int partitions : new int[] {1, 2, 7}) {
      assertSameAsOneMachine(table, table.frame(partitions), 0, 1e-3);
    }
  }

  @ParameterizedTest
  @EnumSource
  void partitionsWithoutRowsOrWithoutWeight(Loss loss) {
    Table table = Table.random(loss, 600, 9);
    JavaRDD<Row> empty = new Table(loss, List.of()).rdd(1);
    JavaRDD<Row> weightless =
        new Table(loss, List.of(RowFactory.create(Vectors.zeros(9), 7.0, 0.0))).rdd(1);
    assertSameAsOneMachine(
        table, Table.frame(empty.union(table.rdd(2)).union(weightless)), 0, 1e-3);
  }

  @ParameterizedTest
  @EnumSource
  void rowsSortedByLabel(Loss loss) {
    Table table = Table.random(loss, 600, 9).sortedByLabel();
    assertSameAsOneMachine(table, table.frame(7), 0, 0);
  }

  @ParameterizedTest
  @EnumSource
  void denseAndSparseVectorsMixedWithinAndBetweenPartitions(Loss loss) {
    Table table =
        Table.random(loss, 600, 9).sparseWhere(row -> row >= 400 || (row >= 200 && row % 2 == 0));
    assertSameAsOneMachine(table, table.frame(3), 1e-2, 1e-3);
  }

  @Test
  void aColumnFarFromZero() {
    Table table =
        Table.random(Loss.LOGISTIC, 600, 9)
            .mapFeatures(
                x -> {
                  x[1] += 1e4;
                  return x;
                })
            .sparseWhere(row -> row % 2 == 0);
    assertSameAsOneMachine(table, table.frame(2), 0, 1e-3);
  }

  @Test
  @Tag(Cluster.EVERY_VERSION)
  void aMassLargeEnoughToMergeThroughShufflesGivesTheSameBitsEveryTime() {
    Table table = Table.random(Loss.SQUARED, 1000, 450);
    Dataset<Row> data = table.frame(7);
    Training<?> first = assertSameAsOneMachine(table, data, 0, 1e-4);
    assertThat(MergeTree.plan(7, first.bytesFromEachPartition(), 2, Long.MAX_VALUE).levels())
        .isPositive();
    assertThat(Fitted.point(Fitted.fit(table, data, 0, 1e-4).model()))
        .isEqualTo(Fitted.point(first.model()));
  }

  @Test
  void aModelLargeEnoughToBroadcast() {
    Table table =
        Table.random(Loss.LOGISTIC, 200, 4)
            .mapFeatures(x -> Arrays.copyOf(x, 9000))
            .sparseWhere(row -> true);
    Training<?> training = assertSameAsOneMachine(table, table.frame(2), 0, 1e-2);
    assertThat(training.bytesToEachExecutor() / (training.rounds() - 3))
        .isGreaterThan(Parcel.MOST_INLINE_BYTES);
  }

  @Test
  void aPartitionOfSeveralShards() {
    Table table = Table.random(Loss.SQUARED, 1000, 2);
    int copies = 20 * BlockBuilder.MOST_ROWS / 900;
    JavaRDD<Row> repeated =
        table.sortedByLabel().rdd(1).flatMap(row -> Collections.nCopies(copies, row).iterator());
    assertSameAsOneMachine(table, Table.frame(repeated), 0, 1e-3);
  }
}
