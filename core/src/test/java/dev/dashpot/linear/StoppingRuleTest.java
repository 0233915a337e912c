package dev.dashpot.linear;

import static dev.dashpot.linear.Example.column;
import static dev.dashpot.linear.Example.filled;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.linear.Examples.Family;
import dev.dashpot.solver.GapKind;
import dev.dashpot.solver.Mass;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The reported gap holds whatever the method and the mass. */
class StoppingRuleTest {
  private static final Solver SOLVER = Solver.create().withTolerance(1e-6).withMaxPasses(400);

  private static void assertGapHolds(Example example, Solver solver) {
    Audit audit = Audit.of(example, example.problem().fit(solver));
    assertThat(audit.converged() && audit.isTruthful(1e-6)).as("%s", audit).isTrue();
    assertThat(audit.fit().result().gapKind()).isEqualTo(GapKind.BOUND);
  }

  /** Rare classes and sure rows leave an intercept far less curvature than it has at the start. */
  @ParameterizedTest
  @CsvSource({
    "10114, HEAVY_BALL, IDENTITY",
    "10312, RESTART, IDENTITY",
    "10661, TRIPLE_MOMENTUM, IDENTITY",
    "14223, TRIPLE_MOMENTUM, DIAGONAL"
  })
  void aNarrowClassifierIsProvedWhateverItsMass(int seed, Method method, MassKind mass) {
    assertGapHolds(Examples.draw(Family.SMALL, seed), SOLVER.withMethod(method).withMass(mass));
  }

  /** The bound must hold where it is large enough to measure, and must end up near the truth. */
  @ParameterizedTest
  @EnumSource(Loss.class)
  void dataTooWideToFactorIsProvedUnderEveryPenalty(Loss loss) {
    for (int kind = 0; kind < 6; kind++) {
      Example narrow = Example.plain(loss, 40, 5, kind);
      narrow.form = Form.SPARSE;
      narrow.l2 = kind == 1 ? 0 : 0.02;
      narrow.l1 = kind == 1 || kind == 2 ? 0.03 : 0;
      narrow.intercept = kind != 3;
      narrow.weights = new SplittableRandom(kind).doubles(40, 0.1, 3).toArray();
      narrow.offsets = loss == Loss.MULTINOMIAL ? null : narrow.weights;
      narrow.lower = kind == 4 ? filled(5, -0.1) : null;
      narrow.upper = kind == 4 ? filled(5, Double.POSITIVE_INFINITY) : null;
      Example wide = narrow.widened(true);
      if (kind == 5) {
        // One free copy of a column leaves the others at 0.
        narrow.factors = new double[] {0, 1, 1, 1, 1};
        wide.factors = filled(wide.columns, 1);
        wide.factors[0] = 0;
      }
      for (double tolerance : new double[] {1e-1, 1e-3, 1e-9}) {
        Audit audit = Audit.of(wide, wide.problem().fit(Solver.create().withTolerance(tolerance)));
        assertThat(audit.converged() && audit.isTruthful(tolerance)).as("%s", audit).isTrue();
        assertThat(audit.fit().result().gapKind()).isEqualTo(GapKind.BOUND);
        assertThat(audit.fit().result().passes()).as("%s", audit).isLessThan(300);
        assertThat(audit.fit().result().warnings()).noneMatch(text -> text.contains("estimate"));
      }
    }
  }

  @Test
  void withoutAPenaltyItSaysEstimateAndErrsOnTheSafeSide() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] x = Example.cells(60, 3, random);
    double[] y = Example.labels(Loss.SQUARED, x, random);
    Arrays.stream(x).forEach(row -> row[1] = row[0] + 1e-5 * row[1]);
    Example wide = Example.of(Loss.SQUARED, x, y).widened(true);
    Audit audit = Audit.of(wide, wide.problem().fit(SOLVER));
    assertThat(audit.isTruthful(1e-6) && audit.gap() < 1e-6).as("%s", audit).isTrue();
    assertThat(audit.fit().result().gapKind()).isEqualTo(GapKind.ESTIMATE);
    assertThat(audit.fit().warnings()).anyMatch(text -> text.contains("gap is an estimate"));
  }

  /** Only the difference of two far-off columns matters, and l1 pins one of them at first. */
  @ParameterizedTest
  @EnumSource(Loss.class)
  void twoTimeStampsUnderL1(Loss loss) {
    SplittableRandom random = new SplittableRandom(5);
    double[][] x = Example.cells(200, 3, random);
    double[] y = Example.labels(loss, x, random);
    for (double[] row : x) {
      row[0] = Math.rint(1.7e12 + random.nextDouble(3e10));
      row[1] = row[0] + Math.rint(1000 * row[1]);
    }
    Example narrow = Example.of(loss, x, y);
    narrow.l1 = 1e-3;
    assertThat(Audit.of(narrow, narrow.problem().fit()))
        .matches(audit -> audit.isTruthful(1e-10) && audit.gap() < 1e-6);
    Example wide = narrow.widened(true);
    Fit fit = wide.problem().fit(SOLVER.withMass(MassKind.DIAGONAL).withMaxPasses(150));
    assertThat(Audit.of(wide, fit)).matches(audit -> audit.isTruthful(1e-6));
  }

  @ParameterizedTest
  @EnumSource(names = {"GD", "HEAVY_BALL", "NESTEROV", "NESTEROV_CONVEX", "TRIPLE_MOMENTUM"})
  void aWrongLipschitzConstantProvesNothing(Method method) {
    Problem problem =
        Example.of(Loss.LOGISTIC, column(1, 2, 3, 4, 5, 6), 0, 1, 0, 0, 1, 1)
            .problem()
            .withL1(0.01);
    Solver solver = SOLVER.withMethod(method);
    assertThat(problem.fit(solver.withLipschitz(1e-30)).result().status())
        .isEqualTo(Status.DIVERGED);
    assertThat(problem.fit(solver.withLipschitz(1e30)).result().status())
        .isIn(Status.STALLED, Status.PASS_LIMIT);
  }

  /** A cut-short run, near-separation under bounds, and heavy rows that hide a direction. */
  @ParameterizedTest
  @ValueSource(ints = {10177, 10886, 11443})
  void noStatusOrGapIsFalseWhereverALimitFalls(int seed) {
    Example example = Examples.draw(Family.SMALL, seed);
    for (int passes : new int[] {2, 3, 4, 6, 9, 10_000}) {
      Audit audit = Audit.of(example, example.problem().fit(Solver.create().withMaxPasses(passes)));
      assertThat(audit.isTruthful(1e-10)).as("%s", audit).isTrue();
    }
  }

  @Test
  void aToleranceOfZeroEndsSoonAfterRounding() {
    Example lasso = Example.plain(Loss.SQUARED, 40, 12, 1);
    lasso.l1 = 0.1;
    Solver solver = Solver.create().withMethod(Method.HEAVY_BALL).withMu(1e-12).withTolerance(0);
    Fit exact = Fits.exactly(lasso.problem());
    Result result = lasso.problem().withStart(exact.model()).fit(solver).result();
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.passes()).isLessThan(300);
  }

  /** A mass that differs between the classes moves their sum, which only the l2 penalty sees. */
  @Test
  void theClassesSumCounts() {
    Example example = Examples.draw(Family.SMALL, 11492);
    int dimension = example.problem().objective().dimension();
    Mass uneven = Mass.diagonal(new Random(11492).doubles(dimension, 0.2, 2).toArray());
    assertGapHolds(example, SOLVER.withMass(uneven));
  }
}
