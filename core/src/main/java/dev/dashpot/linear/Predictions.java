package dev.dashpot.linear;

import static dev.dashpot.solver.internal.Checks.require;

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

  private Predictions() {}

  static double[] margins(
      Coefficients coefficients, int columns, Matrix x, double @Nullable [] offsets) {
    String message = "the matrix has %s columns, but the model has %s";
    require(x.columns() == columns, message, x.columns(), columns);
    Inputs.oneEach("offsets", offsets, x.rows(), "rows");
    int outputs = coefficients.biases.length;
    boolean fits = (long) x.rows() * outputs <= Integer.MAX_VALUE - Kernel.PADDING;
    require(
        fits,
        "%s rows of %s margins do not fit in an array: predict in batches",
        x.rows(),
        outputs);
    double[] margins = new double[x.rows() * outputs];
    if (x.rows() == 0) {
      return margins;
    }
    Block block = new Block(columns);
    int[] list = new int[Kernel.padded(Math.min(x.rows(), Block.CAPACITY))];
    double[][] buffers = new double[outputs][list.length + Kernel.PADDING];
    Storages.visit(
        x,
        0,
        x.rows(),
        (storage, firstRow, from, to) -> {
          for (int first = from, count; first < to; first += count) {
            count = Math.min(list.length, to - first);
            for (int i = 0; i < count; i++) {
              list[i] = first + i;
            }
            block.load(storage, list, count, first, first + count - 1, null);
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
