package dev.dashpot.linear.lasso;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.matrix.internal.Storages;
import dev.dashpot.solver.internal.Limits;
import java.util.Arrays;

/** Gathers dense columns as they are wanted, and reads all rows for each check. */
final class DenseReader implements ColumnReader {
  /** The share of a large matrix that copies may take. */
  private static final double SHARE = 0.25;

  /** With more vectors, a read would be bound by arithmetic. */
  private static final int MOST_VECTORS = 8;

  /** Rows that one task copies: four cache lines of each column. */
  private static final int BAND = 32;

  private final Sweeper sweeper;
  private final Rows shard;
  private final RowProducts rows;

  DenseReader(Sweeper sweeper, Rows shard) {
    this.sweeper = sweeper;
    this.shard = shard;
    rows = new RowProducts(sweeper, shard);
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
    limits.spend(Math.min(1, (double) Kernel.PADDING * columns.length / shard.x.columns()));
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
    return rows.multiply(vectors, limits);
  }
}
