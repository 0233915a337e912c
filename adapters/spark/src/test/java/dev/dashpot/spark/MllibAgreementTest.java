package dev.dashpot.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.linear.Loss;
import dev.dashpot.solver.Status;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.linalg.Matrices;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The same parameters give the coefficients of MLlib run to a tight tolerance. The tables are
 * short, so that a population deviation in place of a sample one would be off by a hundred times
 * the margin.
 */
class MllibAgreementTest {
  private static final double MARGIN = 2e-6;

  @BeforeAll
  static void start() {
    Cluster.threads();
  }

  private static Table table(Loss loss) {
    return Table.random(loss, 60, 4).sparseWhere(row -> row % 2 == 0);
  }

  private static LogisticRegressionModel assertLogisticAgrees(
      Table table, UnaryOperator<LogisticRegression> settings) {
    LogisticRegressionModel ours =
        settings.apply(new DashpotLogisticRegression()).setTol(1e-14).fit(table.frame(2));
    LogisticRegressionModel theirs =
        settings.apply(new LogisticRegression()).setTol(1e-14).setMaxIter(500).fit(table.frame(1));
    assertThat(Fitted.point(ours)).containsExactly(Fitted.point(theirs), within(MARGIN));
    assertThat(ours.numClasses()).isEqualTo(theirs.numClasses());
    return ours;
  }

  private static LinearRegressionModel assertLinearAgrees(
      Table table, UnaryOperator<LinearRegression> settings) {
    LinearRegressionModel ours =
        settings.apply(new DashpotLinearRegression()).setTol(1e-14).fit(table.frame(2));
    LinearRegressionModel theirs =
        settings.apply(new LinearRegression()).setTol(1e-14).setMaxIter(500).fit(table.frame(1));
    assertThat(Fitted.point(ours)).containsExactly(Fitted.point(theirs), within(MARGIN));
    return ours;
  }

  @ParameterizedTest
  @CsvSource({
    "auto,   true,  0,   0,   true,  ''",
    "auto,   true,  0.7, 0,   true,  ''",
    "auto,   false, 0.7, 0,   true,  weight",
    "auto,   true,  0.7, 0.4, true,  weight",
    "normal, false, 0.7, 0.4, false, ''",
    "normal, true,  0.7, 1,   false, weight",
    "l-bfgs, true,  0.7, 0.4, true,  weight",
    "l-bfgs, false, 0.7, 0.4, true,  ''",
    "l-bfgs, true,  0.7, 0,   false, ''"
  })
  void linear(
      String solver,
      boolean standardizes,
      double strength,
      double mix,
      boolean intercept,
      String weight) {
    assertLinearAgrees(
        table(Loss.SQUARED),
        estimator ->
            estimator
                .setSolver(solver)
                .setStandardization(standardizes)
                .setRegParam(strength)
                .setElasticNetParam(mix)
                .setFitIntercept(intercept)
                .setWeightCol(weight));
  }

  @ParameterizedTest
  @CsvSource({
    "LOGISTIC,    auto,        true,  0,    0,   true,  ''",
    "LOGISTIC,    auto,        true,  0.1,  0,   true,  ''",
    "LOGISTIC,    binomial,    false, 0.1,  0,   true,  weight",
    "LOGISTIC,    auto,        true,  0.1,  0.4, false, weight",
    "LOGISTIC,    auto,        false, 0.05, 1,   true,  ''",
    "LOGISTIC,    multinomial, true,  0.1,  0,   true,  weight",
    "MULTINOMIAL, auto,        true,  0,    0,   true,  ''",
    "MULTINOMIAL, auto,        true,  0.1,  0.4, true,  weight",
    "MULTINOMIAL, auto,        false, 0.1,  0,   false, weight"
  })
  void logistic(
      Loss loss,
      String family,
      boolean standardizes,
      double strength,
      double mix,
      boolean intercept,
      String weight) {
    assertLogisticAgrees(
        table(loss),
        estimator ->
            estimator
                .setFamily(family)
                .setStandardization(standardizes)
                .setRegParam(strength)
                .setElasticNetParam(mix)
                .setFitIntercept(intercept)
                .setWeightCol(weight));
  }

  @ParameterizedTest
  @CsvSource({"true, true", "false, true", "false, false"})
  void constantColumnsGetNoCoefficient(boolean intercept, boolean standardizes) {
    LogisticRegressionModel logistic =
        assertLogisticAgrees(
            table(Loss.LOGISTIC).withColumn(1, 2).withColumn(2, 0).sparseWhere(row -> row > 20),
            estimator ->
                estimator
                    .setRegParam(0.1)
                    .setFitIntercept(intercept)
                    .setStandardization(standardizes));
    LinearRegressionModel linear =
        assertLinearAgrees(
            table(Loss.SQUARED).withColumn(1, 2).withColumn(2, 0),
            estimator ->
                estimator
                    .setRegParam(0.1)
                    .setFitIntercept(intercept)
                    .setStandardization(standardizes));
    assertThat(logistic.coefficients().numNonzeros()).isEqualTo(2);
    assertThat(linear.coefficients().numNonzeros()).isEqualTo(2);
  }

  /**
   * With bounds, MLlib stops at a gradient of 1e-5 whatever its tol, so ours must also be no
   * higher.
   */
  @Test
  void boundsOnCoefficients() {
    Table table = table(Loss.LOGISTIC);
    Function<LogisticRegression, double[]> fit =
        estimator ->
            Fitted.point(
                estimator
                    .setRegParam(0.1)
                    .setStandardization(false)
                    .setWeightCol("weight")
                    .setTol(1e-14)
                    .setLowerBoundsOnCoefficients(
                        Matrices.dense(1, 4, new double[] {-9, 0, -9, -9}))
                    .setUpperBoundsOnCoefficients(Matrices.dense(1, 4, new double[] {0.1, 9, 9, 9}))
                    .fit(table.frame(2)));
    double[] ours = fit.apply(new DashpotLogisticRegression());
    double[] theirs = fit.apply(new LogisticRegression());
    assertThat(ours).startsWith(0.1, 0).containsExactly(theirs, within(1e-4));
    assertThat(table.objective(ours, 0, 0.1)).isLessThan(table.objective(theirs, 0, 0.1) + 1e-14);
  }

  @Test
  void constantLabels() {
    Table sevens = table(Loss.SQUARED).mapLabels(label -> 7);
    assertThat(assertLinearAgrees(sevens, estimator -> estimator.setRegParam(0.1)).intercept())
        .isEqualTo(7);
    assertLinearAgrees(sevens, estimator -> estimator.setFitIntercept(false));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                new DashpotLinearRegression()
                    .setFitIntercept(false)
                    .setRegParam(0.1)
                    .fit(sevens.frame(1)))
        .withMessageContaining("every label is 7.0");
  }

  @ParameterizedTest
  @CsvSource({"0", "1", "2"})
  void aSingleClassIsCertain(double only) {
    Dataset<Row> data = table(Loss.LOGISTIC).mapLabels(label -> only).frame(2);
    Training<LogisticRegressionModel> ours = new DashpotLogisticRegression().fitAndReport(data);
    assertThat(Fitted.point(ours.model()))
        .isEqualTo(Fitted.point(new LogisticRegression().fit(data)));
    assertThat(ours.status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void withoutAnInterceptAbsentClassesStillCompete() {
    UnaryOperator<LogisticRegression> settings =
        estimator -> estimator.setFitIntercept(false).setRegParam(0.1);
    assertLogisticAgrees(table(Loss.LOGISTIC).mapLabels(label -> 1), settings);
    assertLogisticAgrees(table(Loss.LOGISTIC).mapLabels(label -> 2 * label), settings);
  }

  /** MLlib crawls towards this limit, so the oracle is its fit of the classes that occur. */
  @Test
  void withAnInterceptAbsentClassesHaveNoProbability() {
    Dataset<Row> gapped =
        table(Loss.MULTINOMIAL).mapLabels(label -> label == 2 ? 3 : label).frame(2);
    Dataset<Row> declared =
        gapped.withMetadata("label", NominalAttribute.defaultAttr().withNumValues(5).toMetadata());
    LogisticRegressionModel ours =
        new DashpotLogisticRegression().setRegParam(0.1).setTol(1e-14).fit(declared);
    LogisticRegressionModel theirs =
        new LogisticRegression()
            .setRegParam(0.1)
            .setTol(1e-14)
            .fit(table(Loss.MULTINOMIAL).frame(1));
    double[] p = theirs.predictProbability(Vectors.dense(1, 2, 3, 4)).toArray();
    assertThat(ours.predictProbability(Vectors.dense(1, 2, 3, 4)).toArray())
        .containsExactly(new double[] {p[0], p[1], 0, p[2], 0}, within(MARGIN));
  }
}
