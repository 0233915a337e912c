package dev.dashpot.linear.rows;

import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.kernel.LossLoop;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Where things lie in a point: output by output, the coefficients and then the intercept. */
public record Layout(int columns, int outputs, boolean intercept) implements Serializable {
  public Layout {
    boolean fits = (long) outputs * (Kernel.pitch(columns) + LossLoop.SUMS) <= 1 << 30;
    require(fits, "%s classes of %s columns are more than 2^30 coefficients", outputs, columns);
  }

  public int width() {
    return columns + (intercept ? 1 : 0);
  }

  public int dimension() {
    return outputs * width();
  }

  public int at(int output, int column) {
    return output * width() + column;
  }

  public int interceptAt(int output) {
    return at(output, columns);
  }

  public int[] allColumns() {
    int[] all = new int[columns];
    for (int j = 0; j < columns; j++) {
      all[j] = j;
    }
    return all;
  }

  /** Returns the indices below {@code count} that pass a test, ascending. */
  public static int[] where(int count, IntPredicate test) {
    int[] passed = new int[count];
    int found = 0;
    for (int i = 0; i < count; i++) {
      passed[found] = i;
      found += test.test(i) ? 1 : 0;
    }
    return Arrays.copyOf(passed, found);
  }
}
