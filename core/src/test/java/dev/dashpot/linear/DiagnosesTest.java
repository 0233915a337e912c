package dev.dashpot.linear;

import static dev.dashpot.linear.Audit.assertOptimal;
import static dev.dashpot.linear.Audit.assertSolves;
import static dev.dashpot.linear.Example.column;
import static dev.dashpot.linear.Example.filled;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.solver.GapKind;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DiagnosesTest {
  private static void assertUnbounded(Problem problem) {
    Fit fit = problem.fit();
    assertThat(fit.result().status()).as("%s", fit).isEqualTo(Status.UNBOUNDED);
    assertThat(Arrays.stream(fit.result().point())).allMatch(Double::isFinite);
  }

  @OnEveryLayout
  void separableClassesAreUnboundedUntilPenalisedOrBounded(Form form) {
    for (Loss loss : List.of(Loss.LOGISTIC, Loss.MULTINOMIAL)) {
      Example example = Example.of(loss, column(-2, -1, 1, 2), 0, 0, 1, 1);
      assertUnbounded(example.problem(form));
      assertUnbounded(
          example.problem(form).withBounds(new double[1], filled(1, Double.POSITIVE_INFINITY)));
      example.l2 = 1e-9;
      assertSolves(example, form);
      example.l2 = 0;
      example.l1 = 1e-6;
      assertSolves(example, form);
      example.l1 = 0;
      example.lower = new double[] {-5};
      example.upper = new double[] {5};
      assertSolves(example, form);
    }
    assertThat(Status.UNBOUNDED.advice()).contains("separable", "penalty");
  }

  @OnEveryLayout
  void soAreClassesThatOnlySomeRowsSeparate(Form form) {
    assertUnbounded(
        Example.of(Loss.LOGISTIC, column(-2, -1, 0, 0, 1, 2), 0, 0, 0, 1, 1, 1).problem(form));
    for (Loss loss : List.of(Loss.LOGISTIC, Loss.MULTINOMIAL)) {
      for (int rows : new int[] {200, 20_000}) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] x = Example.cells(rows, 5, random);
        double[] y = Example.labels(loss, x, random);
        Arrays.stream(x).forEach(row -> row[3] = 0);
        x[77][3] = 1;
        Problem problem = Example.of(loss, x, y).problem(form);
        assertUnbounded(problem);
        assertUnbounded(problem.withL2(1).withPenaltyFactors(new double[] {1, 1, 1, 0, 1}));
      }
    }
  }

  @OnEveryLayout
  void aFarRowOrANarrowOverlapIsNotSeparation(Form form) {
    assertSolves(Example.of(Loss.LOGISTIC, column(-2, -1, 1, 2, 1e6), 0, 1, 0, 1, 1), form);
    assertSolves(Example.of(Loss.LOGISTIC, column(-2, -1, 1e-6, 0, 1, 2), 0, 0, 0, 1, 1, 1), form);
  }

  @OnEveryLayout
  void constantAndCollinearColumnsAreNamed(Form form) {
    SplittableRandom random = new SplittableRandom(2);
    double[][] x = Example.cells(80, 4, random);
    for (double[] row : x) {
      row[1] = 7;
      row[3] = row[0] - 2 * row[2];
    }
    for (Loss loss : Loss.values()) {
      Example example = Example.of(loss, x, Example.labels(loss, x, random));
      Problem problem = example.problem(form).withColumnNames(List.of("a", "b", "c", "d"));
      assertThat(assertOptimal(example, problem.fit()).result().warnings())
          .satisfiesExactly(
              first -> assertThat(first).contains("'b' is constant", "dropped"),
              second -> assertThat(second).contains("'d' is collinear", "Drop", "l2 penalty"));
      assertThat(problem.withL2(0.01).fit().result().warnings()).hasSize(1);
    }
  }

  /** Steps in the columns' own units all but stop, at a gap of about 100. */
  @Test
  void aCrawlIsNotConvergence() {
    SplittableRandom random = new SplittableRandom(3);
    double[][] x = Example.cells(50, 2, random);
    double[] y = Arrays.stream(x).mapToDouble(row -> row[1] + random.nextGaussian() / 10).toArray();
    Arrays.stream(x).forEach(row -> row[1] *= 1e-12);
    Problem problem = Example.of(Loss.SQUARED, x, y).problem();
    Result crawl = problem.fit(Solver.create().withMethod(Method.GD)).result();
    assertThat(crawl.status()).isEqualTo(Status.STALLED);
    assertThat(crawl.status().advice()).contains("try auto");
    assertThat(crawl.gap()).isGreaterThan(10);
  }

  /** Early stops leave gaps large enough to measure, so a bound that is too low shows. */
  @ParameterizedTest
  @EnumSource(Loss.class)
  void aGapCalledABoundIsOne(Loss loss) {
    int bounds = 0;
    for (int rows : new int[] {60, 300, 10_000}) {
      Example example = Example.plain(loss, rows, rows > 1000 ? 16 : 3, rows);
      example.l2 = 1e-4;
      example.l1 = rows == 300 ? 0.01 : 0;
      Definition f = new Definition(example);
      Oracle.Optimum optimum = Oracle.solve(f, f.point(example.problem().fit().model()));
      for (Method method : List.of(Method.AUTO, Method.GD)) {
        for (double tolerance = 0.3; tolerance > 1e-7; tolerance /= 12) {
          Fit fit =
              example.problem().fit(Solver.create().withMethod(method).withTolerance(tolerance));
          Audit audit = Audit.of(f, fit, optimum);
          assertThat(audit.converged() && audit.isTruthful(tolerance)).as("%s", audit).isTrue();
          bounds += fit.result().gapKind() == GapKind.BOUND ? 1 : 0;
        }
      }
    }
    assertThat(bounds).isGreaterThan(18);
  }

  @Test
  void aColumnThatItsFactorLeavesFreeIsNamed() {
    double[][] x = {{1, 0}, {2, 0}, {3, 0}, {4, 0}, {1, 1}, {3, 1}};
    Problem problem =
        Example.of(Loss.LOGISTIC, x, 0, 1, 0, 1, 1, 1)
            .problem()
            .withL2(0.1)
            .withColumnNames(List.of("age", "treated"));
    Result result = problem.withPenaltyFactors(new double[] {0, 0}).fit().result();
    assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(result.warnings())
        .anyMatch(text -> text.matches("Column 'treated' is .* factor of 0 .*"));
  }

  /** A measurement taken for classes. Any full mass would cost thousands of passes. */
  @Test
  void classesOfOneRowAreSoonUnbounded() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] x = Example.cells(300, 10, random);
    double[] y =
        Arrays.stream(x)
            .mapToDouble(row -> Math.rint(30 * row[0] + 10 * random.nextGaussian()))
            .toArray();
    Problem problem = Example.of(Loss.MULTINOMIAL, x, y).problem();
    assertThat(problem.fit(Solver.create().withMaxPasses(300)).result().status())
        .isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void aRareColumnOfOneClassSeparatesDataTooWideToFactor() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] x = Example.cells(60, 3, random);
    double[] y = Example.labels(Loss.LOGISTIC, x, random);
    Example overlapping = Example.of(Loss.LOGISTIC, x, y).widened(true);
    assertThat(overlapping.problem().fit().result().status()).isEqualTo(Status.CONVERGED);
    Arrays.stream(x).forEach(row -> row[2] = 0);
    x[7][2] = 1;
    assertUnbounded(Example.of(Loss.LOGISTIC, x, y).widened(true).problem());
  }
}
