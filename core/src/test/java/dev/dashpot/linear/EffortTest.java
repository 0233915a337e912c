package dev.dashpot.linear;

import static dev.dashpot.linear.Audit.assertSolves;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.linear.Examples.Family;
import dev.dashpot.linear.stop.StoppingRule;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.solver.internal.StructuredObjective;
import dev.dashpot.solver.internal.StructuredObjective.Parts;
import dev.dashpot.solver.internal.StructuredObjective.Request;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** What a fit spends, and what it reports when a limit or a loose tolerance ends it early. */
class EffortTest {
  @Test
  void aRunThatIsCutShortNeverUnderstatesItsGap() {
    int finite = 0;
    for (int seed = 0; seed < 150; seed++) {
      finite += countFiniteGaps(Examples.draw(Family.SMALL, seed), 3, 4, 6, 9);
    }
    assertThat(finite).isPositive();
  }

  /** Columns of vastly different scales, where the curvature seen early is far too high. */
  @Test
  void norDoesOneOnDataTooWideToFactor() {
    int finite = 0;
    Example narrow = Example.plain(Loss.SQUARED, 30, 8, 1);
    narrow.l2 = 0.1;
    finite += countFiniteGaps(narrow.widened(true), 4, 6, 8);
    for (int seed : new int[] {1, 4, 18, 29}) {
      finite += countFiniteGaps(Examples.draw(Family.VAST, seed), 10, 40, 120);
    }
    assertThat(finite).as("gaps from the l2 penalty").isPositive();
  }

  private static int countFiniteGaps(Example example, int... limits) {
    Definition f = new Definition(example);
    Oracle.Optimum optimum = null;
    int finite = 0;
    for (int limit : limits) {
      Fit fit = example.problem().fit(Solver.create().withMaxPasses(limit));
      if (fit.result().status() == Status.PASS_LIMIT && Double.isFinite(fit.result().gap())) {
        optimum = optimum == null ? Audit.optimum(f, fit) : optimum;
        Audit audit = Audit.of(f, fit, optimum);
        // The gap of an exact fit is relative to rounding, and not to its F* of 0.
        if (optimum.value().high() > 1e-25) {
          assertThat(audit.gap()).as("%s", audit).isLessThanOrEqualTo(1.01 * fit.result().gap());
          finite++;
        }
      }
    }
    return finite;
  }

  /** Near twins need QR, whose rebuilds take a pass of their own for a limit to refuse. */
  @Test
  void theMassKeepsItsNameWhereverALimitFalls() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] x = Example.cells(200, 3, random);
    double[] y = Example.labels(Loss.LOGISTIC, x, random);
    Arrays.stream(x).forEach(row -> row[1] = row[0] + 1e-8 * row[1]);
    Problem problem = Example.of(Loss.LOGISTIC, x, y).problem();
    double passes = problem.fit().result().passes();
    for (int limit = 1; limit <= passes; limit++) {
      Result result = problem.fit(Solver.create().withMaxPasses(limit)).result();
      assertThat(result.mass())
          .as("%s", result)
          .matches(result.iterations() > 0 ? "full" : "full|none");
    }
  }

  @Test
  void aLooserToleranceIsTrueAndCostsAtMostAFewFailedProofs() {
    double saved = 0;
    for (int seed = 0; seed < 200; seed++) {
      Example example = Examples.draw(Family.SMALL, seed);
      Definition f = new Definition(example);
      Fit tight = example.problem().fit(Solver.create().withTolerance(StoppingRule.PLANNED));
      Oracle.Optimum optimum = Oracle.solve(f, f.point(tight.model()));
      for (double tolerance : new double[] {1e-5, 1e-1}) {
        Fit loose = example.problem().fit(Solver.create().withTolerance(tolerance));
        Audit audit = Audit.of(f, loose, optimum);
        assertThat(audit.isTruthful(tolerance)).as("%s", audit).isTrue();
        double extra = loose.result().passes() - tight.result().passes();
        // A proof is tried at gaps of 1e-4, 1e-6, 1e-8 and 1e-10, and the last may be two steps
        // late.
        assertThat(extra).as("%s", audit).isLessThanOrEqualTo(6);
        saved -= extra;
      }
    }
    assertThat(saved).isPositive();
  }

  /** An outlier's curvature fades, and a mass that still holds it forecasts a gap of nearly 0. */
  @Test
  void aMassIsRenewedWhileItsProofFails() {
    Problem problem = Examples.draw(Family.SMALL, 1416).problem();
    assertThat(problem.fit(Solver.create().withTolerance(1e-8)).result().passes()).isLessThan(60);
  }

  /** A small sample would suit the tolerance, but gives no step short enough for a proof. */
  @Test
  void aLooserToleranceDoesNotShrinkTheSample() {
    Problem problem = Example.plain(Loss.LOGISTIC, 20_000, 30, 2).problem();
    Result tight = problem.fit(Solver.create().withTolerance(StoppingRule.PLANNED)).result();
    Result loose = problem.fit(Solver.create().withTolerance(0.1)).result();
    assertThat(loose.mass()).isEqualTo(tight.mass());
    assertThat(loose.passes()).isLessThan(tight.passes());
  }

  private static Parts open(Example example, double[] start, Runnable onCheck) {
    Limits budget =
        new Limits() {
          @Override
          public void spend(double passes) {}

          @Override
          public void check() {
            onCheck.run();
          }
        };
    return ((StructuredObjective) example.problem().objective())
        .open(new Request(true, MassKind.AUTO, null, false, 1e-10), budget, start);
  }

  /** Most of a long step's work is on a factor that it already has, and reads no rows. */
  @Test
  void aProximalStepHeedsTheLimitsEvenWhenItFactorsNothing() {
    Example example = Example.plain(Loss.SQUARED, 80, 6, 3);
    example.l1 = 0.01;
    int[] asked = {0};
    Evaluation probe = new Evaluation(example.problem().fit().result().point());
    Parts parts = open(example, probe.point, () -> asked[0]++);
    parts.evaluator().evaluate(probe);
    parts.test().check(probe, false);
    asked[0] = 0;
    parts.test().check(probe, false);
    assertThat(asked[0]).isPositive();
  }

  /** Undamped, Newton's steps run far along columns whose rows have lost their curvature. */
  @Test
  void aWorkingSetIsNotMisledByRowsBeyondDoubt() {
    Example example = Examples.draw(Family.WIDE, 39);
    assertThat(assertSolves(example, example.form).result().passes()).isLessThan(250);
  }

  @Test
  void autoRunsProximalNewtonAndKeepsItsOldNameForIt() {
    Result result = Example.plain(Loss.LOGISTIC, 200, 5, 1).problem().withL1(0.01).fit().result();
    assertThat(result.algorithm()).isEqualTo("proximal-newton");
    assertThat(result.method()).isEqualTo(Method.RESTART);
  }
}
