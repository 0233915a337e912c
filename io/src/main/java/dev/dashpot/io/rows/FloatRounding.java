package dev.dashpot.io.rows;

import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import dev.dashpot.matrix.Matrix;
import java.util.List;

/** Finds the columns that floats are too coarse for: those that vary little beside their size. */
public final class FloatRounding {
  /** Rounding to fewer levels than this adds over a millionth to a column's variance. */
  private static final int LEAST_LEVELS = 1000;

  /** Up to here a float holds every whole number. */
  private static final double EXACT_WHOLES = 0x1p24;

  private FloatRounding() {}

  public static void warnOfCoarseColumns(Matrix x, List<String> names, Report report) {
    for (int column = 0; column < x.columns(); column++) {
      if (isCoarse(x, column)) {
        report.warn(
            "floats round column "
                + Texts.show(names.get(column))
                + " to steps of "
                + Texts.number(Math.ulp((float) x.get(0, column)))
                + ", which is much of how it varies. Leave out --float, or subtract a constant from it");
      }
    }
  }

  /** Most columns are settled by their first rows. */
  private static boolean isCoarse(Matrix x, int column) {
    double first = x.get(0, column);
    double near = LEAST_LEVELS * (double) Math.ulp((float) first);
    boolean varies = false;
    boolean whole = true;
    for (int row = 0; row < x.rows(); row++) {
      double cell = x.get(row, column);
      if (cell == 0 || Math.abs(cell - first) > near) {
        return false;
      }
      varies |= cell != first;
      whole &= cell == Math.rint(cell);
    }
    return Math.abs(first) >= EXACT_WHOLES || (varies && !whole);
  }
}
