package dev.dashpot.linear;

import static dev.dashpot.linear.Example.column;
import static dev.dashpot.linear.Example.filled;
import static dev.dashpot.linear.Fits.assertRefused;

import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Solver;
import java.util.List;
import org.junit.jupiter.api.Test;

class BadInputTest {
  private static final double[] NOT_FINITE = {
    Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
  };

  private final Matrix x = Matrix.dense(new double[][] {{1, 2}, {2, 1}, {3, 5}, {4, 3}});
  private final double[] y = {0, 1, 1, 0};
  private final Problem problem = Problem.logistic(x, y);

  /** The larger size is surveyed by a sample, which misses the cell. */
  @OnEveryLayout
  void aCellThatIsNotFiniteIsNamed(Form form) {
    for (int rows : new int[] {30, 9000}) {
      for (Loss loss : Loss.values()) {
        Example example = Example.plain(loss, rows, 8, 1);
        String place = "row " + (rows - 7) + ", column " + example.indices[rows - 7][1];
        for (double bad : new double[] {Double.NaN, Double.NEGATIVE_INFINITY, 1e200}) {
          example.values[rows - 7][1] = bad;
          Problem broken = example.problem(form);
          assertRefused(broken::fit, place, Double.toString(bad));
          assertRefused(broken.withL1(0.1).withStandardization(true)::fit, place);
          assertRefused(() -> broken.fit(Solver.create().withMethod(Method.NESTEROV)), place);
          assertRefused(() -> broken.penalties(3, 1), place);
        }
      }
    }
  }

  @Test
  void aLabelWeightOrOffsetThatIsNotFiniteIsNamed() {
    for (double bad : NOT_FINITE) {
      double[] values = {0, 1, bad, 1};
      for (Loss loss : Loss.values()) {
        assertRefused(() -> Problem.of(loss, x, values), "label of row 2", "" + bad);
      }
      assertRefused(() -> problem.withWeights(values), "weight of row 2", "" + bad);
      assertRefused(() -> problem.withOffsets(values), "offset of row 2", "" + bad);
    }
  }

  @Test
  void lengthsMustMatch() {
    double[] three = {1, 1, 0};
    assertRefused(() -> Problem.leastSquares(x, three), "3 labels for 4 rows");
    assertRefused(() -> problem.withWeights(three), "3 weights for 4 rows");
    assertRefused(() -> problem.withOffsets(three), "3 offsets for 4 rows");
    assertRefused(() -> problem.withPenaltyFactors(three), "3 penalty factors for 2 columns");
    assertRefused(() -> problem.withBounds(three, three), "3 lower bounds for 2 columns");
    assertRefused(() -> problem.withColumnNames(List.of("a")), "1 names for 2 columns");
    assertRefused(() -> problem.objective().evaluate(y, three), "4 entries of the point for 3");
    Model other = Problem.multinomial(x, y).withL2(1).fit().model();
    assertRefused(() -> problem.withStart(other).fit(), "2 × 2", "1 × 2");
    assertRefused(
        () -> Problem.leastSquares(Matrix.dense(new double[0], 0, 2), new double[0]), "no rows");
  }

  @Test
  void theClassesMustSuitTheLoss() {
    assertRefused(() -> Problem.logistic(x, filled(4, 1)), "only one class", "1.0");
    assertRefused(() -> Problem.multinomial(x, new double[] {0, -0.0, 0, 0}), "only one class");
    assertRefused(() -> problem.withWeights(y), "only one class");
    Problem three = Problem.logistic(x, new double[] {0, 1, 2, 1});
    assertRefused(three::fit, "are 3", "multinomial");
    assertRefused(three::objective, "are 3", "multinomial");
    assertRefused(() -> Problem.leastSquares(x, y).withBalancedClasses(true), "squared loss");
    assertRefused(() -> Problem.multinomial(x, y).withOffsets(y), "no offsets");
  }

  @Test
  void penaltiesAndWeightsCannotBeNegative() {
    for (double bad : new double[] {-0.5, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertRefused(() -> problem.withL1(bad), "l1 is " + bad);
      assertRefused(() -> problem.withL2(bad), "l2 is " + bad);
      assertRefused(() -> new Penalty(0, bad), "l2 is " + bad);
      assertRefused(
          () -> problem.withPenaltyFactors(new double[] {1, -Math.abs(bad)}),
          "column 1 is " + -Math.abs(bad));
      assertRefused(() -> problem.withWeights(new double[] {1, 1, 1, bad}), "row 3 is " + bad);
    }
    assertRefused(() -> problem.withWeights(new double[4]), "weights sum to 0");
  }

  @Test
  void whatWouldUnderflowIsRefused() {
    assertRefused(() -> problem.withWeights(filled(4, 1e-250)), "weights sum to 4.0E-250");
    assertRefused(() -> Problem.leastSquares(x, new double[] {0, 1e-170, 0, 0}), "rescale");
    Matrix tiny = Matrix.dense(column(0, 1e-170, 2e-170, 0));
    assertRefused(Problem.leastSquares(tiny, y)::fit, "column 0", "rescale");
  }

  @Test
  void boundsMustHoldANumber() {
    Problem named = problem.withColumnNames(List.of("age", "debt"));
    double[] upper = {1, 1};
    assertRefused(() -> named.withBounds(new double[] {0, 2}, upper), "'debt'", "crossed", "2.0");
    assertRefused(() -> named.withBounds(new double[] {Double.NaN, 0}, upper), "'age'", "NaN");
    double[] endless = filled(2, Double.POSITIVE_INFINITY);
    assertRefused(() -> named.withBounds(endless, endless), "'age'", "empty");
  }

  @Test
  void settingsThatCannotWorkAreRefused() {
    Solver lbfgs = Solver.create().withMethod(Method.LBFGS);
    assertRefused(() -> problem.withL1(0.1).fit(lbfgs), "lbfgs", "l1");
    assertRefused(() -> problem.withThreads(0), "threads is 0");
    assertRefused(() -> problem.penalties(0, 1), "at least 1 penalty");
    assertRefused(() -> problem.penalties(5, 1.5), "1.5");
    assertRefused(() -> problem.path(List.of()), "no penalties");
    List<Penalty> one = List.of(new Penalty(0, 1));
    assertRefused(() -> problem.crossValidate(one, 1, 0), "folds is 1");
    assertRefused(() -> problem.crossValidate(one, 5, 0), "folds is 5", "4 rows");
    Problem lonely = Problem.logistic(x, new double[] {0, 0, 0, 1});
    assertRefused(() -> lonely.crossValidate(one, 2, 0), "class 1.0 has one row");
    assertRefused(() -> Loss.of("hinge"), "'hinge'", "logistic");
  }

  /** At zero, the value and the gradient are finite. Only the gradient's square is not. */
  @Test
  void anObjectiveRefusesACellTooLargeToSquare() {
    Matrix x = Matrix.dense(new double[][] {{1, 2}, {2, 1}, {3, 1e200}, {4, 3}});
    var objective = Problem.leastSquares(x, new double[] {1, 2, 3, 4}).objective();
    assertRefused(
        () -> objective.evaluate(new double[3], new double[3]), "row 2", "too large to square");
  }
}
