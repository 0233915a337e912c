package dev.dashpot.linear.rows;

import dev.dashpot.matrix.Matrix;
import dev.dashpot.matrix.internal.Storages;
import dev.dashpot.solver.internal.Checks;
import dev.dashpot.storage.SparseStorage;
import dev.dashpot.storage.Storage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks of what callers pass in. Each error names the value and its place. */
public final class Inputs {
  /** Sums of squares of anything larger could overflow. */
  public static final double LARGEST = 1e140;

  private Inputs() {}

  public static void oneEach(String what, double @Nullable [] values, int expected, String of) {
    if (values != null && values.length != expected) {
      throw Checks.refusal("there are %s %s for %s %s", values.length, what, expected, of);
    }
  }

  public static boolean isUsable(double value) {
    return Math.abs(value) <= LARGEST;
  }

  public static IllegalArgumentException unusable(String place, double value) {
    String cause =
        Double.isFinite(value)
            ? ", too large to square: rescale it to below " + LARGEST
            : ", but must be finite";
    return new IllegalArgumentException(place + " is " + value + cause);
  }

  public static void usable(String what, double[] values) {
    for (int row = 0; row < values.length; row++) {
      usable(what, row, values[row]);
    }
  }

  public static void usable(String what, int row, double value) {
    if (!isUsable(value)) {
      throw unusable("the " + what + " of row " + row, value);
    }
  }

  public static void notNegative(String what, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] >= 0 && Double.isFinite(values[i]))) {
        Checks.notNegative(what + " " + i, values[i]);
      }
    }
  }

  public static String name(int column, List<String> names) {
    return names.isEmpty() ? Integer.toString(column) : "'" + names.get(column) + "'";
  }

  /** Throws for the first unusable cell in rows [from, to). */
  public static void cells(Matrix x, int from, int to, List<String> names) {
    Storages.visit(
        x,
        from,
        to,
        (storage, firstRow, start, end) -> cells(storage, firstRow, start, end, names));
  }

  /** As for a matrix, of which this storage begins at {@code firstRow}. It allocates nothing. */
  public static void cells(Storage x, int firstRow, int from, int to, List<String> names) {
    for (int row = from; row < to; row++) {
      for (int k = 0; k < x.length(row); k++) {
        int column = x instanceof SparseStorage sparse ? sparse.indices[sparse.starts[row] + k] : k;
        double cell = x.get(row, column);
        if (!isUsable(cell)) {
          throw unusable(
              "the cell at row " + (firstRow + row) + ", column " + name(column, names), cell);
        }
      }
    }
  }
}
