package dev.dashpot.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.dashpot.linear.Loss;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.linalg.Matrices;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fault is an IllegalArgumentException of the driver's own, and leaves nothing cached. */
class BadInputTest {
  private static final Table GOOD = Table.random(Loss.LOGISTIC, 20, 3);

  @BeforeAll
  static void start() {
    Cluster.threads();
  }

  private static void assertRefused(Estimator<?> estimator, Dataset<Row> data, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> estimator.fit(data))
        .withMessageContaining(message)
        .withNoCause();
    assertThat(Cluster.context().getPersistentRDDs()).isEmpty();
  }

  private static void assertBothRefuse(Dataset<Row> data, String message) {
    assertRefused(new DashpotLogisticRegression().setWeightCol("weight"), data, message);
    assertRefused(new DashpotLinearRegression().setWeightCol("weight"), data, message);
  }

  private static Dataset<Row> withRow(Vector features, Double label, Double weight) {
    List<Row> rows = new ArrayList<>(GOOD.rows());
    rows.set(13, RowFactory.create(features, label, weight));
    return new Table(Loss.LOGISTIC, rows).frame(2);
  }

  static Stream<Arguments> badRows() {
    Vector good = Vectors.dense(1, 2, 3);
    return Stream.of(
        arguments(null, 1.0, 1.0, "'features' is null"),
        arguments(good, null, 1.0, "'label' is null"),
        arguments(good, 1.0, null, "'weight' is null"),
        arguments(Vectors.dense(1, Double.NaN, 3), 1.0, 0.0, "entry 1 of 'features' is NaN"),
        arguments(
            Vectors.sparse(3, new int[] {2}, new double[] {Double.NEGATIVE_INFINITY}),
            1.0,
            1.0,
            "entry 2 of 'features' is -Infinity"),
        arguments(
            Vectors.dense(1e200, 2, 3), 1.0, 1.0, "entry 0 of 'features' is 1.0E200, too large"),
        arguments(good, Double.NaN, 1.0, "'label' is NaN"),
        arguments(good, 1.0, Double.NaN, "'weight' is NaN"),
        arguments(good, 1.0, -1.0, "'weight' is -1.0"),
        arguments(
            Vectors.dense(1, 2), 1.0, 1.0, "'features' has length 2, but in row 0 it has length 3"),
        arguments(
            Vectors.zeros(4).toSparse(),
            1.0,
            1.0,
            "'features' has length 4, but in row 0 it has length 3"));
  }

  @ParameterizedTest
  @MethodSource("badRows")
  void aBadRowIsNamed(Vector features, Double label, Double weight, String fault) {
    assertBothRefuse(withRow(features, label, weight), "in row 3 of partition 1, " + fault);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0.5, 1e9})
  void aLabelMustBeAClass(double label) {
    assertRefused(
        new DashpotLogisticRegression(),
        withRow(Vectors.zeros(3), label, 1.0),
        "'label' is " + label + ", but a class must be a whole number");
  }

  @Test
  void partitionsMustAgreeOnTheLength() {
    assertBothRefuse(
        Table.frame(GOOD.rdd(1).union(Table.random(Loss.LOGISTIC, 5, 4).rdd(1))),
        "partition 1, 'features' has length 4, but in partition 0 it has length 3");
  }

  @Test
  void thereMustBeRowsWithWeight() {
    assertBothRefuse(Table.frame(Cluster.context().emptyRDD()), "the data set is empty");
    assertBothRefuse(GOOD.frame(2).where("label > 5"), "the data set is empty");
    assertBothRefuse(
        GOOD.frame(2).withColumn("weight", functions.lit(0)), "'weight' is 0 in every row");
  }

  @Test
  void classesMustFitTheParameters() {
    Dataset<Row> three = withRow(Vectors.zeros(3), 2.0, 1.0);
    assertRefused(new DashpotLogisticRegression().setFamily("binomial"), three, "has 3 classes");
    assertRefused(
        new DashpotLogisticRegression().setThresholds(new double[] {1, 1}),
        three,
        "2 thresholds for 3 classes");
    assertRefused(
        new DashpotLogisticRegression(),
        three.withMetadata("label", NominalAttribute.defaultAttr().withNumValues(2).toMetadata()),
        "metadata declares 2 classes");
  }

  @Test
  void whatDashpotCannotDoIsRefusedRatherThanIgnored() {
    Dataset<Row> data = GOOD.frame(1);
    assertRefused(new DashpotLinearRegression().setLoss("huber"), data, "loss is huber");
    assertRefused(
        new DashpotLogisticRegression().setLowerBoundsOnIntercepts(Vectors.dense(0)),
        data,
        "does not bound intercepts");
    assertRefused(
        new DashpotLogisticRegression().setLowerBoundsOnCoefficients(Matrices.zeros(1, 2)),
        data,
        "is 1 by 2, but the coefficients are 1 by 3");
    assertRefused(
        new DashpotLogisticRegression()
            .setFamily("multinomial")
            .setUpperBoundsOnCoefficients(Matrices.dense(2, 3, new double[] {1, 1, 1, 2, 1, 1})),
        data,
        "differs between classes 0 and 1 in column 1");
  }
}
