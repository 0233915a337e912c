package dev.dashpot.linear.pass;

import dev.dashpot.algebra.Vectors;
import dev.dashpot.kernel.Kernel;
import dev.dashpot.kernel.LossLoop;
import dev.dashpot.linear.loss.LossFunction;
import dev.dashpot.linear.rows.Coefficients;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.RowSweep;
import dev.dashpot.storage.Block;
import org.jspecify.annotations.Nullable;

/**
 * The fused pass: margins, loss and gradient of each block while it is in cache. The partial result
 * holds a gradient for each vector, then each one's running sums, and last the rows not yet
 * settled.
 */
public final class PassSweep extends RowSweep {

  /** With one more block of rows, a product of factors up to 2 still cannot overflow. */
  private static final int SETTLE_AFTER = Double.MAX_EXPONENT - Block.CAPACITY;

  private final LossFunction loss;
  final Coefficients coefficients;
  public final int vectors;
  private final int pitch;

  public PassSweep(
      int stride, double @Nullable [] shift, LossFunction loss, Coefficients coefficients) {
    super(stride, shift, loss.outputs() * (coefficients.vectors[0].length + LossLoop.SUMS) + 1, 0);
    this.loss = loss;
    this.coefficients = coefficients;
    vectors = coefficients.vectors.length;
    pitch = coefficients.vectors[0].length;
  }

  @Override
  public boolean recurs() {
    return true;
  }

  @Override
  public void add(RowBlock rows, double[] partial) {
    rows.computeMargins(coefficients, vectors);
    loss.add(rows, partial, sumsAt(0));
    rows.x.accumulate(rows.slopes, vectors, partial, 0);
    partial[length - 1] += rows.count;
    if (partial[length - 1] > SETTLE_AFTER) {
      finish(rows, partial);
    }
  }

  @Override
  public void finish(RowBlock rows, double[] partial) {
    partial[length - 1] = 0;
    loss.settle(partial, sumsAt(0));
  }

  private int sumsAt(int vector) {
    return vectors * pitch + vector * LossLoop.SUMS;
  }

  /** Returns the summed loss, and writes its gradient, both times {@code scale}. */
  public double unpack(
      double[] partial, Layout layout, double scale, double[] gradient, Vectors copier) {
    for (int k = 0; k < layout.outputs(); k++) {

      copier.scale(scale, partial, k * pitch, gradient, layout.at(k, 0), layout.columns());
      if (layout.intercept()) {
        gradient[layout.interceptAt(k)] = scale * total(partial, sumsAt(k) + LossLoop.SLOPE_LANES);
      }
    }
    return scale * total(partial, sumsAt(0) + LossLoop.LOSS_LANES);
  }

  private static double total(double[] partial, int from) {
    double total = 0;
    for (int lane = 0; lane < Kernel.PADDING; lane++) {
      total += partial[from + lane];
    }
    return total;
  }
}
