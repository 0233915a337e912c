package dev.dashpot.bench.profile;

import dev.dashpot.algebra.Triangle;
import dev.dashpot.linear.hessian.GramSweep;
import dev.dashpot.linear.hessian.HessianSweep;
import dev.dashpot.linear.hessian.PassWithGram;
import dev.dashpot.linear.hessian.Selection;
import dev.dashpot.linear.lasso.Route;
import dev.dashpot.linear.pass.PassSweep;
import dev.dashpot.linear.rows.LocalRows;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.matrix.internal.Storages;
import dev.dashpot.threads.Slices;
import dev.dashpot.threads.Workers;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Counts a job's operations, a multiply-add as two. It reads the sweep that a task holds, so that
 * the library keeps no books for it.
 */
record JobCounter(Matrix x) {
  // Enough rows to estimate a mean over all within a few percent.
  private static final int SAMPLED_ROWS = 1024;

  /** A job: how often it reads the whole matrix, and the flops of one such pass. */
  record Count(Work work, double passes, double flopsInPass) {}

  Count count(Workers.Task task) {
    if (!(task instanceof LocalRows.Scan scan)) {
      Work work =
          task instanceof Slices || task.getClass().getPackage().equals(Route.class.getPackage())
              ? Work.SOLVER
              : task.getClass().getPackage().equals(Triangle.class.getPackage())
                  ? Work.FACTORING
                  : Work.MERGES;
      return new Count(work, 0, 0);
    }
    // A fold is left out by weights of 0, and such rows are never read.
    double[] weights = scan.rows().weights;
    double passes =
        (weights == null ? 1 : meanOverRows(row -> Math.signum(weights[row]))) / scan.sweep.stride;
    if (scan.sweep instanceof PassSweep pass) {
      return new Count(Work.PASSES, passes, pass(pass));
    } else if (scan.sweep instanceof GramSweep gram) {
      return new Count(Work.HESSIANS, passes, gram(gram));
    } else if (scan.sweep instanceof PassWithGram both) {
      return new Count(Work.HESSIANS, passes, pass(both.pass) + gram(both.gram));
    }
    return new Count(Work.SWEEPS, passes, 0);
  }

  /** For each coefficient vector, a cell takes one multiply-add for the margin and one back. */
  private double pass(PassSweep sweep) {
    return 4.0 * x.storedCells() * sweep.vectors;
  }

  /** For each pair of classes, a row of m entries takes the m(m + 1)/2 of a triangle. */
  private double gram(GramSweep sweep) {
    Selection selection = sweep.selection;
    double triangles = (double) x.rows() * HessianSweep.links(selection.layout.outputs());
    int width = selection.width();
    if (!sweep.scatters) {
      return triangles * width * (width + 1);
    }
    IntToDoubleFunction m = row -> (selection.layout.intercept() ? 1 : 0) + entries(row, selection);
    return triangles * meanOverRows(row -> m.applyAsDouble(row) * (m.applyAsDouble(row) + 1));
  }

  /** The entries of a sparse row whose columns have a slot in the Hessian. */
  private int entries(int row, Selection selection) {
    int[] count = {0};
    Storages.visit(
        x,
        row,
        row + 1,
        (block, firstRow, from, to) -> {
          int[] columns = new int[block.length(from)];
          block.copyColumns(from, columns, 0);
          count[0] = (int) IntStream.of(columns).filter(selection::covers).count();
        });
    return count[0];
  }

  private double meanOverRows(IntToDoubleFunction figure) {
    int rows = Math.min(SAMPLED_ROWS, x.rows());
    IntStream spread = IntStream.range(0, rows).map(i -> (int) ((long) i * x.rows() / rows));
    return spread.mapToDouble(figure).sum() / rows;
  }
}
