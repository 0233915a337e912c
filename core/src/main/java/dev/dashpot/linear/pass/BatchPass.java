package dev.dashpot.linear.pass;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Vectors;
import dev.dashpot.linear.loss.LossFunction;
import dev.dashpot.linear.rows.Chunking;
import dev.dashpot.linear.rows.Coefficients;
import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.matrix.internal.Storages;
import dev.dashpot.solver.internal.Checks;
import dev.dashpot.storage.DenseStorage;
import dev.dashpot.storage.SparseStorage;
import dev.dashpot.storage.Storage;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pass of a fit, on a range of rows that may be new at every call. It allocates nothing. */
public final class BatchPass implements Storage.Visitor {
  private static final double[] NO_DOUBLES = {};
  private static final float[] NO_FLOATS = {};

  /** The gradient of the last batch. */
  public final double[] gradient;

  private final Layout layout;
  private final LossFunction loss;
  private final double l2;
  private final PassSweep sweep;
  private final RowBlock block;
  private final double[] partial;
  private final DenseStorage.Doubles doubles;
  private final DenseStorage.Floats floats;
  private double @Nullable [] weights;
  private double weight;

  /** A classifier's classes must be 0, 1 and so on. */
  public BatchPass(Layout layout, LossFunction loss, double l2) {
    this.layout = layout;
    this.loss = loss;
    this.l2 = l2;
    gradient = new double[layout.dimension()];
    sweep = new PassSweep(1, null, loss, Coefficients.of(layout, gradient));
    block = new RowBlock(layout.columns());
    partial = new double[sweep.length];
    doubles = DenseStorage.of(NO_DOUBLES, 0, layout.columns());
    floats = DenseStorage.of(NO_FLOATS, 0, layout.columns());
  }

  /** Returns F on rows [first, first + count) of row-major values, and sets the gradient. */
  public double over(double[] values, double[] labels, int first, int count, double[] point) {
    checkRange(first, count, values.length, labels);
    return over(doubles.moveTo(values, first + count), labels, first, count, point);
  }

  public double over(float[] values, double[] labels, int first, int count, double[] point) {
    checkRange(first, count, values.length, labels);
    return over(floats.moveTo(values, first + count), labels, first, count, point);
  }

  private double over(Storage x, double[] labels, int first, int count, double[] point) {
    try {
      begin(labels, null, null, false, first, count, point);
      visit(x, 0, first, first + count);
      double value = finish(point);
      if (Double.isNaN(value)) {
        Inputs.cells(x, 0, first, first + count, List.of());
      }
      return value;
    } finally {
      end();
    }
  }

  public double over(Rows rows, int first, int count, double[] point) {
    if (rows.x.columns() != layout.columns()) {
      throw Checks.refusal(
          "the matrix has %s columns, but the pass has %s", rows.x.columns(), layout.columns());
    }
    checkRange(first, count, Long.MAX_VALUE, rows.labels);
    try {
      begin(rows.labels, rows.weights, rows.offsets, rows.x.isSparse(), first, count, point);
      Storages.visit(rows.x, first, first + count, this);
      double value = finish(point);
      if (Double.isNaN(value)) {
        Inputs.cells(rows.x, first, first + count, List.of());
      }
      return value;
    } finally {
      end();
    }
  }

  private void checkRange(int first, int count, long cells, double[] labels) {
    long end = (long) first + count;
    if (first < 0 || count < 1) {
      throw Checks.refusal(
          "the batch is %s rows from row %s, but needs at least 1, from row 0 or later",
          count, first);
    } else if (end > labels.length) {
      throw Checks.refusal(
          "the batch ends with row %s, but there are %s labels", end - 1, labels.length);
    } else if (end * layout.columns() > cells) {
      throw Checks.refusal(
          "the batch ends with row %s, but %s values hold %s rows of %s columns",
          end - 1, cells, cells / layout.columns(), layout.columns());
    }
  }

  private void begin(
      double[] labels,
      double @Nullable [] weights,
      double @Nullable [] offsets,
      boolean sparse,
      int first,
      int count,
      double[] point) {
    Checks.length("the point", point.length, gradient.length);
    loss.checkLabels(labels, first, first + count);
    if (offsets != null && layout.outputs() > 1) {
      throw Checks.refusal(
          "multinomial loss takes no offsets, for one that all classes share changes nothing");
    }
    for (int row = first; offsets != null && row < first + count; row++) {
      Inputs.usable("offset", row, offsets[row]);
    }
    this.weights = weights;
    weight = weights == null ? count : total(weights, first, first + count);
    sweep.coefficients.set(layout, 0, point, Vectors.SERIAL);
    Arrays.fill(partial, 0);
    block.begin(
        labels, weights, offsets, sweep, Chunking.blockRows(sparse, layout.columns()), partial);
  }

  private static double total(double[] weights, int from, int to) {
    double total = 0;
    for (int row = from; row < to; row++) {
      if (!(weights[row] >= 0 && Inputs.isUsable(weights[row]))) {
        throw Checks.refusal(
            "the weight of row %s is %s, but must be from 0 to 1e140", row, weights[row]);
      }
      total += weights[row];
    }
    if (total < 1 / Inputs.LARGEST) {
      throw Checks.refusal(
          "the weights of rows %s to %s sum to %s, so there is no mean loss", from, to - 1, total);
    }
    return total;
  }

  @Override
  public void visit(Storage x, int firstRow, int from, int to) {
    if (x instanceof SparseStorage sparse) {
      sparse.check(firstRow, from, to);
    }
    // The pass skips a row without weight, but its neighbours' loads may touch it.
    for (int row = from; weights != null && row < to; row++) {
      if (weights[firstRow + row] == 0) {
        Inputs.cells(x, firstRow, row, row + 1, List.of());
      }
    }
    block.x.confine(from, to);
    block.visit(x, firstRow, from, to);
  }

  /** Returns F, or NaN if it or the square of its gradient is not finite. */
  private double finish(double[] point) {
    sweep.finish(block, partial);
    double value = sweep.unpack(partial, layout, 1 / weight, gradient, Vectors.SERIAL);
    for (int at = 0; l2 > 0 && at < point.length; at += layout.width()) {
      value += l2 / 2 * KERNEL.dot(point, at, point, at, layout.columns());
      KERNEL.addScaled(l2, point, at, gradient, at, layout.columns());
    }
    return Double.isFinite(value) && Double.isFinite(KERNEL.dot(gradient, gradient))
        ? value
        : Double.NaN;
  }

  private void end() {
    doubles.moveTo(NO_DOUBLES, 0);
    floats.moveTo(NO_FLOATS, 0);
    weights = null;
    block.end();
  }
}
