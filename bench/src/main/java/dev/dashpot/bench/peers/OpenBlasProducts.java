package dev.dashpot.bench.peers;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;

import dev.dashpot.bench.data.Data;
import java.util.function.DoubleSupplier;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas_nolapack;

/**
 * The two products that a gradient costs on BLAS, z = Xw and Xᵀz, on native memory. The loss
 * between them is left out, in OpenBLAS's favour.
 */
public final class OpenBlasProducts implements DoubleSupplier {
  private final int rows;
  private final int columns;
  private final DoublePointer x;
  private final DoublePointer w;
  private final DoublePointer margins;

  /** XᵀXw/rows: the gradient of squared loss when the labels and the intercept are 0. */
  final DoublePointer sums;

  public OpenBlasProducts(Data data, double[] point, int threads) {
    setThreads(threads);
    rows = data.rows();
    columns = data.columns();
    x = new DoublePointer(data.values());
    w = new DoublePointer(point);
    margins = new DoublePointer(rows).zero();
    sums = new DoublePointer(columns).zero();
  }

  static void setThreads(int threads) {
    Loader.load(openblas_nolapack.class);
    org.bytedeco.openblas.presets.openblas_nolapack.blas_set_num_threads(threads);
  }

  @Override
  public double getAsDouble() {
    cblas_dgemv(CblasRowMajor, CblasNoTrans, rows, columns, 1, x, columns, w, 1, 0, margins, 1);
    cblas_dgemv(
        CblasRowMajor, CblasTrans, rows, columns, 1.0 / rows, x, columns, margins, 1, 0, sums, 1);
    return sums.get(0);
  }
}
