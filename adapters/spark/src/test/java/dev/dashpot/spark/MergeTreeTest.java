package dev.dashpot.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Order(Cluster.WITH_PROCESSES)
class MergeTreeTest {
  @ParameterizedTest
  @CsvSource({
    // partitions, bytes, depth, megabytes to gather, fan-in, levels
    "1, 900000000, 2, 999, 2, 0",
    "400, 1000, 2, 999, 20, 0",
    "400, 1000, 2, 1, 20, 1",
    "400, 200000, 2, 999, 20, 1",
    "400, 200000, 1, 999, 400, 0",
    "1000, 2000000, 3, 999, 10, 2",
    "400, 33000000, 2, 999, 4, 4",
    "8, 1000000, 2, 999, 3, 0",
    "8, 1000000, 2, 1, 2, 3",
    "4, 540000000, 2, 999, 2, 2"
  })
  void theTreeDeepensWithTheSizeOfAResult(
      int partitions, long bytes, int depth, long megabytes, int fanIn, int levels) {
    assertThat(MergeTree.plan(partitions, bytes, depth, megabytes << 20))
        .isEqualTo(new MergeTree(fanIn, levels));
  }

  /** Its answers are given, and merge by addition. */
  private record Sum() implements Query {
    @Override
    public double[] over(Slab rows) {
      throw new UnsupportedOperationException();
    }

    @Override
    public double[] merge(double[] first, double[] second) {
      Arrays.setAll(first, i -> first[i] + second[i]);
      return first;
    }

    @Override
    public int length(int columns) {
      return 64;
    }
  }

  @ParameterizedTest
  @CsvSource({"7, 0", "3, 1", "2, 2"})
  void resultsMergeInTheOrderOfTheirPartitionsThoughTheFirstIsLast(int fanIn, int levels) {
    Cluster.processes();
    Random random = new Random(1);
    List<double[]> parts =
        IntStream.range(0, 7)
            .mapToObj(part -> random.doubles(part == 4 ? 0 : 64, -1, 1).toArray())
            .toList();
    JavaRDD<double[][]> results =
        Cluster.context()
            .parallelize(parts, 7)
            .map(
                part -> {
                  Thread.sleep(TaskContext.getPartitionId() == 0 ? 300 : 0);
                  return part.length == 0 ? MergeTree.NOTHING : new double[][] {part};
                });
    List<double[]> expected = parts;
    for (int level = 0; level < levels; level++) {
      expected = sumsOfRuns(expected, fanIn);
    }
    List<Query> sum = List.of(new Sum());
    try (Parcel parcel = new Parcel(Cluster.context(), Parcel.serialise(sum))) {
      assertThat(new MergeTree(fanIn, levels).merge(results, parcel, sum)[0])
          .isEqualTo(sumsOfRuns(expected, 7).get(0));
    }
    List<double[]> late = new ArrayList<>(parts.subList(1, 7));
    late.add(parts.get(0));
    assertThat(sumsOfRuns(late, 7).get(0))
        .as("another order has other bits")
        .isNotEqualTo(sumsOfRuns(expected, 7).get(0));
  }

  private static List<double[]> sumsOfRuns(List<double[]> parts, int run) {
    List<double[]> sums = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      if (i % run == 0) {
        sums.add(new double[64]);
      }
      for (int k = 0; k < parts.get(i).length; k++) {
        sums.get(i / run)[k] += parts.get(i)[k];
      }
    }
    return sums;
  }
}
