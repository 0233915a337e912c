package dev.dashpot.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import org.apache.spark.mllib.util.MLUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.util.random.BernoulliCellSampler;
import scala.reflect.ClassTag$;

/**
 * The folds that MLlib's {@code CrossValidator} makes of the same data set.
 *
 * @param column holds each row's fold. If it is empty, folds are drawn from the seed.
 */
record Folds(int count, long seed, String column) implements Serializable {
  /** For a single fit: every row is in fold 0. */
  static final Folds NONE = new Folds(1, 0, "");

  boolean areGiven() {
    return !column.isEmpty();
  }

  /** Returns the fold of each row of a partition in turn, as {@link MLUtils#kFold} draws them. */
  IntSupplier draw(int partition) {
    Random seeds = new Random(seed);
    for (int earlier = 0; earlier < partition; earlier++) {
      seeds.nextLong();
    }
    long partitionsSeed = seeds.nextLong();
    List<BernoulliCellSampler<Row>> samplers = new ArrayList<>();
    for (int fold = 1; fold < count; fold++) {
      BernoulliCellSampler<Row> sampler =
          new BernoulliCellSampler<>(fold / (float) count, (fold + 1) / (float) count, false);
      sampler.setSeed(partitionsSeed);
      samplers.add(sampler);
    }
    // All draw the same number, and at most one accepts it.
    return () -> {
      int drawn = 0;
      for (int fold = 1; fold < count; fold++) {
        drawn += fold * samplers.get(fold - 1).sample();
      }
      return drawn;
    };
  }

  /** Returns a fold's rows, with all of their columns but the fold's own. */
  Dataset<Row> rows(Dataset<Row> data, int fold) {
    if (areGiven()) {
      return data.where(data.col(column).equalTo(fold)).drop(column);
    }
    var splits = MLUtils.kFold(data.rdd(), count, seed, ClassTag$.MODULE$.<Row>apply(Row.class));
    return data.sparkSession().createDataFrame(splits[fold]._2(), data.schema());
  }
}
