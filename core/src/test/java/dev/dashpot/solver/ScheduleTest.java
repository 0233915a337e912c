package dev.dashpot.solver;

import static dev.dashpot.solver.Functions.filled;
import static dev.dashpot.solver.Functions.geometric;
import static dev.dashpot.solver.Functions.valueAt;
import static java.math.MathContext.DECIMAL128;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Problem;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The optimal methods against their papers, and schedules of a user's own. */
class ScheduleTest {
  private static final int STEPS = 300;

  /** Far from converged after 300 steps, so that no two methods agree by having arrived. */
  private static final double L = 122;

  private static final double MU = 1e-3;

  private final Sample logistic = new Sample(Loss.LOGISTIC, 50, MU, 1, 1, 5, 0.2, 0.05);
  private final Sample squares = new Sample(Loss.SQUARED, 50, MU, 1, 1, 5, 0.2, 0.05);
  private final double[] start = geometric(5, 2, 0.5);

  private static Solver solver(String name) {
    Solver solver = Solver.create();
    return name.equals("cg")
        ? solver.withConjugateGradients()
        : solver.withSchedule(Schedule.of(name));
  }

  private static Solver tuned(String name, double lipschitz, double mu) {
    return solver(name).withLipschitz(lipschitz).withMu(mu);
  }

  private static List<double[]> iterates(Solver solver, Objective f, double[] start, int steps) {
    List<double[]> iterates = new ArrayList<>();
    solver
        .withTolerance(0)
        .withListener(step -> iterates.add(step.position()) && step.index() < steps)
        .minimize(f, start);
    assertThat(iterates).hasSize(steps + 1);
    return iterates;
  }

  private static double[] mix(double a, double[] x, double b, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> a * x[i] + b * y[i]).toArray();
  }

  private static double dot(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
  }

  private static double[] gradient(Objective f, double[] point) {
    double[] gradient = new double[point.length];
    f.evaluate(point, gradient);
    return gradient;
  }

  @Test
  void itemIsTaylorAndDrorisThreeSequences() {
    List<double[]> actual =
        iterates(tuned("item", L, MU), logistic.problem().objective(), start, STEPS);
    double q = MU / L;
    double a = 0;
    double[] x = start;
    double[] z = start;
    for (int k = 0; k < STEPS; k++) {
      double next =
          ((1 + q) * a + 2 * (1 + Math.sqrt((1 + a) * (1 + q * a)))) / ((1 - q) * (1 - q));
      double beta = a / ((1 - q) * next);
      double delta = ((1 - q) * (1 - q) * next - (1 + q) * a) / (2 * (1 + q + q * a));
      double[] y = mix(1 - beta, z, beta, x);
      double[] g = gradient(logistic, y);
      x = mix(1, y, -1 / L, g);
      z = mix(1, mix(1 - q * delta, z, q * delta, y), -delta / L, g);
      a = next;
      assertThat(actual.get(k + 1)).containsExactly(z, within(1e-12));
    }
  }

  @Test
  void ogmIsKimAndFesslersRecurrence() {
    List<double[]> actual =
        iterates(tuned("ogm", L, MU), logistic.problem().objective(), start, STEPS);
    double t = 1;
    double[] x = start;
    double[] y = start;
    for (int k = 0; k < STEPS; k++) {
      double[] next = mix(1, y, -1 / L, gradient(logistic, y));
      double u = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
      y = mix(1, next, 1 / u, mix(t - 1, mix(1, next, -1, x), t, mix(1, next, -1, y)));
      x = next;
      t = u;
      assertThat(actual.get(k + 1)).containsExactly(x, within(1e-12));
    }
  }

  @Test
  void chebyshevMultipliesEachErrorByItsPolynomial() {
    double[] curvatures = geometric(9, MU, L);
    Objective f = Functions.bowl(curvatures, new double[9], 0);
    List<double[]> actual = iterates(tuned("chebyshev", 1.01 * L, MU), f, filled(9, 1), STEPS);
    for (int i = 0; i < curvatures.length; i++) {
      BigDecimal top = new BigDecimal(1.01 * L);
      BigDecimal width = top.subtract(new BigDecimal(MU));
      BigDecimal sum = top.add(new BigDecimal(MU));
      List<BigDecimal> here =
          polynomials(sum.subtract(new BigDecimal(2 * curvatures[i])).divide(width, DECIMAL128));
      List<BigDecimal> atZero = polynomials(sum.divide(width, DECIMAL128));
      for (int k = 0; k <= STEPS; k++) {
        assertThat(actual.get(k)[i])
            .isCloseTo(here.get(k).divide(atZero.get(k), DECIMAL128).doubleValue(), within(1e-12));
      }
    }
  }

  private static List<BigDecimal> polynomials(BigDecimal x) {
    List<BigDecimal> all = new ArrayList<>(List.of(BigDecimal.ONE, x));
    for (int k = 1; k < STEPS; k++) {
      all.add(x.add(x).multiply(all.get(k)).subtract(all.get(k - 1), DECIMAL128));
    }
    return all;
  }

  /** Evenly spread curvatures keep the directions conjugate, so rounding does not part the two. */
  @Test
  void cgIsHestenesAndStiefelsRecurrenceAtOnePassAStep() {
    int n = 20_000;
    double[] curvatures =
        IntStream.range(0, n)
            .mapToDouble(i -> 1e-4 + (1 - Math.cos(Math.PI * i / n)) / 2)
            .toArray();
    Objective f = Functions.bowl(curvatures, new double[n], 0);
    double[] x = filled(n, 0.1);
    List<double[]> actual = iterates(solver("cg"), f, x, STEPS);
    double[] r = gradient(f, x);
    double[] d = r;
    for (int k = 0; k < STEPS; k++) {
      double[] product = gradient(f, d);
      double before = dot(r, r);
      double alpha = before / dot(d, product);
      x = mix(1, x, -alpha, d);
      r = mix(1, r, -alpha, product);
      d = mix(1, r, dot(r, r) / before, d);
      assertThat(Arrays.stream(mix(1, x, -1, actual.get(k + 1))).map(Math::abs).max().orElseThrow())
          .isLessThan(1e-12);
    }
    assertThat(valueAt(f, x)).isGreaterThan(1e-9);
    Result cut = solver("cg").withMaxPasses(50).minimize(f, filled(n, 1));
    assertThat(cut.iterations()).isEqualTo(49);
  }

  private static Objective huber(double h) {
    return Functions.line(
        x -> Math.abs(x) <= h ? x * x / 2 : h * (Math.abs(x) - h / 2),
        x -> Math.max(-h, Math.min(h, x)));
  }

  private static double after(int steps, String name, double mu, Objective f) {
    Stepper stepper = Stepper.of(Schedule.of(name), 1, mu);
    double[] position = {1};
    double[] velocity = {0};
    double[] ahead = {1};
    for (int k = 0; k < steps; k++) {
      stepper.step(k, position, velocity, gradient(f, ahead), ahead);
    }
    return position[0] + stepper.lead(steps) * velocity[0];
  }

  private static Objective parabola(double curvature) {
    return Functions.bowl(new double[] {curvature}, new double[1], 0);
  }

  @Test
  void theWorstCasesAreAttained() {
    Objective gentle = huber(1.0 / 21);
    assertThat(valueAt(gentle, filled(1, after(10, "gd", 0, gentle))))
        .isCloseTo(1.0 / 42, within(1e-15));
    Objective gentler = huber(0.0139630679);
    assertThat(valueAt(gentler, filled(1, after(10, "ogm", 0, gentler))))
        .isCloseTo(0.00698153395, within(1e-11));
    for (double curvature : new double[] {1, 0.001}) {
      assertThat(Math.pow(after(15, "item", 0.001, parabola(curvature)), 2))
          .isCloseTo(0.756604860, within(1e-9));
    }
    assertThat(after(10, "chebyshev", 0.01, parabola(0.01))).isCloseTo(0.264088760, within(1e-9));
  }

  @Test
  void theBoundsAreTightAtThoseWorstCases() {
    assertThat(Schedule.of("gd").bound(10, new Schedule.Instance(1, 0, 1, 1, false)))
        .isCloseTo(1.0 / 42, within(1e-15));
    assertThat(Schedule.of("ogm").bound(10, new Schedule.Instance(1, 0, 1, 1, false)))
        .isBetween(0.00698, 0.0071);
    assertThat(Schedule.of("item").bound(15, new Schedule.Instance(1, 0.001, 1, 1, false)))
        .isCloseTo(0.756604860 / 2, within(1e-9));
    assertThat(Schedule.of("chebyshev").bound(10, new Schedule.Instance(1, 0.01, 1, 1, true)))
        .isCloseTo(Math.pow(0.264088760, 2), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gd",
        "heavy-ball",
        "nesterov",
        "nesterov-convex",
        "triple-momentum",
        "item",
        "ogm",
        "chebyshev"
      })
  void noIterateBreaksItsBound(String name) {
    SplittableRandom random = new SplittableRandom(5);
    Schedule schedule = Schedule.of(name);
    for (int trial = 0; trial < 30; trial++) {
      boolean quadratic = trial % 2 == 0;
      int n = 1 + random.nextInt(6);
      double lipschitz = 1 + n * n;
      Objective f =
          quadratic
              ? Functions.bowl(
                  random
                      .doubles(n, 0, 1)
                      .map(u -> u < 0.3 ? 1 : u > 0.7 ? lipschitz : 1 + u * n * n)
                      .toArray(),
                  new double[n],
                  0)
              : Functions.logCosh(n);
      double[] from = random.doubles(n, -3, 3).toArray();
      var problem =
          new Schedule.Instance(
              lipschitz, 1, Math.sqrt(dot(from, from)), valueAt(f, from), quadratic);
      assertThat(Double.isFinite(schedule.bound(1, problem)))
          .isEqualTo(quadratic || !name.matches("heavy-ball|chebyshev"));
      tuned(name, lipschitz, 1)
          .withMaxPasses(60)
          .withListener(
              step -> {
                assertThat(step.iterateObjective())
                    .isLessThanOrEqualTo(
                        schedule.bound(step.index(), problem) * (1 + 1e-9) + 1e-14);
                return true;
              })
          .minimize(f, from);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 0.01, 0.5, 1 - 1e-12, 1})
  void itemStaysFiniteAndTendsToTripleMomentum(double mu) {
    Step late = Stepper.of(Schedule.of("item"), 1, mu).at(200_000);
    assertThat(late.push()).isPositive().isFinite();
    if (mu > 1e-6) {
      assertThat(late.keep())
          .isCloseTo(Stepper.of(Method.TRIPLE_MOMENTUM, 1, mu).at(0).keep(), within(1e-9));
      assertThat(after(400, "item", mu, parabola(1))).isCloseTo(0, within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "item, IDENTITY",
    "item, FULL",
    "ogm, FULL",
    "chebyshev, IDENTITY",
    "chebyshev, DIAGONAL",
    "chebyshev, FULL",
    "cg, IDENTITY",
    "cg, DIAGONAL",
    "cg, FULL"
  })
  void eachFitsLeastSquaresWithAProof(String name, MassKind mass) {
    Result result =
        squares
            .problem()
            .fit(solver(name).withMass(mass).withMaxPasses(20_000).withTolerance(1e-7))
            .result();
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.gapKind()).isEqualTo(GapKind.BOUND);
    assertThat(squares.gapAt(result.point())).isLessThan(1e-7);
    assertThat(result.algorithm()).isEqualTo(name);
    assertThat(result.method()).isEqualTo(Method.AUTO);
    assertThat(Double.isNaN(result.lipschitz())).isEqualTo(name.equals("cg"));
    assertThat(Double.isNaN(result.mu())).isEqualTo(name.matches("cg|ogm"));
  }

  @Test
  void cgRunsToRoundingAndNeverCallsAnotherFunctionSolvedFalsely() {
    assertThat(squares.problem().fit(solver("cg").withTolerance(0)).result().status())
        .isEqualTo(Status.CONVERGED);
    Result valley = solver("cg").minimize(Functions.rosenbrock(), new double[] {-1.2, 1});
    assertThat(valley.status() == Status.CONVERGED).isEqualTo(valley.objective() < 1e-15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"item", "ogm", "chebyshev", "cg"})
  void whatHasNoProximalFormRefusesL1AndBounds(String name) {
    for (Problem kinked :
        List.of(
            squares.problem().withL1(0.1),
            squares.problem().withBounds(new double[4], filled(4, 1)))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> kinked.fit(solver(name)))
          .withMessageContaining(name + " cannot handle l1 or bounds");
    }
  }

  @Test
  void settingsThatDoNotGoTogetherAreRefused() {
    assertThatThrownBy(() -> logistic.problem().fit(solver("cg")))
        .hasMessageContaining("only least squares");
    assertThatThrownBy(() -> solver("item").withTimeStep(0.5).minimize(squares, start))
        .hasMessageContaining("time step, not item");
    assertThatThrownBy(() -> solver("ogm").withMomentum(0.5).minimize(squares, start))
        .hasMessageContaining("momentum, not ogm");
    assertThatThrownBy(() -> Schedule.of("cg")).hasMessageContaining("choose from gd, heavy-ball");
  }

  /** Nesterov's method, as a user would write it. */
  static final class Mine implements Schedule {
    @Override
    public Iterator<Step> steps(double lipschitz, double mu) {
      double root = Math.sqrt(mu / lipschitz);
      return Stream.generate(
              () -> new Step(1 - 2 * root / (1 + root), (1 - root) / (1 + root), 1 / lipschitz, 1))
          .iterator();
    }
  }

  @ParameterizedTest
  @CsvSource({"IDENTITY, 0", "DIAGONAL, 0", "FULL, 0", "IDENTITY, 0.01", "DIAGONAL, 0.01"})
  void aUsersScheduleGetsTheSameRunAsOurs(MassKind mass, double l1) {
    Problem problem = logistic.problem().withL1(l1);
    Result ours = problem.fit(solver("nesterov").withMass(mass)).result();
    Result theirs = problem.fit(Solver.create().withSchedule(new Mine()).withMass(mass)).result();
    assertThat(theirs.status()).isEqualTo(Status.CONVERGED);
    assertThat(theirs.point()).isEqualTo(ours.point());
    assertThat(List.of(theirs.passes(), theirs.lipschitz(), theirs.mu()))
        .containsExactly(ours.passes(), ours.lipschitz(), ours.mu());
    assertThat(List.of(ours.algorithm(), theirs.algorithm())).containsExactly("nesterov", "Mine");
    assertThat(List.of(ours.method(), theirs.method()))
        .containsExactly(Method.NESTEROV, Method.AUTO);
  }

  @Test
  void stepsThatEndBeginAgainFromRest() {
    Schedule two =
        (lipschitz, mu) -> List.of(new Step(9, 9, 0.5, 1), new Step(0.25, 0, 0.5, 1)).iterator();
    Solver solver = Solver.create().withSchedule(two).withLipschitz(1).withMu(1);
    assertThat(iterates(solver, parabola(1), filled(1, 8), 4).stream().map(x -> x[0]))
        .containsExactly(8.0, 4.0, 1.0, 0.5, 0.125);
    Stepper stepper = Stepper.of(two, 1, 1);
    assertThat(List.of(stepper.has(2), stepper.has(1), stepper.at(0).keep()))
        .containsExactly(false, true, 9.0);
    assertThat(solver.minimize(parabola(1), filled(1, 8)).algorithm()).isEqualTo("custom");
  }

  @Test
  void aFaultyScheduleGetsAClearErrorOrATrueStatus() {
    assertThatThrownBy(() -> run((l, mu) -> Collections.emptyIterator()))
        .hasMessageContaining("has no step 0");
    assertThatThrownBy(() -> run((l, mu) -> null)).hasMessageContaining("gives null");
    assertThatThrownBy(
            () ->
                run(
                    (l, mu) ->
                        List.of(new Step(0, 0, 1 / l, 1), new Step(Double.NaN, 0, 1, 1))
                            .iterator()))
        .hasMessageContaining("step 1 of the schedule custom is not finite");
    assertThatThrownBy(
            () ->
                run(
                    (l, mu) -> {
                      throw new ArithmeticException("mine");
                    }))
        .isInstanceOf(ArithmeticException.class);
    assertThat(run((l, mu) -> Stream.generate(() -> new Step(0, 0, 0, 1)).iterator()).status())
        .isEqualTo(Status.STALLED);
    assertThat(run((l, mu) -> Stream.generate(() -> new Step(0, 0, -1 / l, 1)).iterator()).status())
        .isEqualTo(Status.DIVERGED);
    assertThat(
            run((l, mu) -> Stream.generate(() -> new Step(1.1, 0, 1 / l, 1)).iterator()).status())
        .isEqualTo(Status.DIVERGED);
  }

  private Result run(Schedule schedule) {
    return squares.problem().fit(Solver.create().withSchedule(schedule)).result();
  }

  @ParameterizedTest
  @CsvSource({"gd, 0", "heavy-ball, 0", "nesterov, 0.5"})
  void aStepSizeAndAMomentumReplaceTheFormulasAndNeedNoEstimate(String name, double look) {
    Solver solver = solver(name).withStepSize(0.25).withMomentum(0.5);
    // 8 − 2 = 6, and then p = −1 − (6 − 2·look)/4.
    assertThat(iterates(solver, parabola(1), filled(1, 8), 2).get(2)[0])
        .isEqualTo(5 - (6 - 2 * look) / 4);
    Result cut = solver.withMaxPasses(6).minimize(parabola(1), filled(1, 8));
    assertThat(cut.iterations()).isEqualTo(5);
    assertThat(cut.lipschitz()).isNaN();
  }

  /** Heavy ball is stable exactly where the step is below 2(1 + momentum)/L. */
  @ParameterizedTest
  @CsvSource({"0, 0.95", "0, 1.05", "0.5, 0.95", "0.5, 1.05", "0.98, 0.99", "0.98, 1.05"})
  void aStepThatIsGivenDivergesWhereTheTheorySays(double momentum, double share) {
    Solver solver =
        solver("heavy-ball").withMomentum(momentum).withStepSize(share * 2 * (1 + momentum) / 20);
    assertThat(solver.minimize(Functions.bowl(6, 20, 1), new double[6]).status())
        .isEqualTo(share < 1 ? Status.CONVERGED : Status.DIVERGED);
  }

  @Test
  void aListenerSeesTheIterateWithoutChangingTheRun() {
    // Columns far from 0 are shifted inside the run.
    Sample far = new Sample(Loss.LOGISTIC, 50, MU, 1, 1, 5);
    Arrays.setAll(far.cells(), i -> far.cells()[i] + (i % 2 == 0 ? 1000 : 0));
    Solver solver = solver("triple-momentum").withMass(MassKind.DIAGONAL);
    List<Boolean> differs = new ArrayList<>();
    Listener checker =
        step -> {
          double[] g = gradient(far, step.position());
          assertThat(step.iterateObjective())
              .isCloseTo(valueAt(far, step.position()), within(1e-11));
          assertThat(step.gradientNorm()).isCloseTo(Math.sqrt(dot(g, g)), within(1e-8));
          differs.add(step.iterateObjective() != step.objective());
          return true;
        };
    Result watched = far.problem().fit(solver.withListener(checker)).result();
    Result alone = far.problem().fit(solver).result();
    assertThat(differs).startsWith(false, true);
    assertThat(watched.point()).isEqualTo(alone.point());
    assertThat(watched.passes()).isEqualTo(alone.passes());
  }

  @Test
  void aListenerSeesRestartsAndWhereALostRunWent() {
    List<Iteration> seen = new ArrayList<>();
    solver("restart").withListener(seen::add).minimize(Functions.bowl(6, 100, 1), new double[6]);
    assertThat(seen.stream().map(Iteration::restarts).toList())
        .startsWith(0)
        .isSorted()
        .contains(2);
    Result lost = tuned("gd", 1, 1).withListener(seen::add).minimize(parabola(100), filled(1, 1));
    assertThat(lost.status()).isEqualTo(Status.DIVERGED);
    assertThat(lost.objective()).isEqualTo(50);
    assertThat(seen.get(seen.size() - 1).objective())
        .isEqualTo(50 * Math.pow(99, 2.0 * lost.iterations()));
  }
}
