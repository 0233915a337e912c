package dev.dashpot.spark;

import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.PredictorParams;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.shared.HasAggregationDepth;
import org.apache.spark.ml.param.shared.HasRegParam;
import org.apache.spark.ml.param.shared.HasWeightCol;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;

/**
 * Either estimator, once its parameters have been checked against a schema.
 *
 * @param <M> the class of its model
 * @param translator says what the parameters ask of the core, on a set of rows
 */
record Learner<M extends Model<M>>(
    HasRegParam params, Columns columns, int depth, Function<Profile, Translation<M>> translator) {

  static <
          M extends Model<M>,
          P extends PredictorParams & HasRegParam & HasWeightCol & HasAggregationDepth>
      Learner<M> of(P params, boolean classifies, Function<Profile, Translation<M>> translator) {
    return new Learner<>(
        params, Columns.of(params, classifies), params.getAggregationDepth(), translator);
  }

  Training<M> fit(Dataset<?> data) {
    try (PackedRows rows = PackedRows.pack(data, columns, params.uid(), depth)) {
      Translation<M> translation = translator.apply(rows.summary.profile(Subset.ALL));
      Outcome<M> outcome =
          new Trainer(
                  SweepQuery.partitions(Subset.ALL, rows::ask, rows.headroom.result()),
                  Runtime.getRuntime().availableProcessors())
              .fit(translation);
      outcome.summarise(data);
      return outcome.report(rows, Warnings.log(params.uid(), data, rows, outcome.warnings()));
    }
  }

  /** Returns whether only {@code regParam} differs, so that one fit can start from the other. */
  boolean isOnOnePathWith(Learner<?> other) {
    for (Param<?> param : params.params()) {
      if (!param.equals(params.regParam())
          && !Objects.deepEquals(value(params, param), value(other.params, param))) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Object value(Params params, Param<?> param) {
    return params.isDefined(param) ? params.getOrDefault(param) : null;
  }
}
