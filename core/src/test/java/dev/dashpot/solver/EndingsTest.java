package dev.dashpot.solver;

import static dev.dashpot.solver.Functions.valueAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.linear.Fit;
import dev.dashpot.linear.Loss;
import dev.dashpot.linear.Problem;
import dev.dashpot.matrix.Matrix;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each way in which a run can end short of convergence. */
class EndingsTest {
  private final Sample sample = new Sample(Loss.LOGISTIC, 40, 1e-3, 1, 1, 10, 0.1);
  private final List<Objective> both = List.of(sample, sample.problem().objective());
  private final double[] start = {0.1, 0.1, 0.1, 0.1};
  private final AtomicInteger calls = new AtomicInteger();

  @AfterEach
  void clearInterrupt() {
    Thread.interrupted();
  }

  private Objective counted(Runnable onCall) {
    return Functions.of(
        4,
        (x, g) -> {
          calls.incrementAndGet();
          onCall.run();
          return sample.evaluate(x, g);
        });
  }

  private void checkEnded(Result result, Status status) {
    assertThat(result.status()).as("%s", result).isEqualTo(status);
    assertThat(result.objective())
        .isCloseTo(valueAt(sample, result.point()), within(1e-14))
        .isLessThanOrEqualTo(valueAt(sample, start) + 1e-14);
  }

  @ParameterizedTest
  @EnumSource
  void thePassLimitIsNeverExceededWhereverItFalls(Method method) {
    for (int limit = 1; limit <= 14; limit++) {
      Solver solver = Solver.create().withMethod(method).withMaxPasses(limit);
      calls.set(0);
      Result plain = solver.minimize(counted(() -> {}), start);
      checkEnded(plain, Status.PASS_LIMIT);
      assertThat(plain.passes()).isEqualTo(limit).isEqualTo(calls.get());
      for (MassKind kind : MassKind.values()) {
        Result result = solver.withMass(kind).minimize(sample.problem().objective(), start);
        checkEnded(result, result.gap() <= 1e-10 ? result.status() : Status.PASS_LIMIT);
        assertThat(result.passes()).isLessThanOrEqualTo(limit);
      }
    }
  }

  @Test
  void aLimitThatEndsTheLastCheckKeepsThePointBeingChecked() {
    Objective f = Functions.bowl(new double[] {3}, new double[] {0.1}, 0);
    Solver solver = Solver.create().withMethod(Method.GD).withLipschitz(4);
    Result full = solver.minimize(f, new double[] {5});
    Result cut = solver.withMaxPasses((int) full.passes() - 1).minimize(f, new double[] {5});
    assertThat(cut.status()).isEqualTo(Status.PASS_LIMIT);
    assertThat(cut.point()).isEqualTo(full.point());
  }

  @ParameterizedTest
  @EnumSource
  void noPassBeginsAfterTheTimeLimit(Method method) {
    Solver solver = Solver.create().withMethod(method);
    for (Objective f : both) {
      Result result = solver.withTimeLimit(Duration.ZERO).minimize(f, start);
      checkEnded(result, Status.TIME_LIMIT);
      assertThat(result.point()).isEqualTo(start);
      assertThat(result.gap()).isInfinite();
    }
    Result waited =
        solver
            .withTimeLimit(Duration.ofMillis(2))
            .withListener(step -> wait(Duration.ofMillis(3)))
            .minimize(sample, start);
    checkEnded(waited, Status.TIME_LIMIT);
    assertThat(waited.iterations()).isZero();
    Solver patient = solver.withTimeLimit(Duration.ofSeconds(Long.MAX_VALUE)).withMaxPasses(3);
    checkEnded(patient.minimize(sample, start), Status.PASS_LIMIT);
  }

  private static boolean wait(Duration time) {
    for (long begin = System.nanoTime(); System.nanoTime() - begin < time.toNanos(); ) {
      Thread.onSpinWait();
    }
    return true;
  }

  @ParameterizedTest
  @EnumSource
  void theListenerSeesEachIterationAndCanStopTheRun(Method method) {
    for (Objective f : both) {
      List<Iteration> seen = new ArrayList<>();
      Result result =
          Solver.create()
              .withMethod(method)
              .withListener(step -> seen.add(step) && step.index() < 2)
              .minimize(f, start);
      checkEnded(result, Status.CANCELLED);
      assertThat(seen).extracting(Iteration::index).containsExactly(0, 1, 2);
      assertThat(seen).extracting(Iteration::passes).isSorted().endsWith(result.passes());
      assertThat(seen).extracting(Iteration::seconds).isSorted();
      assertThat(seen.get(0).objective()).isCloseTo(valueAt(sample, start), within(1e-14));
      assertThat(result.iterations()).isEqualTo(2);
      assertThat(result.objective())
          .isEqualTo(seen.stream().mapToDouble(Iteration::objective).min().orElseThrow());
    }
  }

  @ParameterizedTest
  @EnumSource
  void watchingARunDoesNotChangeIt(Method method) {
    Solver solver = Solver.create().withMethod(method).withMaxPasses(40);
    Listener meddler =
        step -> {
          Arrays.fill(step.position(), Double.NaN);
          return true;
        };
    for (Objective f : both) {
      assertThat(solver.withListener(meddler).minimize(f, start).point())
          .isEqualTo(solver.minimize(f, start).point());
    }
    assertThat(start).containsOnly(0.1);
  }

  @Test
  void whatAListenerOrAnObjectiveThrowsReachesTheCaller() {
    RuntimeException failure = new IllegalStateException("mine");
    Runnable fail =
        () -> {
          throw failure;
        };
    Solver solver =
        Solver.create()
            .withListener(
                step -> {
                  fail.run();
                  return true;
                });
    for (Objective f : both) {
      assertThatThrownBy(() -> solver.minimize(f, start)).isSameAs(failure);
    }
    assertThatThrownBy(() -> Solver.create().minimize(counted(fail), start)).isSameAs(failure);
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptEndsTheRunWithinOnePassAndStaysSet(Method method) {
    for (int at : new int[] {1, 2, 9}) {
      calls.set(0);
      Objective f =
          counted(
              () -> {
                if (calls.get() == at) {
                  Thread.currentThread().interrupt();
                }
              });
      checkEnded(Solver.create().withMethod(method).minimize(f, start), Status.CANCELLED);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(calls).hasValue(at);
    }
    Thread.currentThread().interrupt();
    Result early = Solver.create().withMethod(method).minimize(both.get(1), start);
    checkEnded(early, Status.CANCELLED);
    assertThat(early.passes()).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource(names = {"GD", "HEAVY_BALL", "NESTEROV", "NESTEROV_CONVEX", "TRIPLE_MOMENTUM"})
  void aStepThatIsTooLongDivergesAndLeavesAFiniteModel(Method method) {
    double[] x = {1, 2, 3, 4, 35};
    Problem line =
        Problem.leastSquares(Matrix.dense(x, 5, 1), Arrays.stream(x).map(v -> 1 - v).toArray());
    for (double lipschitz : new double[] {1e-300, 1, 100}) {
      Solver solver = Solver.create().withMethod(method).withLipschitz(lipschitz);
      Fit fit = line.fit(solver);
      assertThat(fit.result().status()).as("L = %s", lipschitz).isEqualTo(Status.DIVERGED);
      assertThat(fit.model().coefficients()[0] + fit.model().intercept()).isFinite();
      assertThat(fit.result().objective()).isFinite();
    }
    // Logistic loss cannot overflow: it bounces about above its start.
    for (Objective f : both) {
      Solver solver = Solver.create().withMethod(method).withLipschitz(0.05);
      checkEnded(solver.minimize(f, start), Status.DIVERGED);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NESTEROV", "NESTEROV_CONVEX"})
  void aTimeStepThatIsTooLongDiverges(Method method) {
    Objective f = Functions.bowl(5, 10, 1);
    for (double timeStep : new double[] {1.4, 2, 50, 1e200}) {
      Solver solver = Solver.create().withMethod(method).withTimeStep(timeStep);
      Result result = solver.minimize(f, new double[5]);
      assertThat(result.status()).as("Ts = %s", timeStep).isEqualTo(Status.DIVERGED);
      assertThat(result.objective()).isEqualTo(valueAt(f, result.point())).isFinite();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFunctionWithNoFloorIsUnbounded(Method method) {
    Objective cap = Functions.line(x -> -x * x, x -> -2 * x);
    Objective cliff = Functions.line(x -> x > 2 ? Double.NEGATIVE_INFINITY : -x, x -> -1);
    for (Objective f : List.of(cap, cliff)) {
      Result result = Solver.create().withMethod(method).minimize(f, new double[] {1});
      assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
      assertThat(result.objective()).isFinite().isEqualTo(valueAt(f, result.point()));
      assertThat(result.gap()).isInfinite();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFunctionThatIsDefinedOnlyAtItsStartStalls(Method method) {
    Objective noValue = Functions.line(x -> x == 0 ? 1 : Double.NaN, x -> 1);
    Objective noGradient = Functions.line(x -> 1 + x, x -> x == 0 ? 1 : Double.NaN);
    for (Objective f : List.of(noValue, noGradient)) {
      Result result = Solver.create().withMethod(method).minimize(f, new double[1]);
      assertThat(result.status()).isEqualTo(Status.STALLED);
      assertThat(result.point()).containsExactly(0);
    }
  }

  /** From the tail of a well, where f is concave, a step jumps clean over it. */
  @ParameterizedTest
  @EnumSource
  void aStepThatRisesRaisesAnEstimatedL(Method method) {
    DoubleUnaryOperator depth = x -> 2 * StrictMath.exp(-(x - 2.5) * (x - 2.5));
    Objective well =
        Functions.line(x -> -depth.applyAsDouble(x), x -> 2 * (x - 2.5) * depth.applyAsDouble(x));
    Result result = Solver.create().withMethod(method).minimize(well, new double[1]);
    assertThat(result.objective()).as("%s", result).isCloseTo(-2, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void aRunThatStillDescendsHasNotStalled(Method method) {
    Objective growth =
        Functions.of(
            2,
            (x, g) -> {
              double value = 1;
              Arrays.fill(g, 0);
              for (int i = 0; i < 30; i++) {
                double fitted = StrictMath.exp(x[0] + x[1] * i / 6);
                double residual = fitted - StrictMath.exp(0.5 + 0.8 * i / 6);
                value += residual * residual / 2;
                g[0] += residual * fitted;
                g[1] += residual * fitted * i / 6;
              }
              return value;
            });
    Result result = Solver.create().withMethod(method).minimize(growth, new double[] {1, 1});
    assertThat(result.status()).as("%s", result).isIn(Status.CONVERGED, Status.PASS_LIMIT);
  }
}
