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
import dev.dashpot.matrix.internal.Storages;
import dev.dashpot.solver.internal.Limits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gathers dense columns as they are wanted, and reads all rows for each check. */
final class DenseReader implements ColumnReader {
  /** The share of a large matrix that copies may take. */
  private static final double SHARE = 0.25;

  /** With more vectors, a read would be bound by arithmetic. */
  private static final int MOST_VECTORS = 8;

  /** Rows that one task copies, and that share each sweep of a product's sums. */
  private static final int BAND = 32;

  private final Sweeper sweeper;
  private final Rows shard;
  private final RowSource rows;
  private final int[] all;

  DenseReader(Sweeper sweeper, Rows shard) {
    this.sweeper = sweeper;
    this.shard = shard;
    rows = new LocalRows(shard, sweeper.workers);
    all = sweeper.layout.allColumns();
  }

  @Override
  public boolean affords(int[] columns) {
    return (double) columns.length * shard.x.rows() <= ColumnReader.budget(shard.x, SHARE);
  }

  @Override
  public int mostVectors() {
    return MOST_VECTORS;
  }

  /** Each cell costs a cache line of the matrix. */
  @Override
  public Column[] copy(int[] columns, Limits limits) {
    limits.spend(Math.min(1, (double) Kernel.PADDING * columns.length / all.length));
    int count = shard.x.rows();
    double[][] cells = new double[columns.length][count];
    sweeper.workers.run(
        (count + BAND - 1) / BAND,
        (band, worker) ->
            Storages.visit(
                shard.x,
                band * BAND,
                Math.min(count, (band + 1) * BAND),
                (storage, firstRow, from, to) -> {
                  for (int a = 0; a < columns.length; a++) {
                    double shift = sweeper.shift(columns[a]);
                    for (int row = from; row < to; row++) {
                      cells[a][firstRow + row] =
                          shard.counts(firstRow + row) ? storage.get(row, columns[a]) - shift : 0;
                    }
                  }
                }));
    Column[] copies = new Column[columns.length];
    Arrays.setAll(copies, a -> Column.dense(columns[a], cells[a]));
    return copies;
  }

  @Override
  public Products multiply(double[][] vectors, Limits limits) {
    limits.spend(1);
    return new Products(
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
          (int) Math.min(BAND, SMALL_COPY / Double.BYTES / x.columns() & -RowList.GROUP));
    }

    @Override
    public int chunks(Matrix x) {
      int chunks = super.chunks(x);
      return Math.max(Math.min(2, chunks), chunks / Integer.highestOneBit(vectors.length));
    }
  }
}
