package dev.dashpot.bench.profile;

import dev.dashpot.kernel.Workers;
import dev.dashpot.linear.Partitions;
import dev.dashpot.linear.Sweep;
import dev.dashpot.matrix.Matrix;
import java.lang.reflect.Field;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts a job's operations, a multiply-add as two. Like a debugger, it reads the sweep that a task
 * holds by reflection, so that the library keeps no books for it.
 */
record JobCounter(Matrix x) {
  // Enough rows to estimate a mean over all within a few percent.
  private static final int SAMPLED_ROWS = 1024;

  /** A job: how often it reads the whole matrix, and the flops of one such pass. */
  record Count(Work work, double passes, double flopsInPass) {}

  Count count(Workers.Task task) {
    Object sweep = find(task, field -> Sweep.class.isAssignableFrom(field.getType()));
    Object rows = find(task, field -> Partitions.class.isAssignableFrom(field.getType()));
    if (sweep == null || rows == null) {
      boolean factors = task.getClass().getPackage().equals(Workers.class.getPackage());
      return new Count(factors ? Work.FACTORING : Work.MERGES, 0, 0);
    }
    // A fold is left out by weights of 0, and such rows are never read.
    Object weights = find(read(rows, "shard"), field -> field.getName().equals("weights"));
    double kept = weights instanceof double[] of ? meanOverRows(row -> Math.signum(of[row])) : 1;
    double passes = kept / (int) read(sweep, "stride");
    return switch (sweep.getClass().getSimpleName()) {
      case "PassSweep" -> new Count(Work.PASSES, passes, pass(sweep));
      case "GramSweep" -> new Count(Work.HESSIANS, passes, gram(sweep));
      case "PassWithGram" ->
          new Count(Work.HESSIANS, passes, pass(read(sweep, "pass")) + gram(read(sweep, "gram")));
      default -> new Count(Work.SWEEPS, passes, 0);
    };
  }

  /** For each coefficient vector, a cell takes one multiply-add for the margin and one back. */
  private double pass(Object sweep) {
    return 4.0 * x.storedCells() * (int) read(sweep, "vectors");
  }

  /** For each pair of classes, a row of m entries takes the m(m + 1)/2 of a triangle. */
  private double gram(Object sweep) {
    Object selection = read(sweep, "selection");
    double outputs = (int) read(read(selection, "layout"), "outputs");
    double triangles = x.rows() * Math.max(1, outputs * (outputs - 1) / 2);
    int width = (int) read(sweep, "width");
    if (!(boolean) read(sweep, "scatters")) {
      return triangles * width * (width + 1);
    }
    int intercepts = width - ((int[]) read(selection, "columns")).length;
    int[] slots = (int[]) read(selection, "slots");
    IntToDoubleFunction m = row -> intercepts + entries(row, slots);
    return triangles * meanOverRows(row -> m.applyAsDouble(row) * (m.applyAsDouble(row) + 1));
  }

  /** The entries of a sparse row whose columns have a slot in the Hessian. */
  private int entries(int row, int[] slots) {
    int[] count = {0};
    x.visit(
        row,
        row + 1,
        (block, firstRow, from, to) -> {
          int[] columns = new int[block.length(from)];
          block.copyColumns(from, columns, 0);
          count[0] = (int) IntStream.of(columns).filter(column -> slots[column] >= 0).count();
        });
    return count[0];
  }

  private double meanOverRows(IntToDoubleFunction figure) {
    int rows = Math.min(SAMPLED_ROWS, x.rows());
    IntStream spread = IntStream.range(0, rows).map(i -> (int) ((long) i * x.rows() / rows));
    return spread.mapToDouble(figure).sum() / rows;
  }

  private static Object read(Object owner, String name) {
    return Objects.requireNonNull(find(owner, field -> field.getName().equals(name)), name);
  }

  private static @Nullable Object find(Object owner, Predicate<Field> wanted) {
    try {
      for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          if (wanted.test(field) && field.trySetAccessible()) {
            return field.get(owner);
          }
        }
      }
      return null;
    } catch (IllegalAccessException denied) {
      throw new IllegalStateException(denied);
    }
  }
}
