package dev.dashpot.linear;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.matrix.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fused pass: margins, loss and gradient of each block while it is in cache, for one model or
 * for several. The partial result holds a gradient for each vector, and then each one's running
 * sums.
 */
final class PassSweep extends RowSweep {
  private static final long serialVersionUID = 1;

  /** With one more block of at most 256 rows, a product of factors up to 2 stays below 2^1000. */
  private static final int SETTLE_AFTER = 700;

  private final RowLoss loss;
  final Coefficients coefficients;
  private final int vectors;
  private final int pitch;

  PassSweep(int stride, double @Nullable [] shift, RowLoss loss, Coefficients coefficients) {
    super(stride, shift);
    this.loss = loss;
    this.coefficients = coefficients;
    vectors = coefficients.vectors.length;
    pitch = coefficients.vectors[0].length;
  }

  @Override
  int length() {
    return vectors * (pitch + Kernel.SUMS);
  }

  @Override
  int chunks(Matrix x) {
    return Chunking.chunks(x, stride, pitch + Kernel.SUMS);
  }

  @Override
  void add(RowBlock rows, double[] partial) {
    rows.computeMargins(coefficients, vectors);
    for (int first = 0; first < vectors; first += loss.outputs()) {
      loss.add(rows, first, partial, sumsAt(first));
    }
    rows.x.accumulate(rows.slopes, vectors, partial);
    if (rows.countUnsettled() > SETTLE_AFTER) {
      finish(rows, partial);
    }
  }

  @Override
  void finish(RowBlock rows, double[] partial) {
    rows.settle();
    for (int vector = 0; loss instanceof LogisticLoss && vector < vectors; vector++) {
      int products = sumsAt(vector) + Kernel.PRODUCT_LANES;
      double product = 0;
      for (int lane = products; lane < products + Kernel.PADDING; lane++) {
        product = product * (1 + partial[lane]) + partial[lane];
        partial[lane] = 0;
      }
      partial[sumsAt(vector) + Kernel.LOSS_LANES] += StrictMath.log1p(product);
    }
  }

  /**
   * Serves passes that differ only in their coefficients by one read, and returns each one's own
   * result.
   */
  static List<double[]> runTogether(Partitions rows, List<PassSweep> passes) {
    PassSweep first = passes.get(0);
    double[][] vectors =
        passes.stream()
            .flatMap(pass -> Arrays.stream(pass.coefficients.vectors))
            .toArray(double[][]::new);
    double[] biases =
        passes.stream().flatMapToDouble(pass -> Arrays.stream(pass.coefficients.biases)).toArray();
    PassSweep all =
        new PassSweep(first.stride, first.shift, first.loss, new Coefficients(vectors, biases));
    double[] merged = rows.run(all);
    List<double[]> results = new ArrayList<>();
    for (int vector = 0; vector < all.vectors; vector += first.vectors) {
      double[] own = new double[first.length()];
      System.arraycopy(merged, all.gradientAt(vector), own, 0, first.sumsAt(0));
      System.arraycopy(
          merged, all.sumsAt(vector), own, first.sumsAt(0), first.vectors * Kernel.SUMS);
      results.add(own);
    }
    return results;
  }

  private int gradientAt(int vector) {
    return vector * pitch;
  }

  private int sumsAt(int vector) {
    return vectors * pitch + vector * Kernel.SUMS;
  }

  /** Returns the first model's summed loss, and writes its gradient, both times {@code scale}. */
  double unpack(double[] partial, Layout layout, double scale, double[] gradient) {
    for (int k = 0; k < layout.outputs(); k++) {
      // Vector code that ran only once a pass would allocate for thousands of them, until compiled.
      for (int j = 0, from = gradientAt(k), to = layout.at(k, 0); j < layout.columns(); j++) {
        gradient[to + j] = scale * partial[from + j];
      }
      if (layout.intercept()) {
        gradient[layout.interceptAt(k)] = scale * total(partial, sumsAt(k) + Kernel.SLOPE_LANES);
      }
    }
    return scale * total(partial, sumsAt(0) + Kernel.LOSS_LANES);
  }

  private static double total(double[] partial, int from) {
    double total = 0;
    for (int lane = 0; lane < Kernel.PADDING; lane++) {
      total += partial[from + lane];
    }
    return total;
  }
}
