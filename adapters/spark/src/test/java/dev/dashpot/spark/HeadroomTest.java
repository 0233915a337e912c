package dev.dashpot.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeadroomTest {
  private static final long GB = 1L << 30;

  @ParameterizedTest
  @CsvSource({
    // an executor's heap, its tasks, the driver's heap, a setting, megabytes of a result
    "1, 4, 8, spark.app.name, any, 18",
    "1, 1, 8, spark.app.name, any, 72",
    "1, 4, 8, spark.memory.fraction, 0.8, 9",
    "1, 4, 8, spark.memory.fraction, 1, 2",
    "16, 4, 1, spark.app.name, any, 48",
    "16, 4, 8, spark.driver.maxResultSize, 20m, 18",
    "16, 4, 8, spark.driver.maxResultSize, 0, 402",
    "16, 4, 8, spark.serializer, org.apache.spark.serializer.KryoSerializer, 57"
  })
  void theTightestLimitDecides(
      long executor, int tasks, long driver, String key, String value, long megabytes) {
    Headroom headroom =
        Headroom.of(new SparkConf(false).set(key, value), executor * GB, tasks, driver * GB);
    assertThat(headroom.result() >> 20).isEqualTo(megabytes);
    assertThat(headroom.gathered()).isGreaterThanOrEqualTo(headroom.result());
  }

  @Test
  void condensingNeedsMemoryAndRowsThatAreNotMostlyZeros() {
    Headroom ample = new Headroom(GB, GB, GB, GB);
    Profile rows = new Profile(1000);
    rows.rows = 10_000_000;
    rows.cells = rows.rows * 1000;
    assertThat(CondensedFolds.repay(rows, 5, 120, 8, ample)).isTrue();
    assertThat(CondensedFolds.repay(rows, 50, 120, 8, ample)).isFalse();
    rows.cells = rows.rows * 30;
    assertThat(CondensedFolds.repay(rows, 5, 120, 8, ample)).isFalse();
  }
}
