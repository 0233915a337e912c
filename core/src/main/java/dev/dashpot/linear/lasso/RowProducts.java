package dev.dashpot.linear.lasso;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.kernel.RowList;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.LocalRows;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.RowSource;
import dev.dashpot.linear.rows.RowSweep;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.solver.internal.Limits;
import org.jspecify.annotations.Nullable;

/** Multiplies all columns by a few vectors, in one read of the rows. */
final class RowProducts {
  /** Dense rows that share each sweep of the sums. */
  private static final int BAND = 32;

  private final Sweeper sweeper;
  private final RowSource rows;
  private final int[] all;

  RowProducts(Sweeper sweeper, Rows shard) {
    this.sweeper = sweeper;
    rows = new LocalRows(shard, sweeper.workers);
    all = sweeper.layout.allColumns();
  }

  /** The result is valid until the next call. */
  ColumnReader.Products multiply(double[][] vectors, Limits limits) {
    limits.spend(1);
    return new ColumnReader.Products(
        all,
        rows.run(new Multiplication(sweeper.shift, all.length, vectors)),
        Kernel.pitch(all.length));
  }

  private static final class Multiplication extends RowSweep {
    private final double[][] vectors;

    Multiplication(double @Nullable [] shift, int columns, double[][] vectors) {
      super(1, shift, vectors.length * Kernel.pitch(columns), 0);
      this.vectors = vectors;
    }

    @Override
    public void add(RowBlock block, double[] partial) {
      block.reserve(vectors.length);
      for (int k = 0; k < vectors.length; k++) {
        for (int i = 0; i < block.count; i++) {
          block.slopes[k][i] = vectors[k][block.rowNumber(i)];
        }
      }
      block.x.accumulate(block.slopes, vectors.length, partial, 0);
    }

    @Override
    public boolean recurs() {
      return true;
    }

    /**
     * No row is read twice, so a block need not stay in cache. It may have to be copied, so it
     * stays within 8 MB.
     */
    @Override
    public int blockRows(Matrix x) {
      return Math.max(
          super.blockRows(x),
          (int)
              Math.min(
                  BAND, ColumnReader.SMALL_COPY / Double.BYTES / x.columns() & -RowList.GROUP));
    }

    @Override
    public int chunks(Matrix x) {
      int chunks = super.chunks(x);
      return Math.max(Math.min(2, chunks), chunks / Integer.highestOneBit(vectors.length));
    }
  }
}
