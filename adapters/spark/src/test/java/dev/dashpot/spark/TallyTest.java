package dev.dashpot.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.linear.Loss;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.evaluation.Evaluator;
import org.apache.spark.ml.evaluation.MulticlassClassificationEvaluator;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.linalg.Matrices;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A tally, merged from several partitions, gives what MLlib's evaluator does. */
class TallyTest {
  private static final Columns COLUMNS =
      new Columns("features", "label", "weight", false, Folds.NONE);

  @BeforeAll
  static void start() {
    Cluster.threads();
  }

  private static double[] tally(Table table, Model<?> model, List<? extends Evaluator> evaluators) {
    try (PackedRows rows = PackedRows.pack(table.frame(3), COLUMNS, "test", 2)) {
      List<Tally> tallies =
          evaluators.stream().map(one -> Tally.of(one, model, COLUMNS, 0)).toList();
      List<double[]> answers = rows.ask(tallies);
      return IntStream.range(0, tallies.size())
          .mapToDouble(i -> tallies.get(i).metric(answers.get(i)))
          .toArray();
    }
  }

  private static void assertAgrees(
      Table table, Model<?> model, List<? extends Evaluator> evaluators) {
    Dataset<Row> predictions = model.transform(table.frame(1));
    assertThat(tally(table, model, evaluators))
        .containsExactly(
            evaluators.stream().mapToDouble(one -> one.evaluate(predictions)).toArray(),
            within(1e-11));
  }

  @Test
  void regression() {
    List<RegressionEvaluator> evaluators =
        Stream.of("rmse", "mse", "mae", "var", "r2", "r2")
            .map(name -> new RegressionEvaluator().setMetricName(name).setWeightCol("weight"))
            .toList();
    evaluators.get(5).setThroughOrigin(true);
    assertAgrees(
        Table.random(Loss.SQUARED, 90, 2),
        Internals.linearModel("model", Vectors.dense(8, -2), 9),
        evaluators);
  }

  @Test
  void classesWithThresholds() {
    LogisticRegressionModel model =
        Internals.logisticModel(
            "model",
            Matrices.dense(3, 2, new double[] {0, -2, 2, 0, 1, -1}),
            Vectors.dense(0, 0, -1),
            3,
            true);
    model.setThresholds(new double[] {1, 2, 0.5});
    assertAgrees(
        Table.random(Loss.MULTINOMIAL, 90, 2).sortedByLabel(),
        model,
        ConfusionTally.NAMES.stream()
            .map(
                name ->
                    new MulticlassClassificationEvaluator()
                        .setMetricName(name)
                        .setBeta(2)
                        .setEps(0.05)
                        .setWeightCol("weight"))
            .toList());
  }

  private static List<BinaryClassificationEvaluator> areas(int bins) {
    return Stream.of("areaUnderROC", "areaUnderPR")
        .map(
            name ->
                new BinaryClassificationEvaluator()
                    .setMetricName(name)
                    .setNumBins(bins)
                    .setWeightCol("weight"))
        .toList();
  }

  /** A quarter of the rows are all zeros and tie, and the partitions differ in their classes. */
  @Test
  void areasAreExactOnAShortCurveAndCloseOnAThinnedOne() {
    Table table = Table.random(Loss.LOGISTIC, 3000, 2).sortedByLabel();
    Model<?> model =
        Internals.logisticModel(
            "model",
            Matrices.dense(2, 1, new double[] {3, -1}).transpose(),
            Vectors.dense(0),
            2,
            false);
    Table weighty =
        new Table(table.loss(), table.rows().stream().filter(row -> row.getDouble(2) > 0).toList());
    assertAgrees(weighty, model, areas(2000));
    double[] exact = tally(table, model, areas(2000));
    assertThat(tally(table, model, areas(100)))
        .isNotEqualTo(exact)
        .containsExactly(exact, within(1e-3));
    assertAgrees(weighty.mapLabels(label -> 0), model, areas(2000).subList(0, 1));
  }
}
