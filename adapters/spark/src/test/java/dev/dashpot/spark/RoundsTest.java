package dev.dashpot.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.linear.Loss;
import dev.dashpot.solver.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class RoundsTest {
  @BeforeAll
  static void start() {
    Cluster.threads();
  }

  /**
   * Shaped like the census data a9a: 14 collinear one-hot groups, with rare levels and rare
   * positives.
   */
  private static Table census() {
    Random random = new Random(9);
    double[] effects = random.doubles(126, -1.2, 1).toArray();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < 32_000; i++) {
      double[] x = new double[126];
      double z = -1;
      for (int group = 0; group < 14; group++) {
        int column = 9 * group + (int) Math.min(8, random.nextExponential() * (0.8 + 0.2 * group));
        x[column] = 1;
        z += effects[column];
      }
      rows.add(
          RowFactory.create(
              Vectors.dense(x).toSparse(),
              random.nextDouble() * (1 + Math.exp(-z)) < 1 ? 1.0 : 0.0,
              1.0));
    }
    return new Table(Loss.LOGISTIC, rows);
  }

  @Test
  void censusLikeDataTakesAtMost25Rounds() {
    Table table = census();
    // Shuffled, so that the rows do not travel with every task.
    Dataset<Row> data = Table.frame(table.rdd(1).repartition(2));
    int before = Cluster.jobsSoFar();
    Training<?> training = Fitted.assertSameAsOneMachine(table, data, 0, 1.0 / 32_000);
    assertThat(Cluster.jobsSoFar() - before).isEqualTo(training.rounds()).isLessThanOrEqualTo(25);
  }

  @Test
  void anInitialModelSavesRoundsAndTolIsTheGap() {
    Dataset<Row> data = Table.random(Loss.MULTINOMIAL, 300, 4).frame(1);
    DashpotLogisticRegression estimator = new DashpotLogisticRegression();
    estimator.setRegParam(0.01);
    Training<LogisticRegressionModel> tight = estimator.fitAndReport(data);
    DashpotLogisticRegression warm = new DashpotLogisticRegression().setInitialModel(tight.model());
    warm.setRegParam(0.01);
    assertThat(warm.fitAndReport(data).rounds()).isLessThan(tight.rounds());

    estimator.setTol(1e-2);
    Training<LogisticRegressionModel> loose = estimator.fitAndReport(data);
    assertThat(tight.gap()).isLessThanOrEqualTo(1e-10);
    assertThat(loose.gap()).isStrictlyBetween(1e-10, 1e-2);
    assertThat(loose.objective() / tight.objective() - 1).isBetween(0.0, 1e-2);
  }

  @Test
  void separableClassesEndAsUnbounded() {
    List<Row> rows =
        List.of(
            RowFactory.create(Vectors.dense(-1), 0.0, 1.0),
            RowFactory.create(Vectors.dense(2), 1.0, 1.0));
    Training<LogisticRegressionModel> training =
        new DashpotLogisticRegression().fitAndReport(new Table(Loss.LOGISTIC, rows).frame(2));
    assertThat(training.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(training.warnings()).anyMatch(warning -> warning.contains("Set regParam above 0"));
    assertThat(training.model().predict(Vectors.dense(2))).isEqualTo(1);
  }
}
