package dev.dashpot.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import java.io.Serializable;
import org.apache.spark.ml.PredictorParams;
import org.apache.spark.ml.param.shared.HasWeightCol;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;

/**
 * The names of the columns that a fit reads.
 *
 * @param weight is empty if there is none
 * @param classifies whether labels must be the numbers of classes
 */
record Columns(String features, String label, String weight, boolean classifies, Folds folds)
    implements Serializable {
  static final int FEATURES = 0;
  static final int LABEL = 1;
  static final int WEIGHT = 2;
  static final int FOLD = 3;

  static <P extends PredictorParams & HasWeightCol> Columns of(P params, boolean classifies) {
    return new Columns(
        params.getFeaturesCol(), params.getLabelCol(), weightOf(params), classifies, Folds.NONE);
  }

  static String weightOf(HasWeightCol params) {
    return params.isDefined(params.weightCol()) ? params.getWeightCol() : "";
  }

  Columns withFolds(Folds others) {
    return new Columns(features, label, weight, classifies, others);
  }

  boolean isFolded() {
    return folds.count() > 1;
  }

  boolean isWeighted() {
    return !weight.isEmpty();
  }

  Dataset<Row> select(Dataset<?> data) {
    return data.select(
        col(features),
        col(label).cast(DataTypes.DoubleType),
        isWeighted() ? col(weight).cast(DataTypes.DoubleType) : lit(1.0),
        folds.areGiven() ? col(folds.column()).cast(DataTypes.DoubleType) : lit(0.0));
  }
}
