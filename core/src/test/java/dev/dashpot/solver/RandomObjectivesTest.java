package dev.dashpot.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded convex functions with known minima, in odd units and from starts near and far. */
class RandomObjectivesTest {
  private static final int SEEDS = 60;

  /** Each has its minimum of 0 at 0, and is written so that nothing cancels there. */
  enum Shape {
    SQUARE(z -> z * z / 2, z -> z),
    QUARTIC(z -> z * z * z * z, z -> 4 * z * z * z),
    HYPERBOLA(z -> z * z / (1 + Math.sqrt(1 + z * z)), z -> z / Math.sqrt(1 + z * z)),
    HUBER(z -> Math.abs(z) < 1 ? z * z / 2 : Math.abs(z) - 0.5, z -> Math.max(-1, Math.min(1, z))),
    POISSON(
        z -> Math.abs(z) < 1e-4 ? z * z / 2 * (1 + z / 3 + z * z / 12) : StrictMath.expm1(z) - z,
        StrictMath::expm1);

    @SuppressWarnings("ImmutableEnumChecker")
    final DoubleUnaryOperator value;

    @SuppressWarnings("ImmutableEnumChecker")
    final DoubleUnaryOperator slope;

    Shape(DoubleUnaryOperator value, DoubleUnaryOperator slope) {
      this.value = value;
      this.slope = slope;
    }
  }

  /** f(x) = unit·(least + Σ shape(row·(x − centre))). */
  private static final class Valley implements Objective {
    final Shape shape;
    final double[][] rows;
    final double[] centre;
    final double least;
    final double unit;
    final double tolerance;
    final boolean wellScaled;

    Valley(Shape shape, long seed) {
      this.shape = shape;
      SplittableRandom random = new SplittableRandom(seed);
      centre = new double[1 + random.nextInt(6)];
      rows = new double[centre.length + 2 + random.nextInt(4)][centre.length];
      least = new double[] {0, 1, -3, 1e-4, 1e3}[random.nextInt(5)];
      unit = random.nextBoolean() ? 1 : StrictMath.pow(10, random.nextDouble(-20, 20));
      tolerance = random.nextInt(4) == 0 ? 1e-4 : 1e-10;
      wellScaled = random.nextBoolean();
      double far = new double[] {0.1, 1, 10, 40}[random.nextInt(4)];
      for (int j = 0; j < centre.length; j++) {
        double scale = wellScaled ? 1 : StrictMath.pow(10, random.nextDouble(-6, 0));
        centre[j] = far * random.nextDouble(-1, 1) / scale;
        for (double[] row : rows) {
          row[j] = scale * random.nextDouble(-2, 2);
        }
      }
    }

    @Override
    public int dimension() {
      return centre.length;
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
      return unit * (least + excess(point, gradient));
    }

    double excess(double[] point, double[] gradient) {
      Arrays.fill(gradient, 0);
      double sum = 0;
      for (double[] row : rows) {
        double z = 0;
        for (int j = 0; j < row.length; j++) {
          z += row[j] * (point[j] - centre[j]);
        }
        sum += shape.value.applyAsDouble(z);
        double slope = unit * shape.slope.applyAsDouble(z);
        for (int j = 0; j < row.length; j++) {
          gradient[j] += slope * row[j];
        }
      }
      return sum;
    }
  }

  @ParameterizedTest
  @EnumSource(names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
  void convergedIsTrue(Method method) {
    int converged = 0;
    for (Shape shape : Shape.values()) {
      for (int seed = 0; seed < SEEDS; seed++) {
        Valley f = new Valley(shape, seed);
        Solver solver =
            Solver.create().withMethod(method).withTolerance(f.tolerance).withMaxPasses(1500);
        Result result = solver.minimize(f, new double[f.dimension()]);
        String story = shape + ", seed " + seed + ": " + result;
        if (result.status() == Status.CONVERGED) {
          converged++;
          assertThat(f.excess(result.point(), new double[f.dimension()]))
              .as(story)
              .isLessThanOrEqualTo(f.least == 0 ? 1e-12 : f.tolerance * Math.abs(f.least));
        } else if (f.wellScaled && shape != Shape.QUARTIC) {
          assertThat(method).as(story).isNotEqualTo(Method.LBFGS);
          assertThat(method == Method.RESTART && result.status() == Status.STALLED)
              .as(story)
              .isFalse();
        }
      }
    }
    // Half are badly scaled and a fifth are quartic, which only L-BFGS gets through in time.
    assertThat(converged)
        .isGreaterThanOrEqualTo(method == Method.LBFGS ? 295 : method == Method.RESTART ? 165 : 85);
  }
}
