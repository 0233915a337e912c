package dev.dashpot.spark.example;

import dev.dashpot.solver.Status;
import dev.dashpot.spark.DashpotCrossValidator;
import dev.dashpot.spark.DashpotLogisticRegression;
import dev.dashpot.spark.Training;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The code on docs/spark.md. */
final class SparkExample {
  private SparkExample() {}

  static CrossValidatorModel tune(Dataset<Row> data) {
    LogisticRegression logistic = new DashpotLogisticRegression().setElasticNetParam(0.5);
    CrossValidatorModel tuned =
        new DashpotCrossValidator()
            .setEstimator(logistic)
            .setEstimatorParamMaps(
                new ParamGridBuilder().addGrid(logistic.regParam(), new double[] {1, 0.01}).build())
            .setEvaluator(new BinaryClassificationEvaluator())
            .fit(data);
    return tuned;
  }

  static LogisticRegressionModel fitOrFail(Dataset<Row> data) {
    DashpotLogisticRegression logistic = new DashpotLogisticRegression();
    logistic.setRegParam(1e-4);
    Training<LogisticRegressionModel> training = logistic.fitAndReport(data);
    if (training.status() != Status.CONVERGED) {
      throw new IllegalStateException(String.join("\n", training.warnings()));
    }
    LogisticRegressionModel model = training.model();
    return model;
  }
}
