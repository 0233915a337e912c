package dev.dashpot.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.linear.Loss;
import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.solver.internal.StructuredObjective.Parts;
import dev.dashpot.solver.internal.StructuredObjective.Request;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MassTest {
  private static void refuses(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 9, 70})
  void aFullMassSolvesItsSystem(int size) {
    double[][] matrix = new double[size][size];
    double[] expected = Functions.geometric(size, 1, 3);
    double[] gradient = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] = Math.pow(0.6, Math.abs(i - j));
        gradient[i] += matrix[i][j] * expected[j];
      }
    }
    double[] before = gradient.clone();
    double[] direction = new double[size];
    Mass mass = Mass.full(matrix);
    matrix[0][0] = 99;
    mass.solve(gradient, direction);
    assertThat(direction).containsExactly(expected, within(1e-13));
    assertThat(gradient).isEqualTo(before);
  }

  @Test
  void aDiagonalMassDividesByItsOwnCopy() {
    double[] diagonal = {2, 8};
    Mass mass = Mass.diagonal(diagonal);
    diagonal[0] = 99;
    double[] direction = new double[2];
    mass.solve(new double[] {1, 2}, direction);
    assertThat(direction).containsExactly(0.5, 0.25);
  }

  /** With M = S², a run on f(S·x) is the plain run on f, in other units. */
  @ParameterizedTest
  @EnumSource
  void aMassIsAChangeOfCoordinates(Method method) {
    double[] curvatures = {1, 7, 50};
    double[] scales = {64, 1, 1.0 / 32};
    double[] squares = Arrays.stream(scales).map(s -> s * s).toArray();
    double[] scaledCurvatures = new double[3];
    Arrays.setAll(scaledCurvatures, i -> curvatures[i] * squares[i]);
    double[] scaledCentre = Arrays.stream(scales).map(s -> 1 / s).toArray();
    Solver solver = Solver.create().withMethod(method).withLipschitz(50).withMu(1);
    double[] plain = values(solver, Functions.bowl(curvatures, Functions.filled(3, 1), 1));
    double[] scaled =
        values(
            solver.withMass(Mass.diagonal(squares)),
            Functions.bowl(scaledCurvatures, scaledCentre, 1));
    assertThat(scaled).containsExactly(plain, within(1e-12));
  }

  private static double[] values(Solver solver, Objective f) {
    double[] values = Functions.filled(60, 1);
    solver
        .withListener(
            step -> {
              values[step.index()] = step.objective();
              return step.index() + 1 < values.length;
            })
        .minimize(f, new double[3]);
    return values;
  }

  @Test
  void numbersThatMakeNoMassAreRefused() {
    refuses(() -> Mass.diagonal(new double[] {1, 0}), "entry 1", "0.0");
    refuses(() -> Mass.diagonal(new double[] {Double.NaN}), "entry 0", "NaN");
    refuses(() -> Mass.full(new double[][] {{1, 0}, {0}}), "row 1");
    refuses(() -> Mass.full(new double[][] {{1, 0.5}, {0, 1}}), "not symmetric", "(1, 0)");
    refuses(() -> Mass.full(new double[][] {{1, 2}, {2, 1}}), "not positive definite");
    refuses(() -> Mass.full(new double[][] {{1, 0}, {0, Double.NaN}}), "(1, 1)", "NaN");
  }

  @Test
  void aMassOfAnotherSizeIsRefused() {
    for (Mass mass : List.of(Mass.diagonal(new double[] {1}), Mass.full(new double[][] {{1}}))) {
      refuses(
          () -> Solver.create().withMass(mass).minimize(Functions.bowl(3, 2, 0), new double[3]),
          "the mass has length 1, but the dimension is 3");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aMassThatPointsUphillIsBlamed(Method method) {
    Sample sample = new Sample(Loss.SQUARED, 10, 0, 1, 1);
    for (double factor : new double[] {-1, Double.NaN}) {
      Mass mass = (gradient, direction) -> Arrays.setAll(direction, i -> factor * gradient[i]);
      Solver solver = Solver.create().withMethod(method).withMass(mass);
      for (Objective f : List.of(sample, sample.problem().objective())) {
        refuses(() -> solver.minimize(f, new double[2]), "not positive definite");
      }
    }
  }

  /** A full mass may be most of the heap, so the old one has to go before the next is built. */
  @ParameterizedTest
  @EnumSource(names = {"LBFGS", "NESTEROV"})
  void noSearchHoldsOnToAReplacedMass(Method method) {
    Objective bowl = Functions.bowl(3, 10, 1);
    Parts plain =
        PlainEvaluator.open(
            bowl, new Request(false, MassKind.IDENTITY, null, false, 0), Limits.NONE);
    Settings settings = new Settings();
    settings.method = method;
    Search search = Search.of(plain, settings.resolved(bowl), 3);
    Evaluator.Evaluation start = new Evaluator.Evaluation(new double[3]);
    plain.evaluator().evaluate(start);
    search.begin(start);
    WeakReference<Mass> used = step(search);
    System.gc();
    assertThat(used.get()).isNull();
    assertThat(search.position()).doesNotContain(0);
  }

  private static WeakReference<Mass> step(Search search) {
    Mass mass = Mass.diagonal(new double[] {1, 2, 3});
    search.advance(mass, true);
    return new WeakReference<>(mass);
  }
}
