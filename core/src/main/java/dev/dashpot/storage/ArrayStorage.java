package dev.dashpot.storage;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.kernel.RowList;

/** Rows in one flat array, which the kernels read where they lie. */
public interface ArrayStorage extends Storage {
  /** out[i] = bias + the i-th listed row · w, under the terms of {@link Kernel#dots}. */
  void dots(RowList rows, double[] w, double bias, double[] out);

  /**
   * sum[at, …) += Σ factors[i] · the i-th listed row, under the terms of {@link Kernel#accumulate}.
   */
  void accumulate(RowList rows, double[] factors, double[] sum, int at);
}
