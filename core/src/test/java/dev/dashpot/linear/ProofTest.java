package dev.dashpot.linear;

import static dev.dashpot.linear.Example.filled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dashpot.linear.Examples.Family;
import dev.dashpot.solver.GapKind;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.solver.internal.StoppingTest.Verdict;
import dev.dashpot.solver.internal.StructuredObjective;
import dev.dashpot.solver.internal.StructuredObjective.Parts;
import dev.dashpot.solver.internal.StructuredObjective.Request;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The stopping rule at chosen points. A bound must hold, and be as tight as its theory says. */
class ProofTest {
  private static final int KINDS = 7;

  private static Example example(Loss loss, int rows, int kind) {
    Example example = Example.plain(loss, rows, 4, kind);
    example.l2 = kind == 3 ? 2 : kind % 2 == 1 ? 0.05 : 0;
    example.l1 = kind == 2 || kind == 3 ? 0.04 : 0;
    example.intercept = kind != 5;
    example.weights = new SplittableRandom(kind).doubles(rows, 0.1, 3).toArray();
    example.offsets = loss == Loss.MULTINOMIAL ? null : example.weights;
    example.lower = kind == 4 ? filled(4, -0.1) : null;
    example.upper = kind == 4 ? filled(4, 0.6) : null;
    return example;
  }

  /** A run that stands a little off the optimum. */
  private static final class Near {
    final Example example;
    final Parts parts;
    final Evaluation here;
    final double trueGap;
    double passes;

    Near(Example example, double distance, MassKind mass, double tolerance) {
      this.example = example;
      Result best = Fits.exactly(example.problem()).result();
      double[] point = best.point();
      for (int i = 0; i < point.length; i++) {
        point[i] *= 1 - distance * (1 + i / example.copies % 3);
      }
      Limits counted =
          new Limits() {
            @Override
            public void spend(double cost) {
              passes += cost;
            }
          };
      Request request = new Request(true, mass, null, false, tolerance);
      parts = ((StructuredObjective) example.problem().objective()).open(request, counted, point);
      here = new Evaluation(point);
      parts.evaluator().evaluate(here);
      trueGap = here.value / best.objective() - 1;
    }

    Verdict check(boolean stalled) {
      return parts.test().check(here, stalled);
    }

    /** Returns ‖g‖²/(2·l2), relative to F. */
    double ridgeGap() {
      return Arrays.stream(here.gradient).map(g -> g * g).sum() / (2 * example.l2 * here.value);
    }
  }

  private static void assertWithin(Near near, Verdict verdict, double looseness) {
    assertThat(verdict.proved()).as("%s", near.example).isTrue();
    assertThat(verdict.gap() / near.trueGap).as("%s", near.example).isBetween(1.0, looseness);
  }

  @ParameterizedTest
  @EnumSource(Loss.class)
  void aNewtonStepGivesNearlyTheTrueGap(Loss loss) {
    for (int kind = 0; kind < KINDS; kind++) {
      for (MassKind mass : List.of(MassKind.AUTO, MassKind.DIAGONAL)) {
        Near near = new Near(example(loss, 60, kind), 1e-3, mass, 0);
        Verdict verdict = near.check(true);
        // For a smooth classifier, the whole decrease stands in for the penalties' part.
        double looseness = loss == Loss.SQUARED || near.example.l1 > 0 || kind == 4 ? 1.03 : 2.05;
        assertWithin(near, verdict, looseness);
        assertThat(near.check(true).status()).isEqualTo(Status.STALLED);
        Near met = new Near(example(loss, 60, kind), 1e-3, mass, looseness * near.trueGap);
        assertThat(met.check(true).status()).isEqualTo(Status.CONVERGED);
      }
    }
  }

  /** Far out, the loss's third derivative matters, and at last no dual point is interior. */
  @ParameterizedTest
  @EnumSource(names = {"LOGISTIC", "MULTINOMIAL"})
  void theBoundHoldsAtAnyDistanceOrIsNotGiven(Loss loss) {
    int proved = 0;
    for (double distance = -0.6; distance < 0.6; distance += 0.023) {
      Near near = new Near(example(loss, 60, 1), distance, MassKind.AUTO, 0);
      Verdict verdict = near.check(true);
      if (verdict.proved()) {
        proved++;
        assertWithin(near, verdict, 4);
      }
    }
    assertThat(proved).isBetween(3, 30);
  }

  @ParameterizedTest
  @EnumSource(Loss.class)
  void aSampleLoosensTheBoundByItsStride(Loss loss) {
    for (int kind : new int[] {1, 3}) {
      Example tall = Example.plain(loss, 24_000, loss == Loss.SQUARED ? 160 : 30, 1);
      tall.l2 = 1e-3;
      tall.l1 = kind == 3 ? 1e-3 : 0;
      Near near = new Near(tall, 1e-5, MassKind.AUTO, 1e-4);
      Verdict verdict = near.check(false);
      int stride = Integer.parseInt(near.parts.masses().name().replaceAll("\\D", ""));
      assertThat(verdict.status()).isEqualTo(Status.CONVERGED);
      assertThat(verdict.gap() / near.trueGap / stride).isBetween(0.8, 1.4);
    }
  }

  @ParameterizedTest
  @EnumSource(Loss.class)
  void wideRidgesTakeTheGradientsGapAndAStalledRunABetterOne(Loss loss) {
    for (int kind : new int[] {1, 5}) {
      Example wide = example(loss, 12, kind).widened(true);
      Near near = new Near(wide, 1e-4, MassKind.AUTO, 0.1);
      Verdict verdict = near.check(false);
      assertThat(verdict.status()).isEqualTo(Status.CONVERGED);
      assertWithin(near, verdict, 100);
      double passes = near.passes;
      Verdict free = near.parts.test().bound(near.here);
      assertThat(near.passes).isEqualTo(passes);
      assertThat(free.proved()).isEqualTo(loss == Loss.SQUARED || !wide.intercept);
      if (free.proved()) {
        assertThat(free.gap()).isEqualTo(verdict.gap());
        assertThat(passes).as("ranges, the point and a diagonal").isLessThan(4.5);
      }
      if (!wide.intercept) {
        assertThat(verdict.gap()).isCloseTo(near.ridgeGap(), withinPercentage(0.01));
      }

      Near stalled = new Near(wide, 1e-4, MassKind.DIAGONAL, 0);
      for (int step = 0; step < 20; step++) {
        assertThat(stalled.check(false).status()).isNull();
      }
      assertWithin(stalled, stalled.check(true), 1.01);
      assertThat(stalled.passes).as("conjugate gradients end with the run's steps").isLessThan(28);
    }
  }

  /** Far-off columns tie the intercept's step to every coefficient's slope. */
  @Test
  void theGradientsGapTakesTheInterceptsStepExactly() {
    Example narrow = Example.of(Loss.SQUARED, Example.column(1, 2, 4, 7), 3, 1, 4, 1);
    narrow.l2 = 20;
    Near near = new Near(narrow.widened(true), 1e-2, MassKind.AUTO, 0.1);
    int columns = near.example.columns;
    double intercept = near.here.gradient[columns];
    double centred = near.here.gradient[0] - 3.5 * intercept;
    double gap = intercept * intercept / 2 + columns * centred * centred / (2 * near.example.l2);
    assertThat(near.check(false).gap())
        .isCloseTo(gap / (near.here.value - gap), withinPercentage(1e-3));
  }

  /** What is allowed for rounding has to scale as the gradient does. */
  @ParameterizedTest
  @CsvSource({"0, -120", "0, 120", "-120, 0", "120, 0"})
  void theGapDoesNotDependOnUnits(int columnPower, int labelPower) {
    for (boolean ridge : new boolean[] {false, true}) {
      for (boolean intercept : new boolean[] {false, true}) {
        double[] gaps = new double[2];
        for (int scaled = 0; scaled < 2; scaled++) {
          double column = Math.scalb(1.0, scaled * columnPower);
          double label = Math.scalb(1.0, scaled * labelPower);
          Example example =
              Example.of(
                  Loss.SQUARED,
                  Example.column(column, 2 * column, -4 * column),
                  3 * label,
                  label,
                  -4 * label);
          example.intercept = intercept;
          example.l1 = 0.1 * column * label;
          example.l2 = ridge ? 30 * column * column : 0;
          Example shown = ridge ? example.widened(true) : example;
          Near near = new Near(shown, 1e-2, MassKind.DIAGONAL, 0.9);
          gaps[scaled] = near.check(!ridge).gap();
          assertThat(gaps[scaled]).isGreaterThanOrEqualTo(near.trueGap);
          assertThat(near.parts.test().bound(near.here).gap()).isGreaterThanOrEqualTo(near.trueGap);
        }
        assertThat(gaps[1]).isCloseTo(gaps[0], withinPercentage(1e-3));
      }
    }
  }

  /** Only the l2 penalty sees a column's sum over the classes. */
  @Test
  void theClassesSumCounts() {
    Near near = new Near(example(Loss.MULTINOMIAL, 60, 1), 0, MassKind.AUTO, 0);
    double least = near.here.value;
    for (int at = 0; at < near.here.point.length; at += 5) {
      near.here.point[at] += 0.01;
    }
    near.parts.evaluator().evaluate(near.here);
    assertThat(near.check(true).gap() / (near.here.value / least - 1)).isBetween(1.0, 2.0);
  }

  @ParameterizedTest
  @EnumSource(Loss.class)
  void aClassifierWaitsForShortStepsAndAFailedProofForALowerForecast(Loss loss) {
    Near far = new Near(example(loss, 60, 1), 0.03, MassKind.AUTO, 0.5);
    assertThat(far.trueGap).isBetween(2e-4, 0.1);
    assertThat(far.check(false).status()).isEqualTo(loss == Loss.SQUARED ? Status.CONVERGED : null);

    SplittableRandom random = new SplittableRandom(1);
    double[][] x = Example.cells(60, 2, random);
    double[] y = Example.labels(loss, x, random);
    Arrays.stream(x).forEach(row -> row[1] = row[0] + 1e-3 * row[1]);
    Example example = Example.of(loss, x, y);
    double tolerance = 1.5 * offAlongTwins(example, 0).check(false).gap();
    Near twins = offAlongTwins(example, tolerance);
    assertThat(twins.check(false).gap()).isGreaterThan(tolerance);
    assertThat(twins.check(false).gap()).as("only the forecast").isLessThan(tolerance);
    assertThat(twins.check(true).gap()).isGreaterThan(tolerance);
  }

  private static Near offAlongTwins(Example example, double tolerance) {
    Near near = new Near(example, 0, MassKind.DIAGONAL, tolerance);
    near.here.point[0] += 3;
    near.here.point[1] -= 3;
    near.parts.evaluator().evaluate(near.here);
    return near;
  }

  /** A sampled mass gives way to one of all rows, and the run goes on only while it gains. */
  @Test
  void aStalledRunGetsOneBetterMass() {
    Near near = new Near(Example.plain(Loss.SQUARED, 24_000, 160, 1), 1e-2, MassKind.AUTO, 1e-8);
    assertThat(near.check(false).status()).isNull();
    assertThat(near.parts.masses().name()).contains("one row in");
    assertThat(near.check(true).status()).isNull();
    assertThat(near.parts.masses().name()).isEqualTo("full");
    assertThat(near.check(true).status()).isEqualTo(Status.STALLED);
  }

  @Test
  void aQuadraticIsProvedWithNoPassOfItsOwn() {
    for (int kind = 0; kind < KINDS; kind++) {
      Near near = new Near(example(Loss.SQUARED, 60, kind), 1e-3, MassKind.AUTO, 0);
      assertWithin(near, near.check(false), 1.03);
      assertThat(near.passes).as("ranges, the point and the Hessian").isEqualTo(3);
    }
  }

  @Test
  void aPointIsNotConvergedWhileItsNextStepWouldMakeAZero() {
    Near near = new Near(example(Loss.SQUARED, 60, 2), 1e-6, MassKind.AUTO, 1e-3);
    assertThat(near.check(false).status()).isEqualTo(Status.CONVERGED);
    Example strong = example(Loss.SQUARED, 60, 2);
    strong.l1 = 100;
    Near off = new Near(strong, 0, MassKind.AUTO, 1e-3);
    off.here.point[0] = 1e-9;
    off.parts.evaluator().evaluate(off.here);
    assertThat(off.check(false)).matches(verdict -> verdict.proved() && verdict.status() == null);
    assertThat(off.check(true).status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void anExactFitIsProvedByItsValue() {
    Example line = Example.of(Loss.SQUARED, Example.column(1, 2, 4), 0.3, 0.6, 1.2).widened(true);
    Result result = line.problem().fit().result();
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.gapKind()).isEqualTo(GapKind.BOUND);
    assertThat(result.warnings()).noneMatch(text -> text.contains("estimate"));
  }

  @Test
  void onlyManyUnpenalisedColumnsGetAnEstimateAndItIsCautious() {
    Near near = new Near(example(Loss.SQUARED, 12, 0).widened(true), 1e-9, MassKind.AUTO, 1e-9);
    Verdict verdict = near.check(false);
    assertThat(verdict.proved()).isFalse();
    assertThat(verdict.status()).isNull();
    assertThat(verdict.gap())
        .isGreaterThan(1e12 * verdict.distance() / near.here.value)
        .isLessThan(2e12 * verdict.distance() / near.here.value);
    assertThat(near.parts.warnings().get()).anyMatch(text -> text.contains("estimate"));
  }

  @Test
  void itNamesDependentAndSeparatingColumns() {
    double[][] twins = {{1, 1, 0}, {2, 2, 0}, {3, 3, 0}, {4, 4, 0}, {5, 5, 1}};
    for (MassKind mass : List.of(MassKind.AUTO, MassKind.DIAGONAL)) {
      Problem problem = Example.of(Loss.SQUARED, twins, 1, 3, 2, 5, 4).problem();
      assertThat(problem.fit(Solver.create().withMass(mass)).result().warnings())
          .singleElement()
          .matches(text -> text.startsWith("Column 1 is collinear"));
    }
    Problem free = Example.of(Loss.LOGISTIC, twins, 0, 1, 0, 1, 1).problem().withL2(1);
    Result result = free.withPenaltyFactors(new double[] {1, 0, 0}).fit().result();
    assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(result.warnings()).singleElement().matches(text -> text.startsWith("Column 2 is"));
  }

  /** A proof that comes too early or too late costs passes, which these totals would show. */
  @ParameterizedTest
  @CsvSource({
    "200, AUTO, 1e-10, 2200",
    " 100, AUTO, 1e-2, 1100",
    " 60, DIAGONAL, 1e-5, 2060",
    " 60, AUTO, 0, 1300"
  })
  void proofsComeOnTime(int seeds, MassKind mass, double tolerance, double most) {
    Solver solver = Solver.create().withMass(mass).withTolerance(tolerance).withMaxPasses(150);
    double passes = 0;
    for (int seed = 0; seed < seeds; seed++) {
      Result result =
          Examples.draw(Family.SMALL, seed).problem().withThreads(1).fit(solver).result();
      passes += result.status() == Status.STALLED ? 150 : result.passes();
    }
    assertThat(passes).isLessThan(most);
  }
}
