package dev.dashpot.linear.lasso;

import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.internal.Limits;
import java.util.List;

/**
 * How a working set reads the matrix: it copies some columns, and multiplies all that could matter
 * by a few vectors.
 */
interface ColumnReader {
  /** A copy of 64 MB is always allowed. */
  long SMALL_COPY = 1 << 23;

  /**
   * Xᵀv, for each of some vectors.
   *
   * @param columns ascending. No other column's product can reach its l1
   * @param pitch the distance from one vector's products to the next
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Products(int[] columns, double[] values, int pitch) {}

  /** The context's penalties are at a strength of 1. */
  static ColumnReader of(FitContext context, Rows shard, List<Strengths> penalties) {
    return shard.x.isSparse()
        ? new SparseReader(context, shard, penalties)
        : new DenseReader(context.sweeper(), shard);
  }

  /**
   * Returns the entries that copies may hold, if a share of the matrix's is allowed. They get a
   * quarter of the heap at most.
   */
  static double budget(Matrix x, double share) {
    return Math.min(heapBudget(), Math.max(SMALL_COPY, share * (double) x.storedCells()));
  }

  static double heapBudget() {
    return Runtime.getRuntime().maxMemory() / 4.0 / (Double.BYTES + Integer.BYTES);
  }

  /** Returns whether there is room for copies of these columns. */
  boolean affords(int[] columns);

  /** Returns the most vectors that gain by sharing a read. */
  int mostVectors();

  /** Returns these ascending columns, shifted. Rows without weight are left at 0. */
  Column[] copy(int[] columns, Limits limits);

  /** The result is valid until the next call. */
  Products multiply(double[][] vectors, Limits limits);
}
