package dev.dashpot.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dashpot.linear.Loss;
import dev.dashpot.solver.Status;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.evaluation.MulticlassClassificationEvaluator;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@link DashpotCrossValidator} gives what MLlib's validator does, in few rounds. */
class SearchTest {
  private static final double[] TWENTY =
      IntStream.range(0, 20).mapToDouble(i -> Math.pow(10, -1 - i / 5.0)).toArray();

  @BeforeAll
  static void start() {
    Cluster.threads();
  }

  @Test
  @Tag(Cluster.EVERY_VERSION)
  void leastSquaresHasMllibsFoldsScoresAndChoice() {
    Dataset<Row> data = Table.random(Loss.SQUARED, 90, 4).sparseWhere(row -> row % 2 == 0).frame(2);
    BiFunction<CrossValidator, LinearRegression, CrossValidatorModel> tune =
        (validator, estimator) ->
            Searches.over(
                    validator, estimator.setWeightCol("weight"), estimator.regParam(), 0.1, 30)
                .setEvaluator(new RegressionEvaluator())
                .setCollectSubModels(true)
                .setParallelism(2)
                .fit(data);
    CrossValidatorModel ours =
        tune.apply(new DashpotCrossValidator(), new DashpotLinearRegression());
    CrossValidatorModel theirs = tune.apply(new CrossValidator(), new LinearRegression());
    assertThat(ours.avgMetrics()).containsExactly(theirs.avgMetrics(), within(1e-9));
    assertThat(Fitted.point(ours.subModels()[2][1]))
        .containsExactly(Fitted.point(theirs.subModels()[2][1]), within(1e-9));
    assertThat(((LinearRegressionModel) ours.bestModel()).summary().r2())
        .isCloseTo(((LinearRegressionModel) theirs.bestModel()).summary().r2(), within(1e-9));
    assertThat(ours.getEstimator()).isExactlyInstanceOf(LinearRegression.class);
  }

  /** One class has a single row, which so is missing from one fold's training rows. */
  @Test
  void eachFitOfAMixedGridIsThatOfItsOwnRowsAndParameters() {
    Table table = Table.random(Loss.LOGISTIC, 90, 4);
    table.rows().set(0, RowFactory.create(table.rows().get(0).get(0), 2.0, 1.0));
    Dataset<Row> data = table.frame(2).withColumn("fold", functions.expr("int(weight * 1000) % 2"));
    LogisticRegression estimator = new DashpotLogisticRegression().setWeightCol("weight");
    ParamMap[] grid = {
      new ParamMap().put(estimator.regParam().w(0.01)),
      new ParamMap().put(estimator.regParam().w(0.1)),
      new ParamMap().put(estimator.regParam().w(0.01)).put(estimator.elasticNetParam().w(0.5)),
      new ParamMap().put(estimator.regParam().w(0.1)).put(estimator.maxIter().w(0)),
      new ParamMap().put(estimator.regParam().w(0.2)).put(estimator.maxIter().w(0))
    };
    DashpotCrossValidator search = new DashpotCrossValidator();
    search
        .setEstimator(estimator)
        .setEstimatorParamMaps(grid)
        .setEvaluator(new MulticlassClassificationEvaluator())
        .setNumFolds(2)
        .setFoldCol("fold")
        .setCollectSubModels(true);
    Tuning tuning = search.fitAndReport(data);
    for (int i = 0; i < 4; i++) {
      assertThat(Fitted.point(tuning.model().subModels()[0][i]))
          .containsExactly(
              Fitted.point(estimator.fit(data.where("fold != 0"), grid[i])), within(1e-4));
    }
    assertThat(Fitted.point(tuning.path().get(0).model()))
        .containsExactly(Fitted.point(estimator.fit(data, grid[0])), within(1e-3));
    assertThat(tuning.path().get(3).status()).isEqualTo(Status.PASS_LIMIT);
    assertThat(tuning.warnings())
        .anyMatch(warning -> warning.matches("For parameter map 3 on all rows.*Raise maxIter.*"));
  }

  @Test
  void aClassifiersSearchTakesAFewTimesTheRoundsOfOneFitAndRepeatsItsBits() {
    Dataset<Row> data = Table.random(Loss.LOGISTIC, 600, 9).frame(2);
    DashpotLogisticRegression estimator = new DashpotLogisticRegression();
    DashpotCrossValidator search =
        Searches.over(new DashpotCrossValidator(), estimator, estimator.regParam(), TWENTY);
    search.setEvaluator(new BinaryClassificationEvaluator()).setNumFolds(5);
    int before = Cluster.jobsSoFar();
    Tuning tuning = search.fitAndReport(data);
    assertThat(Cluster.jobsSoFar() - before).isEqualTo(tuning.rounds()).isLessThanOrEqualTo(40);
    assertThat(tuning.path()).hasSize(20).allMatch(fit -> fit.status() == Status.CONVERGED);
    assertThat(search.fit(data).avgMetrics()).isEqualTo(tuning.model().avgMetrics());
  }

  /** The columns include a constant, a copy, and one that is far from 0. */
  @ParameterizedTest
  @CsvSource({"0, true", "1, true", "0.5, false"})
  void leastSquaresTakesFewerRoundsThanOneFit(double mix, boolean intercept) {
    Table table =
        Table.random(Loss.SQUARED, 600, 6)
            .mapFeatures(x -> new double[] {x[0], x[1] + 1e4, 0.1, x[3], x[3], x[5]});
    DashpotLinearRegression estimator = new DashpotLinearRegression();
    estimator.setWeightCol("weight").setElasticNetParam(mix).setFitIntercept(intercept);
    double[] strengths = Arrays.copyOf(TWENTY, 21);
    DashpotCrossValidator search =
        Searches.over(new DashpotCrossValidator(), estimator, estimator.regParam(), strengths);
    search.setEvaluator(new RegressionEvaluator()).setNumFolds(5);
    Tuning tuning = search.fitAndReport(table.frame(3));
    assertThat(tuning.path()).allMatch(fit -> fit.status() == Status.CONVERGED);
    for (int i : new int[] {3, 20}) {
      estimator.setRegParam(strengths[i]);
      Training<LinearRegressionModel> alone = estimator.fitAndReport(table.frame(3));
      assertThat(tuning.rounds()).isEqualTo(3).isLessThan(alone.rounds());
      assertThat(tuning.path().get(i).objective())
          .isCloseTo(alone.objective(), withinPercentage(1e-8));
      assertThat(table.objective(Fitted.point(tuning.path().get(i).model()), 0, 0))
          .isCloseTo(table.objective(Fitted.point(alone.model()), 0, 0), withinPercentage(1e-5));
    }
  }

  @Test
  void leastSquaresTooWideToCondenseSharesItsRoundsToo() {
    Table table =
        Table.random(Loss.SQUARED, 100, 3)
            .mapFeatures(x -> Arrays.copyOf(x, 20_000))
            .sparseWhere(row -> true);
    DashpotLinearRegression estimator = new DashpotLinearRegression();
    DashpotCrossValidator search =
        Searches.over(new DashpotCrossValidator(), estimator, estimator.regParam(), 1, 0.1);
    search.setEvaluator(new RegressionEvaluator());
    Tuning tuning = search.fitAndReport(table.frame(2));
    estimator.setRegParam(0.1);
    Training<?> alone = estimator.fitAndReport(table.frame(2));
    assertThat(tuning.rounds()).isLessThan(2 * alone.rounds());
    assertThat(tuning.path().get(1).objective())
        .isCloseTo(alone.objective(), withinPercentage(1e-8));
  }

  @Test
  void anEvaluatorThatCannotBeTalliedScoresTheSameFolds() {
    Dataset<Row> data = Table.random(Loss.SQUARED, 90, 4).frame(2);
    LinearRegression estimator = new DashpotLinearRegression();
    CrossValidator search =
        Searches.over(new DashpotCrossValidator(), estimator, estimator.regParam(), 1);
    double[] tallied = search.setEvaluator(new RegressionEvaluator()).fit(data).avgMetrics();
    search.setEvaluator(new RegressionEvaluator().setLabelCol("copy"));
    assertThat(search.fit(data.withColumn("copy", data.col("label"))).avgMetrics())
        .containsExactly(tallied, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "3; in row 0 of partition 0, 'fold' is 3, but folds run from 0 to 2",
        "int(null); in row 0 of partition 0, 'fold' is null",
        "int(label); fold 2 of 3 has no row"
      })
  void badFoldsAreNamed(String fold, String message) {
    Dataset<Row> data =
        Table.random(Loss.LOGISTIC, 20, 2).frame(1).withColumn("fold", functions.expr(fold));
    LinearRegression estimator = new DashpotLinearRegression();
    CrossValidator search =
        Searches.over(new DashpotCrossValidator(), estimator, estimator.regParam(), 1)
            .setEvaluator(new RegressionEvaluator())
            .setFoldCol("fold");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> search.fit(data))
        .withMessageContaining(message);
    assertThat(Cluster.context().getPersistentRDDs()).isEmpty();
  }
}
