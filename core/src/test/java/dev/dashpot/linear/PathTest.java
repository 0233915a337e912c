package dev.dashpot.linear;

import static dev.dashpot.linear.Fits.assertSameBits;
import static dev.dashpot.linear.Fits.exactly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PathTest {
  private static Problem under(Problem problem, Penalty penalty) {
    return problem.withL1(penalty.l1()).withL2(penalty.l2());
  }

  private static void assertEqualsColdFits(
      Problem problem, List<Penalty> penalties, List<Fit> path) {
    assertThat(path).hasSameSizeAs(penalties);
    for (int i = 0; i < path.size(); i++) {
      Result cold = under(problem, penalties.get(i)).fit().result();
      assertThat(path.get(i).result().status()).isEqualTo(Status.CONVERGED);
      assertThat(path.get(i).result().objective())
          .isCloseTo(cold.objective(), within(1e-10 * cold.objective()));
    }
  }

  @ParameterizedTest
  @EnumSource(Loss.class)
  void aPathEqualsColdFits(Loss loss) {
    Example narrow = Example.plain(loss, 200, 8, 1);
    narrow.standardizes = true;
    narrow.factors = new double[] {0, 1, 1, 2, 1, 1, 0.5, 1};
    Example wide = Example.plain(loss, 60, 300, 1);
    wide.form = Form.SPARSE;
    for (Example example : List.of(narrow, wide)) {
      for (double l1Ratio : new double[] {0, 0.5, 1}) {
        Problem problem = example.problem();
        List<Penalty> penalties = problem.penalties(6, l1Ratio);
        assertEqualsColdFits(problem, penalties, problem.path(penalties));
      }
    }
  }

  @Test
  void aTallPathEqualsColdFitsOnAnyNumberOfThreads() {
    Problem problem = Example.plain(Loss.LOGISTIC, 70_000, 32, 2).problem();
    List<Penalty> penalties = problem.penalties(19, 0.9);
    AtomicInteger calls = new AtomicInteger();
    List<Fit> path =
        problem.withThreads(1).path(penalties, Solver.create(), calls::incrementAndGet);
    assertThat(calls).hasValue(19);
    assertEqualsColdFits(problem, penalties, path);
    List<Fit> threaded = problem.withThreads(3).path(penalties);
    IntStream.range(0, 19).forEach(i -> assertSameBits(threaded.get(i), path.get(i)));

    Runnable failing =
        () -> {
          throw new IllegalStateException("full disk");
        };
    assertThatIllegalStateException()
        .isThrownBy(() -> problem.path(penalties, Solver.create(), failing))
        .withMessage("full disk");
  }

  @ParameterizedTest
  @EnumSource(Loss.class)
  void theFirstPenaltyIsTheLeastThatZeroesEveryPenalisedCoefficient(Loss loss) {
    Example example = Example.plain(loss, 150, 4, 3);
    example.factors = new double[] {0, 1, 3, 0.5};
    example.weights = new SplittableRandom(3).doubles(150).toArray();
    example.standardizes = true;
    List<Penalty> penalties = example.problem().penalties(5, 0.8);
    Penalty first = penalties.get(0);
    assertThat(first.l2()).isCloseTo(first.l1() / 4, withinPercentage(1e-10));
    assertThat(penalties.get(1).l1()).isCloseTo(first.l1() / 10, withinPercentage(1e-10));

    Problem strongest = under(example.problem(), first);
    assertThat(penalisedNonZeros(strongest.fit().model())).isZero();
    assertThat(penalisedNonZeros(strongest.withL1(0.999 * first.l1()).fit().model())).isPositive();
  }

  @Test
  void theLabelsUnitDoesNotKeepAPathFromAWeakRidge() {
    Example example = Example.plain(Loss.SQUARED, 150, 4, 3);
    List<Penalty> ridge = example.problem().penalties(3, 0);
    Arrays.setAll(example.y, row -> 1e6 * example.y[row]);
    Problem large = example.problem();
    assertThat(large.penalties(3, 0).get(1).l2())
        .isCloseTo(ridge.get(1).l2(), withinPercentage(1e-6));
    Model weakest = large.path(large.penalties(5, 0.5)).get(4).model();
    assertThat(weakest.coefficients()[0])
        .isCloseTo(large.fit().model().coefficients()[0], withinPercentage(1));
  }

  @Test
  void tinyLabelsScaleTheGrid() {
    Example example = Example.plain(Loss.SQUARED, 150, 4, 3);
    double usual = example.problem().penalties(3, 1).get(0).l1();
    Arrays.setAll(example.y, row -> 1e-30 * example.y[row]);
    assertThat(example.problem().penalties(3, 1).get(0).l1())
        .isCloseTo(1e-30 * usual, withinPercentage(1e-6));
  }

  private static long penalisedNonZeros(Model model) {
    return IntStream.range(0, model.outputs())
        .mapToLong(k -> Arrays.stream(model.coefficients(k)).skip(1).filter(w -> w != 0).count())
        .sum();
  }

  /** With a fold for each row the seed does not matter, so each fit can be made by hand. */
  @ParameterizedTest
  @EnumSource(Loss.class)
  void leavingOneOutEqualsFitsOnCopies(Loss loss) {
    int rows = 24;
    Example example = Example.plain(loss, rows, 3, 4);
    example.standardizes = true;
    example.weights = new SplittableRandom(4).doubles(rows, 0.5, 2).toArray();
    example.offsets = loss == Loss.MULTINOMIAL ? null : example.weights;
    List<Penalty> penalties = List.of(new Penalty(1, 1), new Penalty(0.01, 0.1));
    AtomicInteger calls = new AtomicInteger();
    CrossValidation found =
        example
            .problem()
            .crossValidate(
                penalties, rows, 0, Solver.create().withTolerance(0), calls::incrementAndGet);
    assertThat(calls).hasValue(2 * (rows + 1));
    assertThat(found.unconverged()).isZero();
    assertEqualsColdFits(example.problem(), penalties, found.path());

    double total = Arrays.stream(example.weights).sum();
    for (int i = 0; i < 2; i++) {
      double mean = 0;
      double squares = 0;
      for (int row = 0; row < rows; row++) {
        double heldOut = heldOutLoss(example, penalties.get(i), row);
        mean += example.weights[row] / total * heldOut;
        squares += example.weights[row] / total * heldOut * heldOut;
      }
      assertThat(found.meanLoss()[i]).isCloseTo(mean, within(1e-9));
      assertThat(found.standardError()[i])
          .isCloseTo(Math.sqrt((squares - mean * mean) / (rows - 1)), within(1e-9));
    }
    assertThat(found.meanLoss()[found.best()]).isLessThan(found.meanLoss()[1 - found.best()]);
  }

  private static double heldOutLoss(Example example, Penalty penalty, int row) {
    Example rest =
        example.select(IntStream.range(0, example.rows()).filter(i -> i != row).toArray());
    Example one = example.select(row);
    Model model = exactly(under(rest.problem(), penalty)).model();
    Metrics metrics = model.metrics(Form.DENSE.of(one), one.y, one.offsets);
    return example.loss == Loss.SQUARED ? metrics.rmse() * metrics.rmse() / 2 : metrics.logLoss();
  }

  /** With no columns a model is its classes' shares, which only stratified folds keep. */
  @Test
  void foldsAreStratified() {
    double[] y = IntStream.range(0, 50).mapToDouble(row -> row < 5 ? 1 : 0).toArray();
    Problem problem = Problem.logistic(Matrix.dense(new double[0], 50, 0), y);
    CrossValidation found = problem.crossValidate(List.of(new Penalty(0, 0)), 5, 7);
    assertThat(found.meanLoss()[0])
        .isCloseTo(-0.1 * Math.log(0.1) - 0.9 * Math.log(0.9), within(1e-12));
    assertThat(found.standardError()[0]).isCloseTo(0, within(1e-12));
  }

  @Test
  void theSeedDecidesTheFoldsAndFailuresAreCounted() {
    Problem problem = Example.plain(Loss.LOGISTIC, 100, 4, 5).problem();
    List<Penalty> penalties = List.of(new Penalty(0, 0.1));
    assertThat(problem.crossValidate(penalties, 4, 1).meanLoss())
        .isEqualTo(problem.crossValidate(penalties, 4, 1).meanLoss())
        .isNotEqualTo(problem.crossValidate(penalties, 4, 2).meanLoss());
    Solver hasty = Solver.create().withMaxPasses(2);
    assertThat(problem.crossValidate(penalties, 4, 1, hasty, () -> {}).unconverged()).isEqualTo(5);
  }
}
