package dev.dashpot.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dashpot.algebra.Panel;
import dev.dashpot.algebra.Triangle;
import dev.dashpot.threads.Workers;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@OnEveryKernel
class TriangleTest {
  private final Draws draws = new Draws(5);

  /** A well-conditioned triangle of whole numbers, so that RᵀR is exact. */
  private double[] triangle(int size) {
    int stride = Panel.stride(size);
    double[] r = new double[Panel.length(size)];
    for (int i = 0; i < size; i++) {
      r[i * stride + i] = 3 * size + draws.below(5);
      for (int j = i + 1; j < size; j++) {
        r[i * stride + j] = draws.below(7) - 3;
      }
    }
    return r;
  }

  /** Returns the upper triangle of RᵀR. */
  private static double[] square(double[] r, int size) {
    int stride = Panel.stride(size);
    double[] a = new double[r.length];
    for (int k = 0; k < size; k++) {
      for (int i = k; i < size; i++) {
        for (int j = i; j < size; j++) {
          a[i * stride + j] += r[k * stride + i] * r[k * stride + j];
        }
      }
    }
    return a;
  }

  private static double distance(double[] a, double[] b, int size) {
    double most = 0;
    for (int i = 0, row = 0; i < size; i++, row += Panel.stride(size)) {
      for (int j = i; j < size; j++) {
        most = Math.max(most, Math.abs(a[row + j] - b[row + j]));
      }
    }
    return most;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 24, 47, 48, 49, 96, 101, 250})
  void choleskyRecoversTheFactorWithTheSameBitsOnAnyThreads(int size) {
    double[] r = triangle(size);
    double[] serial = square(r, size);
    double[] threaded = serial.clone();
    assertThat(Triangle.cholesky(serial, size, Workers.SERIAL)).isTrue();
    assertThat(Triangle.cholesky(threaded, size, new Workers(3, Workers.DAEMONS))).isTrue();
    assertThat(distance(serial, r, size)).isLessThan(1e-14 * size);
    assertThat(distance(threaded, serial, size)).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void choleskyRefusesAPivotThatIsNotPositive(double cell) {
    for (int row : new int[] {0, 20, 59}) {
      double[] a = square(triangle(60), 60);
      a[row * Panel.stride(60) + row] = cell;
      assertThat(Triangle.cholesky(a, 60, Workers.SERIAL)).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 9, 25, 67})
  void solveUndoesTheProduct(int size) {
    double[] r = triangle(size);
    double[] a = square(r, size);
    double[] expected = draws.doubles(size);
    double[] x = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        x[i] += a[Math.min(i, j) * Panel.stride(size) + Math.max(i, j)] * expected[j];
      }
    }
    Triangle.solve(r, size, x);
    assertThat(x).containsExactly(expected, within(1e-13));
  }

  /** Reflecting to the pivot's own side would divide by a difference that has cancelled to 0. */
  @Test
  void aRowThatIsTinyBesideThePivotIsAbsorbed() {
    int stride = Panel.stride(2);
    double[] r = new double[Panel.length(2)];
    r[0] = 1;
    r[stride + 1] = 3;
    Triangle.absorb(r, 2, 0, new double[] {1e-10, 4}, 1, 1, () -> {});
    assertThat(r[0] * r[1]).isCloseTo(4e-10, within(1e-24));
    assertThat(Math.abs(r[stride + 1])).isCloseTo(5, within(1e-14));
  }

  @Test
  void solveLeavesOutARowWhosePivotIsZero() {
    int stride = Panel.stride(3);
    double[] r = new double[Panel.length(3)];
    r[0] = 2;
    r[1] = 5;
    r[2] = 1;
    r[2 * stride + 2] = 3;
    // Without the middle, RᵀR is [4 2; 2 10].
    double[] x = {8, 99, 22};
    Triangle.solve(r, 3, x);
    assertThat(x).containsExactly(new double[] {1, 0, 2}, within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 25, 53})
  void absorbingRowsAddsTheirGramMatrix(int size) {
    int count = 11;
    int pitch = 16;
    double[] r = triangle(size);
    double[] b = draws.doubles(size * pitch);
    double[] expected = square(r, size);
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        for (int k = 0; k < count; k++) {
          expected[i * Panel.stride(size) + j] += b[i * pitch + k] * b[j * pitch + k];
        }
      }
    }
    Triangle.absorb(r, size, 0, b, count, pitch, () -> {});
    assertThat(distance(square(r, size), expected, size)).isLessThan(1e-12 * size * size);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 48, 53})
  void absorbingATriangleAddsItsSquare(int size) {
    double[] r = triangle(size);
    double[] s = triangle(size);
    double[] first = square(r, size);
    double[] expected = square(s, size);
    Arrays.setAll(expected, i -> expected[i] + first[i]);
    Triangle.absorbTriangle(r, size, s, () -> {});
    assertThat(distance(square(r, size), expected, size)).isLessThan(1e-12 * size * size);
  }

  /** Läuchli's columns (1, ε, 0) and (1, 0, ε): their Gram matrix rounds to a singular one. */
  @Test
  void absorbingDoesNotSquareTheConditionNumber() {
    double[] r = new double[Panel.length(2)];
    Triangle.absorb(r, 2, 0, new double[] {1, 1e-9, 0, 1, 0, 1e-9}, 3, 3, () -> {});
    assertThat(Math.abs(r[Panel.stride(2) + 1])).isCloseTo(Math.sqrt(2) * 1e-9, within(1e-15));
  }
}
