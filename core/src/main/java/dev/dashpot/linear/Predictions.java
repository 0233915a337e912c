package dev.dashpot.linear;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.linear.rows.Coefficients;
import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.matrix.internal.Storages;
import dev.dashpot.storage.Block;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** From rows to margins. */
final class Predictions {
  private static final int BLOCK_ROWS = 64;

  private Predictions() {}

  static double[] margins(
      Coefficients coefficients, int columns, Matrix x, double @Nullable [] offsets) {
    if (x.columns() != columns) {
      throw new IllegalArgumentException(
          "the matrix has " + x.columns() + " columns, but the model has " + columns);
    }
    Inputs.oneEach("offsets", offsets, x.rows(), "rows");
    int outputs = coefficients.biases.length;
    if ((long) x.rows() * outputs > Integer.MAX_VALUE - Kernel.PADDING) {
      throw new IllegalArgumentException(
          x.rows() + " rows of " + outputs + " margins do not fit in an array: predict in batches");
    }
    double[] margins = new double[x.rows() * outputs];
    if (x.rows() == 0) {
      return margins;
    }
    Block block = new Block(columns, false);
    int[] list = new int[BLOCK_ROWS];
    double[][] buffers = new double[outputs][BLOCK_ROWS + Kernel.PADDING];
    Storages.visit(
        x,
        0,
        x.rows(),
        (storage, firstRow, from, to) -> {
          for (int first = from, count; first < to; first += count) {
            count = Math.min(BLOCK_ROWS, to - first);
            for (int i = 0; i < count; i++) {
              list[i] = first + i;
            }
            block.load(storage, list, count, first + count - 1, null);
            block.dots(coefficients.vectors, coefficients.biases, buffers);
            for (int i = 0, row = firstRow + first; i < count; i++, row++) {
              for (int k = 0; k < outputs; k++) {
                margins[row * outputs + k] = buffers[k][i] + (offsets == null ? 0 : offsets[row]);
              }
            }
          }
        });
    requireFinite(margins, outputs, x, offsets);
    return margins;
  }

  private static void requireFinite(
      double[] margins, int outputs, Matrix x, double @Nullable [] offsets) {
    for (int i = 0; i < margins.length; i++) {
      if (!Double.isFinite(margins[i])) {
        Inputs.cells(x, i / outputs, x.rows(), List.of());
        if (offsets != null) {
          Inputs.usable("offset", offsets);
        }
        throw new IllegalArgumentException("the margin of row " + i / outputs + " overflows");
      }
    }
  }
}
