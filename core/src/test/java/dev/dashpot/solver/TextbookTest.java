package dev.dashpot.solver;

import static dev.dashpot.solver.Functions.filled;
import static dev.dashpot.solver.Functions.geometric;
import static dev.dashpot.solver.Functions.valueAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dashpot.linear.Loss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The named methods against their recurrences as the literature writes them, with no velocity. */
class TextbookTest {
  /** ξ₊ = ξ + β·(ξ − ξ₋) − α·∇f(ξ + γ·(ξ − ξ₋)), whose iterate is ξ + δ·(ξ − ξ₋). */
  private record Recurrence(double alpha, double beta, double gamma, double delta) {
    static Recurrence of(Method method, double l, double mu, int k) {
      double ratio = (Math.sqrt(l) - Math.sqrt(mu)) / (Math.sqrt(l) + Math.sqrt(mu));
      double rho = 1 - Math.sqrt(mu / l);
      double fading = (k - 1.0) / (k + 2.0);
      return switch (method) {
        case GD -> new Recurrence(1 / l, 0, 0, 0);
        case HEAVY_BALL ->
            new Recurrence(4 / Math.pow(Math.sqrt(l) + Math.sqrt(mu), 2), ratio * ratio, 0, 0);
        case NESTEROV -> new Recurrence(1 / l, ratio, ratio, 0);
        case NESTEROV_CONVEX -> new Recurrence(1 / l, fading, fading, 0);
        case TRIPLE_MOMENTUM ->
            new Recurrence(
                (1 + rho) / l,
                rho * rho / (2 - rho),
                rho * rho / ((1 + rho) * (2 - rho)),
                rho * rho / (1 - rho * rho));
        default -> throw new AssertionError(method);
      };
    }

    /** Returns the larger root of z² − trace·z + determinant, in modulus. */
    double radius(double curvature) {
      double trace = 1 + beta - alpha * curvature * (1 + gamma);
      double determinant = beta - alpha * curvature * gamma;
      double discriminant = trace * trace - 4 * determinant;
      return discriminant < 0
          ? Math.sqrt(determinant)
          : (Math.abs(trace) + Math.sqrt(discriminant)) / 2;
    }
  }

  private static List<double[]> iterates(Solver solver, Objective f, double[] start, int steps) {
    List<double[]> iterates = new ArrayList<>();
    solver
        .withTolerance(0)
        .withMaxPasses(Integer.MAX_VALUE)
        .withListener(step -> iterates.add(step.position()) && step.index() < steps)
        .minimize(f, start);
    assertThat(iterates).hasSize(steps + 1);
    return iterates;
  }

  private static Solver tuned(Method method, double lipschitz, double mu) {
    return Solver.create().withMethod(method).withLipschitz(lipschitz).withMu(mu);
  }

  private static void checkIterates(Method method, Objective run, Objective plain, double mu) {
    int n = plain.dimension();
    double[] now = geometric(n, 2, 0.5);
    double[] before = now.clone();
    double[] gradient = new double[n];
    List<double[]> actual = iterates(tuned(method, 122, mu), run, now, 300);
    for (int k = 0; k < 300; k++) {
      Recurrence r = Recurrence.of(method, 122, mu, k);
      plain.evaluate(beyond(now, before, r.gamma), gradient);
      double[] next = beyond(now, before, r.beta);
      Arrays.setAll(next, i -> next[i] - r.alpha * gradient[i]);
      before = now;
      now = next;
      assertThat(actual.get(k + 1)).containsExactly(beyond(now, before, r.delta), within(1e-12));
    }
  }

  private static double[] beyond(double[] now, double[] before, double share) {
    double[] point = new double[now.length];
    Arrays.setAll(point, i -> now[i] + share * (now[i] - before[i]));
    return point;
  }

  @ParameterizedTest
  @EnumSource(names = {"GD", "HEAVY_BALL", "NESTEROV", "NESTEROV_CONVEX", "TRIPLE_MOMENTUM"})
  void aTimeStepOfOneGivesTheTextbookIterates(Method method) {
    Objective f = method == Method.HEAVY_BALL ? Functions.bowl(11, 100, 0) : Functions.logCosh(11);
    // So low a μ keeps every method short of rounding for 300 steps.
    checkIterates(method, f, f, 0.01);
  }

  @ParameterizedTest
  @EnumSource(names = {"GD", "HEAVY_BALL", "NESTEROV", "NESTEROV_CONVEX", "TRIPLE_MOMENTUM"})
  void aLinearModelGetsTheSameIteratesInItsOwnUnits(Method method) {
    Sample sample = new Sample(Loss.LOGISTIC, 50, 0.01, 1, 1, 5, 0.2);
    checkIterates(method, sample.problem().objective(), sample, 0.01);
  }

  @ParameterizedTest
  @CsvSource({"NESTEROV, 0.3", "NESTEROV, 1.2", "NESTEROV_CONVEX, 0.3", "NESTEROV_CONVEX, 1.1"})
  void anotherTimeStepIsSemiImplicitEuler(Method method, double ts) {
    Objective f = Functions.logCosh(1);
    List<double[]> actual = iterates(tuned(method, 25, 1).withTimeStep(ts), f, filled(1, 3), 40);
    double q = 3;
    double p = 0;
    double[] gradient = new double[1];
    for (int k = 0; k < 40; k++) {
      double damping = method == Method.NESTEROV ? 2.0 / 6 : 3 / (k * ts + 2);
      f.evaluate(new double[] {q + (1 - damping) * p}, gradient);
      p += ts * (-damping * p - gradient[0] / 25);
      q += ts * p;
      assertThat(actual.get(k + 1)[0]).isCloseTo(q, within(1e-13));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "GD, 100", "GD, 10000", "HEAVY_BALL, 100", "HEAVY_BALL, 10000",
    "NESTEROV, 100", "NESTEROV, 10000", "TRIPLE_MOMENTUM, 100", "TRIPLE_MOMENTUM, 10000"
  })
  void theRateOnAQuadraticIsTheSpectralRadius(Method method, double kappa) {
    double[] curvatures = geometric(9, 1, kappa);
    Recurrence recurrence = Recurrence.of(method, kappa, 1, 0);
    double rate = Math.log(Arrays.stream(curvatures).map(recurrence::radius).max().orElseThrow());
    // A double root multiplies the error by k, which only a long run makes negligible.
    int half = (int) ((method == Method.GD ? 1.5 : 30) / -rate);
    Objective f = Functions.bowl(curvatures, new double[9], 0);
    Solver estimating = Solver.create().withMethod(method);
    for (Solver solver : List.of(tuned(method, kappa, 1), estimating)) {
      List<double[]> iterates = iterates(solver, f, filled(9, 1), 2 * half);
      double measured = Math.log(norm(iterates.get(2 * half)) / norm(iterates.get(half))) / half;
      assertThat(measured).isCloseTo(rate, withinPercentage(solver.equals(estimating) ? 30 : 3));
    }
  }

  private static double norm(double[] x) {
    return Math.sqrt(Arrays.stream(x).map(v -> v * v).sum());
  }

  @ParameterizedTest
  @CsvSource({"100", "10000", "100000000"})
  void theConvexScheduleKeepsItsBoundWhereGradientDescentCannot(double kappa) {
    Objective f = Functions.bowl(geometric(9, 1, kappa), new double[9], 0);
    double[] start = filled(9, 1.0 / 3);
    List<double[]> fast = iterates(tuned(Method.NESTEROV_CONVEX, kappa, 1), f, start, 1000);
    List<double[]> slow = iterates(tuned(Method.GD, kappa, 1), f, start, 1000);
    int breaches = 0;
    for (int k = 1; k <= 1000; k++) {
      double bound = 2 * kappa / ((k + 1.0) * (k + 1.0));
      assertThat(valueAt(f, fast.get(k))).isLessThanOrEqualTo(bound);
      breaches += valueAt(f, slow.get(k)) > bound ? 1 : 0;
    }
    assertThat(breaches > 0).as("gradient descent breaks the bound").isEqualTo(kappa > 100);
  }

  /** The example of Lessard, Recht and Packard. */
  @Test
  void heavyBallCyclesWhereNesterovConverges() {
    Objective f =
        Functions.line(
            x ->
                x < 1 ? 12.5 * x * x : x < 2 ? x * x / 2 + 24 * x - 12 : 12.5 * x * x - 24 * x + 36,
            x -> x < 1 ? 25 * x : x < 2 ? x + 24 : 25 * x - 24);
    double[] start = {3.3};
    Solver heavy = tuned(Method.HEAVY_BALL, 25, 1);
    double[] last =
        iterates(heavy, f, start, 120).stream().skip(118).mapToDouble(x -> x[0]).toArray();
    Arrays.sort(last);
    assertThat(last).containsExactly(new double[] {-1.8024, 0.6465, 2.1159}, within(1e-4));
    assertThat(heavy.minimize(f, start).status()).isEqualTo(Status.STALLED);

    Result nesterov = tuned(Method.NESTEROV, 25, 1).minimize(f, start);
    assertThat(nesterov.status()).isEqualTo(Status.CONVERGED);
    assertThat(nesterov.point()[0]).isCloseTo(0, within(1e-9));
  }
}
