package dev.dashpot.linear.lasso;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.kernel.RowList;
import dev.dashpot.linear.pass.ColumnRanges;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Chunking;
import dev.dashpot.linear.rows.LocalRows;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.RowSource;
import dev.dashpot.linear.rows.RowSweep;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.matrix.Matrix;
import dev.dashpot.matrix.internal.Storages;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.storage.Block;
import dev.dashpot.storage.SparseStorage;
import dev.dashpot.storage.Storage;
import java.util.Arrays;

/**
 * The two ways in which a working set reads the matrix: it copies some columns, and multiplies all
 * by a few vectors.
 */
final class ColumnReader {
  /** A copy of 64 MB is always allowed. */
  private static final long SMALL_COPY = 1 << 23;

  /** Beyond that, it may hold this share of a dense matrix, or all entries of a sparse one. */
  private static final double DENSE_SHARE = 0.25;

  /** Heap bytes for each entry of a copy, which leaves it a quarter of the heap at most. */
  private static final int HEAP_PER_ENTRY = 48;

  /** Each thread that copies sparse columns reads every index, so more would gain nothing. */
  private static final int MOST_SPARSE_TASKS = 4;

  /** Dense rows that one task copies, and that share each sweep of a product's sums. */
  private static final int BAND = 32;

  private final Rows shard;
  private final Sweeper sweeper;
  private final ColumnRanges ranges;
  private final RowSource rows;
  private final boolean sparse;

  /** The most entries that the copied columns may have. */
  final double budget;

  ColumnReader(Rows shard, Sweeper sweeper, ColumnRanges ranges) {
    this.shard = shard;
    this.sweeper = sweeper;
    this.ranges = ranges;
    rows = new LocalRows(shard, sweeper.workers);
    sparse = shard.x.isSparse();
    double allowed =
        Math.max(SMALL_COPY, (double) shard.x.storedCells() * (sparse ? 1 : DENSE_SHARE));
    budget = Math.min(allowed, (double) Runtime.getRuntime().maxMemory() / HEAP_PER_ENTRY);
  }

  double entries(int column) {
    return column == shard.x.columns() ? 0 : sparse ? ranges.nonZeros(column) : shard.x.rows();
  }

  /** Returns these ascending columns, shifted. Rows without weight are left at 0. */
  Column[] copy(int[] columns, Limits limits) {
    limits.spend(
        columns.length == 0
            ? 0
            : sparse
                ? 1
                : Math.min(1, (double) Kernel.PADDING * columns.length / shard.x.columns()));
    return columns.length == 0 ? new Column[0] : sparse ? copySparse(columns) : copyDense(columns);
  }

  private boolean counts(int row) {
    return shard.weights == null || shard.weights[row] > 0;
  }

  private Column[] copyDense(int[] columns) {
    int rows = shard.x.rows();
    double[][] cells = new double[columns.length][rows];
    sweeper.workers.run(
        (rows + BAND - 1) / BAND,
        (band, worker) ->
            Storages.visit(
                shard.x,
                band * BAND,
                Math.min(rows, (band + 1) * BAND),
                (storage, firstRow, from, to) -> {
                  for (int a = 0; a < columns.length; a++) {
                    double shift = sweeper.shift(columns[a]);
                    for (int row = from; row < to; row++) {
                      cells[a][firstRow + row] =
                          counts(firstRow + row) ? storage.get(row, columns[a]) - shift : 0;
                    }
                  }
                }));
    Column[] copies = new Column[columns.length];
    Arrays.setAll(copies, a -> Column.dense(columns[a], cells[a]));
    return copies;
  }

  private Column[] copySparse(int[] columns) {
    Column[] copies = new Column[columns.length];
    int tasks =
        Chunking.work(shard.x) < Chunking.LEAST_WORK * MOST_SPARSE_TASKS
            ? 1
            : Math.min(MOST_SPARSE_TASKS, sweeper.workers.threads());
    sweeper.workers.run(
        tasks,
        (task, worker) -> {
          SparseCopy copy = new SparseCopy(columns, task, tasks);
          Storages.visit(shard.x, 0, shard.x.rows(), copy);
          for (int a = task; a < columns.length; a += tasks) {
            copies[a] = Column.sparse(columns[a], copy.rows[a], copy.values[a]);
          }
        });
    return copies;
  }

  /** Transposes every so-manyth of the columns. */
  private final class SparseCopy implements Storage.Visitor {
    /** One more than each wanted column's place. */
    private final int[] places = new int[shard.x.columns()];

    private final int[] filled;
    private final int[][] rows;
    private final double[][] values;

    SparseCopy(int[] columns, int first, int step) {
      filled = new int[columns.length];
      rows = new int[columns.length][];
      values = new double[columns.length][];
      for (int a = first; a < columns.length; a += step) {
        places[columns[a]] = a + 1;
        rows[a] = new int[(int) entries(columns[a])];
        values[a] = new double[rows[a].length];
      }
    }

    @Override
    public void visit(Storage storage, int firstRow, int from, int to) {
      SparseStorage csr = storage instanceof SparseStorage known ? known : null;
      for (int row = from; row < to; row++) {
        int start = csr == null ? 0 : csr.starts[row];
        for (int k = start, end = counts(firstRow + row) ? start + storage.length(row) : 0;
            k < end;
            k++) {
          int column = csr == null ? k : csr.indices[k];
          int a = places[column] - 1;
          double value = a < 0 ? 0 : csr == null ? storage.get(row, k) : csr.value(k);
          if (value != 0) {
            rows[a][filled[a]] = firstRow + row;
            values[a][filled[a]++] = value - sweeper.shift(column);
          }
        }
        if (row % Block.CAPACITY == 0) {
          sweeper.workers.checkpoint();
        }
      }
    }
  }

  /**
   * Returns Xᵀv for each vector, at a pitch of the columns, from one read. It is valid until the
   * next.
   */
  double[] multiply(double[][] vectors, Limits limits) {
    limits.spend(1);
    int columns = shard.x.columns();
    return rows.run(
        new RowSweep(1, sweeper.shift, vectors.length * Kernel.pitch(columns), 0) {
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

          /** No row is read twice, so a block need not stay in cache. */
          @Override
          public int blockRows(Matrix x) {
            return Math.max(
                super.blockRows(x),
                (int) Math.min(BAND, SMALL_COPY / Kernel.PADDING / columns & -RowList.GROUP));
          }

          @Override
          public int chunks(Matrix x) {
            int chunks = super.chunks(x);
            return Math.max(Math.min(2, chunks), chunks / Integer.highestOneBit(vectors.length));
          }
        });
  }
}
