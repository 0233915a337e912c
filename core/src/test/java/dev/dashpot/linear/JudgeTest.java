package dev.dashpot.linear;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.linear.Examples.Family;
import dev.dashpot.solver.GapKind;
import dev.dashpot.solver.Mass;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Solver;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reported gap holds whatever the method and the mass. */
class JudgeTest {
  private static final Solver SOLVER = Solver.create().withTolerance(1e-6).withMaxPasses(400);

  private static Audit assertGapHolds(Example example, Solver solver) {
    Audit audit = Audit.of(example, example.problem().fit(solver));
    assertThat(audit.gap()).as("%s", audit).isLessThanOrEqualTo(1.01 * audit.fit().result().gap());
    return audit;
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
    Audit audit =
        assertGapHolds(Examples.draw(Family.SMALL, seed), SOLVER.withMethod(method).withMass(mass));
    assertThat(audit.converged()).as("%s", audit).isTrue();
    assertThat(audit.fit().result().gapKind()).isEqualTo(GapKind.BOUND);
  }

  @ParameterizedTest
  @CsvSource({
    "10114, HEAVY_BALL, IDENTITY",
    "10731, NESTEROV, IDENTITY",
    "11135, LBFGS, IDENTITY",
    "11060, NESTEROV_CONVEX, DIAGONAL"
  })
  void aWideOneAllowsForAFlatIntercept(int seed, Method method, MassKind mass) {
    assertGapHolds(widened(seed), SOLVER.withMethod(method).withMass(mass));
  }

  /** With no penalty there is only the least curvature seen, which is always too high. */
  @Test
  void anEstimateKeepsItsMargin() {
    assertThat(assertGapHolds(widened(10489), SOLVER).converged()).isTrue();
    assertGapHolds(widened(10520), SOLVER);
  }

  /** Empty columns make a small problem too wide to factor. */
  private static Example widened(int seed) {
    Example narrow = Examples.draw(Family.SMALL, seed);
    Example wide = new Example(narrow.loss, 2100, narrow.indices, narrow.values, narrow.y);
    wide.weights = narrow.weights;
    wide.l2 = narrow.l2;
    wide.standardizes = narrow.standardizes;
    wide.balances = narrow.balances;
    wide.form = Form.SPARSE;
    return wide;
  }

  /** A mass that differs between the classes moves their sum, which only the l2 penalty sees. */
  @Test
  void theClassesSumCounts() {
    Example example = Examples.draw(Family.SMALL, 11492);
    int dimension = example.problem().objective().dimension();
    Mass uneven = Mass.diagonal(new Random(11492).doubles(dimension, 0.2, 2).toArray());
    assertThat(assertGapHolds(example, SOLVER.withMass(uneven)).converged()).isTrue();
  }
}
