package dev.dashpot.kernel;

import static dev.dashpot.kernel.Kernels.KERNEL;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The dot products and weighted sums of rows, on arrays no longer than the contract asks for. */
@OnEveryKernel
class RowKernelsTest {
  private static final int AT = 5;

  /** Rows in any order, some twice, with the matrix's last among them. */
  private static final class Case {
    final Draws draws;
    final int width;
    final int count;
    final int[] rows;
    final RowList list;
    final double[] x;
    final float[] floats;

    Case(int width, int count, boolean aligned) {
      this.width = width;
      this.count = count;
      draws = new Draws(1000L * width + count);
      // An aligned load starts up to a vector before its row.
      int first = aligned ? (Kernel.PADDING + width - 1) / width : 0;
      int height = first + count + 2;
      rows = new int[(count + 3) & -4];
      Arrays.setAll(rows, i -> first + draws.below(height - first));
      rows[count - 1] = height - 1;
      list = new RowList(width, rows, count, aligned);
      x =
          draws.doubles(
              (height - 1) * width + (aligned ? width + Kernel.PADDING : Kernel.padded(width)));
      floats = Draws.narrow(x);
    }

    void checkDots(double[] cells, double[] w, double bias, double[] out) {
      for (int i = 0; i < count; i++) {
        ExactSum exact = new ExactSum(bias);
        for (int j = 0; j < width; j++) {
          exact.add(cells[rows[i] * width + j], w[j]);
        }
        exact.check(out[i], "row %d of %d at width %d", i, count, width);
      }
    }

    void checkSums(double[] cells, double[] factors, double[] before, double[] after, int at) {
      for (int j = 0; j < width; j++) {
        ExactSum exact = new ExactSum(before[at + j]);
        for (int i = 0; i < count; i++) {
          exact.add(cells[rows[i] * width + j], factors[i]);
        }
        exact.check(after[at + j], "column %d of %d with %d rows", j, width, count);
      }
      assertThat(Arrays.copyOf(after, AT)).isEqualTo(Arrays.copyOf(before, AT));
    }

    double[] out() {
      double[] out = new double[count + Kernel.PADDING];
      Arrays.fill(out, Double.NaN);
      return out;
    }

    double[] factors() {
      return Arrays.copyOf(draws.doubles(count), rows.length);
    }

    double[] coefficients() {
      return Arrays.copyOf(draws.doubles(width), Kernel.pitch(width));
    }
  }

  private static void forEachShape(Consumer<Case> check) {
    forEachShape(check, false);
    forEachShape(check, true);
  }

  private static void forEachShape(Consumer<Case> check, boolean aligned) {
    for (int width = 1; width <= 67; width++) {
      check.accept(new Case(width, 1 + width % 4, aligned));
      check.accept(new Case(width, 5 + width % 9, aligned));
    }
    for (int count : new int[] {15, 16, 17, 31, 33, 255, 256}) {
      check.accept(new Case(3, count, aligned));
      check.accept(new Case(13, count, aligned));
    }
    for (int width : new int[] {96, 127, 128, 129, 263}) {
      check.accept(new Case(width, 9, aligned));
    }
  }

  @Test
  void dotsOfDoubles() {
    forEachShape(
        c -> {
          double[] w = c.coefficients();
          double[] out = c.out();
          KERNEL.dots(c.x, c.list, w, 0.3, out);
          c.checkDots(c.x, w, 0.3, out);
        });
  }

  @Test
  void dotsOfFloatsAreTakenInDouble() {
    forEachShape(
        c -> {
          double[] w = c.coefficients();
          double[] out = c.out();
          KERNEL.dots(c.floats, c.list, w, 0.3, out);
          c.checkDots(Draws.widen(c.floats), w, 0.3, out);
        });
  }

  @Test
  void dotsOfAPairOfVectors() {
    forEachShape(
        c -> {
          double[][] w = {{}, c.coefficients(), c.coefficients()};
          double[] bias = c.draws.doubles(3);
          double[][] out = {{}, c.out(), c.out()};
          KERNEL.dotsOfPair(c.x, c.list, w, bias, out, 1);
          c.checkDots(c.x, w[1], bias[1], out[1]);
          c.checkDots(c.x, w[2], bias[2], out[2]);
        });
  }

  @Test
  void sumsOfDoubles() {
    forEachShape(
        c -> {
          double[] factors = c.factors();
          double[] before = c.draws.doubles(AT + Kernel.pitch(c.width));
          double[] sum = before.clone();
          KERNEL.accumulate(c.x, c.list, factors, sum, AT);
          c.checkSums(c.x, factors, before, sum, AT);
        });
  }

  @Test
  void sumsOfFloatsAreTakenInDouble() {
    forEachShape(
        c -> {
          double[] factors = c.factors();
          double[] before = c.draws.doubles(AT + Kernel.pitch(c.width));
          double[] sum = before.clone();
          KERNEL.accumulate(c.floats, c.list, factors, sum, AT);
          c.checkSums(Draws.widen(c.floats), factors, before, sum, AT);
        });
  }

  @Test
  void sumsOfAPairOfFactors() {
    forEachShape(
        c -> {
          double[] first = c.factors();
          double[] second = c.factors();
          double[] before = c.draws.doubles(AT + 2 * Kernel.pitch(c.width));
          double[] sum = before.clone();
          KERNEL.accumulatePair(c.x, c.list, first, second, sum, AT);
          c.checkSums(c.x, first, before, sum, AT);
          c.checkSums(c.x, second, before, sum, AT + Kernel.pitch(c.width));
        });
  }
}
