package dev.dashpot.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.linear.Loss;
import java.util.function.Function;
import org.apache.spark.ml.classification.BinaryLogisticRegressionTrainingSummary;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionTrainingSummary;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Training summaries are MLlib's, on MLlib's scale. */
@Tag(Cluster.EVERY_VERSION)
class SummaryTest {
  @BeforeAll
  static void start() {
    Cluster.threads();
  }

  @ParameterizedTest
  @CsvSource({"normal, true, weight", "l-bfgs, false, ''"})
  void linear(String solver, boolean intercept, String weight) {
    Dataset<Row> data = Table.random(Loss.SQUARED, 60, 3).frame(1);
    Function<LinearRegression, LinearRegressionTrainingSummary> fit =
        estimator ->
            estimator
                .setSolver(solver)
                .setFitIntercept(intercept)
                .setWeightCol(weight)
                .setRegParam(0.5)
                .setElasticNetParam(0.5)
                .setTol(1e-12)
                .setPredictionCol("")
                .fit(data)
                .summary();
    LinearRegressionTrainingSummary ours = fit.apply(new DashpotLinearRegression());
    LinearRegressionTrainingSummary theirs = fit.apply(new LinearRegression());
    assertThat(last(ours.objectiveHistory()))
        .isCloseTo(last(theirs.objectiveHistory()), within(1e-9));
    assertThat(ours.r2adj()).isCloseTo(theirs.r2adj(), within(1e-5));
    assertThat(ours.rootMeanSquaredError()).isCloseTo(theirs.rootMeanSquaredError(), within(1e-5));
    assertThat(ours.degreesOfFreedom()).isEqualTo(theirs.degreesOfFreedom());
    assertThatThrownBy(ours::pValues).isInstanceOf(UnsupportedOperationException.class);
  }

  private static double last(double[] history) {
    return history[history.length - 1];
  }

  @ParameterizedTest
  @EnumSource(names = {"LOGISTIC", "MULTINOMIAL"})
  void classifier(Loss loss) {
    Table table = Table.random(loss, 200, 4);
    Training<?> training = Fitted.fit(table, table.frame(1), 0, 1e-3);
    LogisticRegressionModel model = (LogisticRegressionModel) training.model();
    assertThat(model.summary().objectiveHistory())
        .hasSizeGreaterThan(1)
        .endsWith(training.objective());
    assertThat(model.summary().accuracy())
        .isEqualTo(model.evaluate(table.frame(1)).accuracy())
        .isGreaterThan(0.5);
    assertThat(model.summary() instanceof BinaryLogisticRegressionTrainingSummary)
        .isEqualTo(loss == Loss.LOGISTIC);
  }
}
