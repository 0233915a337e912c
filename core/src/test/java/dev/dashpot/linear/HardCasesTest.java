package dev.dashpot.linear;

import static dev.dashpot.linear.Audit.assertOptimal;
import static dev.dashpot.linear.Audit.assertSolves;
import static dev.dashpot.linear.Example.column;
import static dev.dashpot.linear.Example.filled;
import static dev.dashpot.linear.Fits.assertRefused;
import static dev.dashpot.linear.Fits.assertSameBits;
import static dev.dashpot.linear.Fits.assertSameModel;
import static dev.dashpot.linear.Fits.exactly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Small inputs of the kinds on which solvers go wrong, each stored in every way. */
class HardCasesTest {
  @OnEveryLayout
  void columnsOfVeryDifferentScales(Form form) {
    for (Loss loss : Loss.values()) {
      SplittableRandom random = new SplittableRandom(1);
      double[][] x = Example.cells(200, 3, random);
      double[] y = Example.labels(loss, x, random);
      for (double[] row : x) {
        row[0] *= 1e-3;
        row[2] *= 1e5;
      }
      Example example = Example.of(loss, x, y);
      assertSolves(example, form);
      example.l2 = 1e-3;
      assertSolves(example, form);
    }
  }

  @OnEveryLayout
  void exactLineWithAnOutlyingRow(Form form) {
    Example line = Example.of(Loss.SQUARED, column(1, 2, 3, 4, 35), 0, -1, -2, -3, -34);
    assertThat(assertSolves(line, form).result().point())
        .containsExactly(new double[] {-1, 1}, within(1e-12));

    Fit forced = line.problem(form).fit(Solver.create().withMethod(Method.GD).withLipschitz(1));
    assertThat(forced.result().status()).isEqualTo(Status.DIVERGED);
    assertThat(forced.model().coefficients()[0]).isFinite();
    assertThat(forced.model().intercept()).isFinite();
  }

  @OnEveryLayout
  void theStepLengthComesFromTheData(Form form) {
    for (double unit : new double[] {1e-6, 1, 1e6}) {
      SplittableRandom random = new SplittableRandom(2);
      double[][] x = Example.cells(60, 2, random);
      double[] y = Example.labels(Loss.SQUARED, x, random);
      for (double[] row : x) {
        row[0] *= unit;
        // A start along (1, 1) would see no curvature at all.
        row[1] = -row[0];
      }
      Example example = Example.of(Loss.SQUARED, x, y);
      assertSolves(example, form);
      example.intercept = false;
      for (Method method : List.of(Method.GD, Method.NESTEROV, Method.RESTART, Method.LBFGS)) {
        assertOptimal(example, example.problem(form).fit(Solver.create().withMethod(method)));
      }
    }
  }

  @OnEveryLayout
  void aCellTooLargeToSquareIsRefusedByName(Form form) {
    double[][] x = {{1, 2}, {2, 1}, {3, 1e200}, {4, 3}};
    for (Loss loss : Loss.values()) {
      Problem problem = Example.of(loss, x, 0, 1, 1, 0).problem(form);
      assertRefused(
          problem.withColumnNames(List.of("age", "debt"))::fit, "row 2", "'debt'", "1.0E200");
    }
  }

  @OnEveryLayout
  void timestampsKeepTheirSlope(Form form) {
    double[][] x = column(IntStream.range(0, 100).mapToDouble(i -> 1.7e12 + i).toArray());
    double[] y = IntStream.range(0, 100).mapToDouble(i -> 2 * i + 1).toArray();
    Fit fit = assertSolves(Example.of(Loss.SQUARED, x, y), form);
    assertThat(fit.model().coefficients()[0]).isCloseTo(2, within(1e-9));
  }

  @OnEveryLayout
  void aConstantColumnGetsZeroUnderRandomWeights(Form form) {
    for (Loss loss : Loss.values()) {
      SplittableRandom random = new SplittableRandom(3);
      double[][] x = Example.cells(90, 3, random);
      Arrays.stream(x).forEach(row -> row[1] = 0.1);
      Example example = Example.of(loss, x, Example.labels(loss, x, random));
      example.weights = random.doubles(90).toArray();
      for (boolean standardizes : new boolean[] {false, true}) {
        example.standardizes = standardizes;
        Fit fit = assertSolves(example, form);
        assertThat(fit.model().coefficients(0)[1]).isZero();
        assertThat(fit.result().warnings()).singleElement().asString().contains("1 is constant");
      }
    }
  }

  @OnEveryLayout
  void aColumnOfOnesStandsInForTheIntercept(Form form) {
    Example example = Example.of(Loss.SQUARED, new double[][] {{1, 0}, {1, 1}, {1, 4}}, 5, 6, 9);
    example.intercept = false;
    Fit fit = assertSolves(example, form);
    assertThat(fit.model().coefficients()).containsExactly(new double[] {5, 1}, within(1e-12));
    assertThat(fit.model().intercept()).isZero();
    assertThat(fit.result().warnings()).isEmpty();
  }

  @OnEveryLayout
  void equalColumnsShareTheirCoefficient(Form form) {
    double[][] x = {{1, 1}, {2, 2}, {3, 3}, {5, 5}};
    Fit fit = assertSolves(Example.of(Loss.SQUARED, x, 2, 4, 6, 10), form);
    assertThat(fit.model().coefficients()).containsExactly(new double[] {1, 1}, within(1e-12));
    assertThat(fit.result().warnings()).singleElement().asString().contains("collinear", "l2");
  }

  @OnEveryLayout
  void theInterceptIsNotCalledAColumn(Form form) {
    Example wide = Example.of(Loss.SQUARED, new double[][] {{1, 5, 2}, {2, 2, 9}}, 2, 4);
    assertThat(assertSolves(wide, form).result().warnings())
        .singleElement()
        .asString()
        .startsWith("Column 2 and the intercept are collinear");
  }

  @OnEveryLayout
  void degenerateShapes(Form form) {
    assertSolves(Example.plain(Loss.SQUARED, 5, 12, 4), form);
    assertSolves(Example.of(Loss.SQUARED, new double[][] {{3, -1}}, 7), form);
    assertSolves(Example.of(Loss.LOGISTIC, new double[3][0], 0, 1, 1), form);

    double[][] x = {{1, 0}, {2, 0}, {4, 0}};
    assertThat(assertSolves(Example.of(Loss.SQUARED, x, 1, 3, 2), form).model().coefficients()[1])
        .isZero();
    for (double level : new double[] {0, 0.1}) {
      assertThat(assertSolves(Example.of(Loss.SQUARED, x, filled(3, level)), form).result().point())
          .containsExactly(new double[] {0, 0, level}, within(1e-15));
    }
  }

  @OnEveryLayout
  void neitherRowOrderNorLabelCodingChangesTheModel(Form form) {
    double[][] x = column(1, 2, 3, 4, 5, 6);
    Fit expected = exactly(Example.of(Loss.LOGISTIC, x, 0, 0, 1, 0, 1, 1).problem(form));
    assertThat(expected.model().coefficients()[0]).isPositive();
    for (double[] labels : new double[][] {{0, 1}, {-1, 1}, {1, 2}}) {
      double[] y = IntStream.of(0, 0, 1, 0, 1, 1).mapToDouble(k -> labels[k]).toArray();
      Example example = Example.of(Loss.LOGISTIC, x, y);
      assertSameBits(exactly(example.problem(form)), expected);
      Fit reversed = exactly(example.select(5, 4, 3, 2, 1, 0).problem(form));
      assertSameModel(reversed, expected);
      assertThat(reversed.model().classes()).isEqualTo(labels);
    }
  }

  @OnEveryLayout
  void anElasticNetLeavesZero(Form form) {
    Example example = Example.of(Loss.SQUARED, column(-1, 0, 1), -1, 0, 1);
    example.l1 = 0.15;
    example.l2 = 0.35;
    assertThat(assertSolves(example, form).model().coefficients()[0])
        .isCloseTo(31.0 / 61, within(1e-12));
  }

  @OnEveryLayout
  void aHugeRowOfWeightZeroIsAbsent(Form form) {
    for (Loss loss : Loss.values()) {
      Example example = Example.plain(loss, 81, 3, 5);
      example.l2 = 0.01;
      example.standardizes = true;
      Fit without = exactly(example.select(IntStream.range(0, 80).toArray()).problem(form));
      Arrays.fill(example.values[80], 1e9);
      example.y[80] = 1e9;
      example.weights = filled(81, 1);
      example.weights[80] = 0;
      assertSameModel(exactly(example.problem(form)), without);
    }
  }

  /** A Gram product loses the difference between the columns, which is all that predicts y. */
  @OnEveryLayout
  void nearTwinsUnderBoundsOrAFeebleL1(Form form) {
    for (Loss loss : Loss.values()) {
      for (double apart : new double[] {1e-5, 1e-8, 1e-11}) {
        SplittableRandom random = new SplittableRandom(7);
        double[][] x = Example.cells(120, 3, random);
        double[] y = Example.labels(loss, x, random);
        Arrays.stream(x).forEach(row -> row[1] = -row[0] + apart * row[1]);
        Example example = Example.of(loss, x, y);
        example.l1 = 1e-3 * apart;
        assertTruthful(example, form);
        example.l1 = 0;
        example.lower = new double[] {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 0};
        example.upper = filled(3, Double.POSITIVE_INFINITY);
        assertTruthful(example, form);
      }
    }
  }

  /** Coefficients so large may leave a stall short of the tolerance, but only just short. */
  private static void assertTruthful(Example example, Form form) {
    Audit audit = Audit.of(example, example.problem(form).fit());
    assertThat(audit.isTruthful(1e-10) && audit.gap() < 1e-7).as("%s", audit).isTrue();
  }

  @OnEveryLayout
  void oneHeavyRowDoesNotCancelTheDeviations(Form form) {
    Example example = Example.plain(Loss.SQUARED, 30, 4, 8);
    example.weights = filled(30, 1);
    example.weights[3] = 1e14;
    example.l2 = 0.1;
    example.standardizes = true;
    assertSolves(example, form);
  }

  @Test
  void moreCellsThanAnArrayHolds() {
    Example block = Example.plain(Loss.SQUARED, 64, 1024, 6);
    int copies = (1 << 15) + 1;
    Matrix x = Matrix.stack(Collections.nCopies(copies, Form.DENSE_FLOAT.of(block)));
    assertThat(x.storedCells()).isGreaterThan(1L << 31);
    double[] y = new double[x.rows()];
    Arrays.setAll(y, row -> block.y[row % 64]);
    double[] point = new SplittableRandom(6).doubles(1025).toArray();
    double[] gradient = new double[1025];
    double[] expected = new double[1025];

    assertThat(Problem.leastSquares(x, y).objective().evaluate(point, gradient))
        .isCloseTo(block.problem().objective().evaluate(point, expected), withinPercentage(1e-8));
    assertThat(gradient).containsExactly(expected, within(1e-8));
  }

  @Test
  void aStartFromBeforeAChangeOfUnitsStillConverges() {
    SplittableRandom random = new SplittableRandom(9);
    double[][] x = Example.cells(300, 5, random);
    double[] y = Example.labels(Loss.MULTINOMIAL, x, random);
    Model kilometres = Example.of(Loss.MULTINOMIAL, x, y).problem().withL2(1e-3).fit().model();
    for (double unit : new double[] {1e3, 1e3}) {
      for (double[] row : x) {
        row[0] *= unit;
        row[1] *= unit;
      }
      Example metres = Example.of(Loss.MULTINOMIAL, x, y);
      metres.l2 = 1e-3;
      assertOptimal(metres, metres.problem().withStart(kilometres).fit());
    }
  }
}
