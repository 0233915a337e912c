package dev.dashpot.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.dashpot.linear.Loss;
import dev.dashpot.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MaxIterTest {
  private static final int MOST = 10;

  @BeforeAll
  static void start() {
    Cluster.threads();
  }

  /** MLlib's best case: columns that are independent, and a class so rare that a search pays. */
  private static Table rare() {
    Random random = new Random(1);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < 1500; i++) {
      double[] x = DoubleStream.generate(random::nextGaussian).limit(6).toArray();
      double z = 0.8 * Arrays.stream(x).sum() - 5;
      double label = random.nextDouble() * (1 + Math.exp(-z)) < 1 ? 1 : 0;
      rows.add(RowFactory.create(Vectors.dense(x), label, 1.0));
    }
    return new Table(Loss.LOGISTIC, rows);
  }

  /**
   * Like text: more columns than rows, and many more that l1 keeps than a first working set has.
   */
  private static Table text() {
    Random random = new Random(2);
    int columns = 6000;
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < 900; i++) {
      int[] words =
          random.doubles(20).mapToInt(u -> (int) (columns * u * u)).distinct().sorted().toArray();
      double[] ones = Arrays.stream(words).mapToDouble(word -> 1).toArray();
      double z = Arrays.stream(words).map(word -> word % 3 - 1).sum() + random.nextGaussian();
      rows.add(RowFactory.create(Vectors.sparse(columns, words, ones), z > 0 ? 1.0 : 0.0, 1.0));
    }
    return new Table(Loss.LOGISTIC, rows);
  }

  static Stream<Arguments> problems() {
    return Stream.of(
        arguments("rare", rare(), 1e-4, 0),
        arguments("text", text(), 1e-2, 0),
        arguments("text", text(), 5e-3, 1));
  }

  /** Each entry of a history is the objective that this limit would have left. */
  @ParameterizedTest(name = "{0}, {2}, {3}")
  @MethodSource("problems")
  void noLimitLeavesAWorseModelThanMllibs(String name, Table table, double strength, double mix) {
    Function<LogisticRegression, double[]> history =
        estimator ->
            estimator
                .setRegParam(strength)
                .setElasticNetParam(mix)
                .setMaxIter(MOST)
                .fit(table.frame(1))
                .summary()
                .objectiveHistory();
    double[] ours = history.apply(new DashpotLogisticRegression());
    double[] theirs = history.apply(new LogisticRegression());
    assertThat(ours[0]).isCloseTo(theirs[0], within(1e-12));
    assertThat(ours).hasSizeLessThanOrEqualTo(MOST + 1);
    for (int limit = 1; limit < theirs.length; limit++) {
      assertThat(ours[Math.min(limit, ours.length - 1)])
          .as("%s after %d", name, limit)
          .isLessThanOrEqualTo(theirs[limit] * (1 + Trainer.DEFAULT_TOLERANCE));
    }
  }

  @Test
  void aLimitLeavesTheModelOfThatIteration() {
    Table table = rare();
    DashpotLogisticRegression estimator = new DashpotLogisticRegression();
    double[] whole = estimator.fit(table.frame(2)).summary().objectiveHistory();
    for (int limit : new int[] {0, 1}) {
      estimator.setMaxIter(limit);
      Training<LogisticRegressionModel> training = estimator.fitAndReport(table.frame(2));
      assertThat(training.model().summary().totalIterations()).isEqualTo(limit);
      assertThat(table.objective(Fitted.point(training.model()), 0, 0))
          .isCloseTo(whole[limit], within(1e-12));
      assertThat(training.status()).isEqualTo(Status.PASS_LIMIT);
      assertThat(training.warnings()).anyMatch(warning -> warning.contains("Raise maxIter"));
    }
  }

  @Test
  void theNormalEquationsIgnoreIt() {
    Dataset<Row> data = Table.random(Loss.SQUARED, 60, 4).frame(1);
    assertThat(Fitted.point(new DashpotLinearRegression().setMaxIter(0).fit(data)))
        .containsExactly(
            Fitted.point(new LinearRegression().setMaxIter(1).fit(data)), within(1e-9));
  }
}
