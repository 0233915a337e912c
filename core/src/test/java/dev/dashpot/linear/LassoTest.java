package dev.dashpot.linear;

import static dev.dashpot.kernel.Kernels.KERNEL;
import static dev.dashpot.linear.Audit.assertOptimal;
import static dev.dashpot.linear.Fits.assertRefused;
import static dev.dashpot.linear.Fits.assertSameBits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.GapKind;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The routes that seldom read the rows. The passes show that a fit was not left to the general
 * methods.
 */
class LassoTest {
  private static Example withEveryOption(Loss loss, int rows, int columns) {
    Example example = Example.plain(loss, rows, columns, 1);
    SplittableRandom random = new SplittableRandom(2);
    example.weights = random.ints(rows, 0, 4).asDoubleStream().toArray();
    example.offsets = random.doubles(rows).toArray();
    example.factors = random.doubles(columns, 0.5, 2).toArray();
    example.factors[1] = 0;
    example.lower = Example.filled(columns, -0.05);
    example.upper = Example.filled(columns, Double.POSITIVE_INFINITY);
    example.lower[1] = Double.NEGATIVE_INFINITY;
    example.lower[2] = 0.01;
    example.standardizes = true;
    return example;
  }

  private static List<Penalty> grid(int count, double strongest, double weakest, double l2Share) {
    return IntStream.range(0, count)
        .mapToDouble(i -> strongest * Math.pow(weakest / strongest, i / (count - 1.0)))
        .mapToObj(l1 -> new Penalty(l1, l2Share * l1))
        .toList();
  }

  private static double passes(List<Fit> path) {
    return path.stream().mapToDouble(fit -> fit.result().passes()).sum();
  }

  private static void assertOptimalAt(
      Example example, List<Penalty> penalties, List<Fit> path, int... places) {
    assertThat(path)
        .allMatch(
            fit ->
                fit.result().status() == Status.CONVERGED
                    && fit.result().gapKind() == GapKind.BOUND);
    for (int at : places) {
      example.l1 = penalties.get(at).l1();
      example.l2 = penalties.get(at).l2();
      assertOptimal(example, path.get(at));
      Definition f = new Definition(example);
      assertThat(path.get(at).result().objective())
          .isCloseTo(f.at(f.point(path.get(at).model())).value().high(), withinPercentage(1e-8));
    }
  }

  @ParameterizedTest
  @EnumSource(Form.class)
  void aWidePathTakesFewReadsUnderEveryOption(Form form) {
    for (Loss loss : List.of(Loss.SQUARED, Loss.LOGISTIC)) {
      Example example = withEveryOption(loss, 50, 280);
      List<Penalty> penalties = grid(20, 0.4, 0.04, loss == Loss.SQUARED ? 0 : 0.1);
      List<Fit> path = example.problem(form).path(penalties);
      assertOptimalAt(example, penalties, path, 19);
      assertThat(path)
          .allMatch(
              fit -> fit.result().mass().contains("working set") && fit.result().iterations() < 4);
      assertThat(passes(path)).isLessThan(2 * penalties.size());
    }
  }

  @ParameterizedTest
  @EnumSource(Form.class)
  void aTallPathOfLeastSquaresReadsTheRowsOnce(Form form) {
    for (double l2Share : new double[] {0, 1}) {
      Example example = withEveryOption(Loss.SQUARED, 3000, 12);
      List<Penalty> penalties = grid(30, 1, 1e-4, l2Share);
      List<Fit> path = example.problem(form).path(penalties);
      assertOptimalAt(example, penalties, path, 0, 11, 29);
      assertThat(passes(path)).as("with the columns' ranges").isLessThanOrEqualTo(2);
    }
  }

  /**
   * The squares of such columns keep no digits of their difference, and an all but exact fit none
   * of its loss.
   */
  @Test
  void whatAGramMatrixRoundsAwayIsFinishedOnTheRows() {
    SplittableRandom random = new SplittableRandom(3);
    double[][] x = Example.cells(400, 5, random);
    double[] y = new double[400];
    for (int i = 0; i < y.length; i++) {
      x[i][0] += 1e6;
      x[i][2] = x[i][1] + 1e-7 * x[i][2];
      y[i] = x[i][3] + 1e7 * (x[i][2] - x[i][1]) + 1e-6 * random.nextGaussian();
    }
    Example example = Example.of(Loss.SQUARED, x, y);
    List<Penalty> penalties = grid(6, 0.1, 1e-10, 0);
    assertOptimalAt(example, penalties, example.problem().path(penalties), 0, 1, 2, 3, 4, 5);
  }

  @Test
  void foldsFromGramMatricesEqualFoldsFromRows() {
    Problem problem = withEveryOption(Loss.SQUARED, 600, 9).problem();
    List<Penalty> penalties = grid(8, 1, 1e-3, 0.5);
    CrossValidation fromRows =
        problem.crossValidate(penalties, 5, 1, Solver.create().withTolerance(0), () -> {});
    CrossValidation found = problem.crossValidate(penalties, 5, 1);
    assertThat(found.meanLoss()).containsExactly(fromRows.meanLoss(), within(1e-9));
    assertThat(found.standardError()).containsExactly(fromRows.standardError(), within(1e-9));
    assertThat(passes(found.path())).isLessThan(passes(fromRows.path()) / 3);
  }

  @ParameterizedTest
  @CsvSource({
    "SQUARED, 900, 70, DENSE",
    "SQUARED, 200, 3000, DENSE",
    "LOGISTIC, 200, 3000, SPARSE",
    "MULTINOMIAL, 200, 9, DENSE"
  })
  void foldsSideBySideGiveTheSameBitsAndReportToTheCaller(
      Loss loss, int rows, int columns, Form form) {
    Problem problem = Example.plain(loss, rows, columns, 4).problem(form);
    List<Penalty> penalties = grid(16, 0.2, 0.05, 0);
    CrossValidation alone = problem.withThreads(1).crossValidate(penalties, 3, 1);
    List<Thread> reports = new ArrayList<>();
    CrossValidation abreast =
        problem
            .withThreads(4)
            .crossValidate(
                penalties, 3, 1, Solver.create(), () -> reports.add(Thread.currentThread()));
    assertThat(reports).hasSize(4 * 16).containsOnly(Thread.currentThread());
    assertThat(abreast.unconverged()).isZero();
    assertThat(abreast.meanLoss()).isEqualTo(alone.meanLoss());
    IntStream.range(0, 16).forEach(i -> assertSameBits(abreast.path().get(i), alone.path().get(i)));
  }

  @ParameterizedTest
  @CsvSource({"SQUARED, 300, 20", "LOGISTIC, 60, 400"})
  void anInterruptLeavesEachObjectiveTrueToItsModel(Loss loss, int rows, int columns) {
    Problem problem = Example.plain(loss, rows, columns, 5).problem();
    List<Penalty> penalties = grid(12, 0.2, 0.02, 0);
    AtomicInteger done = new AtomicInteger();
    List<Fit> path =
        problem.path(
            penalties,
            Solver.create(),
            () -> {
              if (done.incrementAndGet() == 5) {
                Thread.currentThread().interrupt();
              }
            });
    assertThat(Thread.interrupted()).isTrue();
    for (int i = 0; i < path.size(); i++) {
      Result result = path.get(i).result();
      assertThat(result.status()).isEqualTo(i < 5 ? Status.CONVERGED : Status.CANCELLED);
      double value =
          problem
              .withL1(penalties.get(i).l1())
              .objective()
              .evaluate(result.point(), new double[columns + 1]);
      assertThat(result.objective()).isCloseTo(value, withinPercentage(1e-10));
    }
  }

  @Test
  void aListenerSeesTheStartAndChangesNoBit() {
    Problem problem = Example.plain(Loss.LOGISTIC, 60, 400, 6).problem().withL1(0.02);
    List<double[]> seen = new ArrayList<>();
    Fit watched =
        problem.fit(
            Solver.create()
                .withListener(
                    step ->
                        seen.add(
                            new double[] {
                              step.index(),
                              step.iterateObjective(),
                              step.gradientNorm(),
                              step.position()[0]
                            })));
    assertSameBits(watched, problem.fit());
    assertThat(seen).hasSize(watched.result().iterations() + 1);
    assertThat(seen.get(0)[2]).isGreaterThan(0.01);
    assertThat(seen.get(seen.size() - 1))
        .containsExactly(
            new double[] {
              seen.size() - 1, watched.result().objective(), 0, watched.result().point()[0]
            },
            within(1e-5));
    assertThat(problem.fit(Solver.create().withMaxPasses(3)).result().status())
        .isEqualTo(Status.PASS_LIMIT);
  }

  @OnEveryLayout
  void aBadCellOutsideTheWorkingSetIsRefused(Form form) {
    Example example = Example.plain(Loss.SQUARED, 1200, 300, 7);
    example.values[777][0] = Double.NaN;
    example.l1 = 0.1;
    assertRefused(() -> example.problem(form).fit(), "row 777", "NaN");
    assertRefused(() -> example.problem(form).path(grid(20, 0.2, 0.1, 0)), "row 777", "NaN");
  }

  @ParameterizedTest
  @EnumSource(
      value = Loss.class,
      names = {"SQUARED", "LOGISTIC"})
  void aWeakPenaltyOnDuplicatedColumnsTakesFewReads(Loss loss) {
    Example wide = Example.plain(loss, 30, 150, 8).widened(true);
    wide.l1 = 1e-6;
    wide.narrow.l1 = 1e-6;
    assertThat(assertOptimal(wide, wide.problem().fit()).result().passes()).isLessThan(60);
  }

  @Test
  void aFreeColumnThatSeparatesIsFoundBesideAWorkingSet() {
    SplittableRandom random = new SplittableRandom(9);
    double[][] x = Example.cells(60, 300, random);
    double[] y = Example.labels(Loss.LOGISTIC, x, random);
    IntStream.range(0, 60).forEach(i -> x[i][0] = i < 20 ? y[i] : 0);
    Example example = Example.of(Loss.LOGISTIC, x, y);
    example.l1 = 0.1;
    example.factors = Example.filled(300, 1);
    example.factors[0] = 0;
    assertThat(example.problem().fit().result().status()).isEqualTo(Status.UNBOUNDED);
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 300})
  void anInfiniteFactorExcludesItsColumn(int columns) {
    SplittableRandom random = new SplittableRandom(10);
    double[][] x = Example.cells(80, columns, random);
    double[] y =
        Arrays.stream(x).mapToDouble(row -> 3 * row[0] + row[1] + random.nextGaussian()).toArray();
    double[] factors = Example.filled(columns, 1);
    factors[0] = Double.POSITIVE_INFINITY;
    Problem excluded = Problem.leastSquares(Matrix.dense(x), y).withPenaltyFactors(factors);
    Problem without =
        Problem.leastSquares(
            Matrix.dense(
                Arrays.stream(x)
                    .map(row -> Arrays.copyOfRange(row, 1, columns))
                    .toArray(double[][]::new)),
            y);
    assertThat(excluded.penalties(3, 1).get(0).l1())
        .isCloseTo(without.penalties(3, 1).get(0).l1(), withinPercentage(1e-6));
    for (Penalty penalty : List.of(new Penalty(0.1, 0), new Penalty(0, 0.1))) {
      Fit fit = excluded.withL1(penalty.l1()).withL2(penalty.l2()).fit();
      assertThat(fit.model().coefficients()[0]).isZero();
      assertThat(fit.result().objective())
          .isCloseTo(
              without.withL1(penalty.l1()).withL2(penalty.l2()).fit().result().objective(),
              withinPercentage(1e-7));
    }
  }

  /**
   * Three columns carry the signal. The first is noise, and louder or less penalised than they are.
   */
  @ParameterizedTest
  @CsvSource({
    "SQUARED, 1e6, 1, 1",
    "SQUARED, 1e6, 1, 0",
    "SQUARED, 1, 1e-7, 0.5",
    "LOGISTIC, 1e6, 1, 1",
    "MULTINOMIAL, 1e5, 1, 1"
  })
  void theGridReachesTheGoodModels(Loss loss, double loudness, double factor, double l1Ratio) {
    SplittableRandom random = new SplittableRandom(11);
    double[][] x = Example.cells(400, 4, random);
    Arrays.stream(x).forEach(row -> row[0] = 0);
    double[] y = Example.labels(loss, x, random);
    Arrays.stream(x).forEach(row -> row[0] = loudness * random.nextGaussian());
    Problem plain = Problem.of(loss, Matrix.dense(x), y);
    Problem problem = plain.withPenaltyFactors(new double[] {factor, 1, 1, 1});
    List<Penalty> penalties = problem.penalties(9, l1Ratio);
    Fit last = problem.path(penalties).get(8);
    assertThat(plain.objective().evaluate(last.result().point(), last.result().point()))
        .isCloseTo(plain.fit().result().objective(), withinPercentage(0.1));
  }

  @Test
  void aQuietColumnOfNoiseLeavesTheGridAlone() {
    SplittableRandom random = new SplittableRandom(12);
    double[][] x = Example.cells(400, 4, random);
    Arrays.stream(x).forEach(row -> row[0] = 1e-6 * random.nextGaussian());
    List<Penalty> penalties =
        Problem.leastSquares(Matrix.dense(x), Example.labels(Loss.SQUARED, x, random))
            .penalties(5, 1);
    assertThat(penalties.get(4).l1())
        .isCloseTo(1e-4 * penalties.get(0).l1(), withinPercentage(1e-10));
  }

  /** Too many coefficients to factor, on columns that a diagonal cannot tell apart. */
  @Test
  void manyClassesOnCorrelatedColumnsGetAKroneckerMass() {
    SplittableRandom random = new SplittableRandom(13);
    double[][] factors = Example.cells(700, 4, random);
    double[][] loadings = Example.cells(110, 4, random);
    double[][] x = new double[700][110];
    double[] y = new double[700];
    for (int i = 0; i < y.length; i++) {
      for (int j = 0; j < 110; j++) {
        x[i][j] = KERNEL.dot(factors[i], loadings[j]) + 0.05 * random.nextGaussian();
      }
      y[i] = Math.floorMod(Math.round(4 * factors[i][0] + 3 * random.nextGaussian()), 30);
    }
    Problem problem = Problem.multinomial(Matrix.dense(x), y).withL2(1e-3);
    Result result = problem.fit().result();
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.mass()).contains("Kronecker");
    assertThat(result.passes()).isLessThan(300);
    double[] gradient = new double[result.point().length];
    problem.objective().evaluate(result.point(), gradient);
    assertThat(KERNEL.dot(gradient, gradient) / 2e-3).isLessThan(1e-9);
  }
}
