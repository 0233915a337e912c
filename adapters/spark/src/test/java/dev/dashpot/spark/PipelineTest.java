package dev.dashpot.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.linear.Loss;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipelineTest {
  @TempDir Path folder;

  @BeforeAll
  static void start() {
    Cluster.threads();
  }

  @Test
  void aPipelineAndItsModelSaveAndLoad() throws IOException {
    Dataset<Row> data =
        Table.random(Loss.MULTINOMIAL, 200, 4)
            .frame(2)
            .selectExpr("features AS raw", "cast(label AS int) AS y", "cast(weight AS float) AS w");
    LogisticRegression estimator =
        new DashpotLogisticRegression()
            .setRegParam(0.01)
            .setWeightCol("w")
            .setFeaturesCol("x")
            .setLabelCol("y")
            .setPredictionCol("guess");
    PipelineStage[] stages = {
      new VectorAssembler().setInputCols(new String[] {"raw"}).setOutputCol("x"), estimator
    };
    new Pipeline().setStages(stages).save(folder.resolve("pipeline").toString());

    Pipeline pipeline = Pipeline.load(folder.resolve("pipeline").toString());
    assertThat(pipeline.getStages()[1])
        .isInstanceOfSatisfying(
            DashpotLogisticRegression.class,
            loaded ->
                assertThat(loaded.extractParamMap().toString())
                    .isEqualTo(estimator.extractParamMap().toString()));
    PipelineModel model = pipeline.fit(data);
    model.save(folder.resolve("model").toString());

    PipelineModel loaded = PipelineModel.load(folder.resolve("model").toString());
    assertThat(loaded.stages()[1]).isExactlyInstanceOf(LogisticRegressionModel.class);
    assertThat(loaded.transform(data).select("guess", "probability").collectAsList())
        .isEqualTo(model.transform(data).select("guess", "probability").collectAsList());
  }

  @Test
  void aLinearEstimatorAndItsModelSaveAndLoad() throws IOException {
    new DashpotLinearRegression().setRegParam(0.25).save(folder.resolve("estimator").toString());
    DashpotLinearRegression estimator =
        DashpotLinearRegression.load(folder.resolve("estimator").toString());
    assertThat(estimator.copy(ParamMap.empty())).isInstanceOf(DashpotLinearRegression.class);

    LinearRegressionModel model = estimator.fit(Table.random(Loss.SQUARED, 200, 4).frame(2));
    assertThat(model.parent()).isSameAs(estimator);
    model.save(folder.resolve("model").toString());
    LinearRegressionModel loaded = LinearRegressionModel.load(folder.resolve("model").toString());
    assertThat(Fitted.point(loaded)).isEqualTo(Fitted.point(model));
    assertThat(loaded.getRegParam()).isEqualTo(0.25);
  }

  @Test
  void aTunedPipelineIsSavedWithoutDashpotsClasses() throws IOException {
    LinearRegression estimator = new DashpotLinearRegression().setStandardization(false);
    Pipeline pipeline = new Pipeline().setStages(new PipelineStage[] {estimator});
    CrossValidatorModel tuned =
        Searches.over(new DashpotCrossValidator(), pipeline, estimator.regParam(), 0.1)
            .setEvaluator(new RegressionEvaluator())
            .setNumFolds(2)
            .fit(Table.random(Loss.SQUARED, 200, 4).frame(1));
    tuned.save(folder.resolve("model").toString());
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(file)
                      .content(StandardCharsets.ISO_8859_1)
                      .doesNotContain("dev.dashpot"));
    }
    assertThat(((Pipeline) tuned.getEstimator()).getStages()[0].extractParamMap().toString())
        .isEqualTo(estimator.extractParamMap().toString());
  }

  @Test
  void aValidatorSavesAndLoads() throws IOException {
    LinearRegression estimator = new DashpotLinearRegression();
    Searches.over(new DashpotCrossValidator(), estimator, estimator.regParam(), 3, 2)
        .setEvaluator(new RegressionEvaluator())
        .setNumFolds(7)
        .save(folder.resolve("validator").toString());
    CrossValidator loaded =
        DashpotCrossValidator.load(folder.resolve("validator").toString()).copy(ParamMap.empty());
    assertThat(loaded).isInstanceOf(DashpotCrossValidator.class);
    assertThat(loaded.getEstimator()).isInstanceOf(DashpotLinearRegression.class);
    assertThat(loaded.getEstimatorParamMaps()).hasSize(2);
    assertThat(loaded.getNumFolds()).isEqualTo(7);
  }
}
