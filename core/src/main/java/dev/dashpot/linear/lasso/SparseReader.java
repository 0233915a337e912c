package dev.dashpot.linear.lasso;

import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.ColumnRanges;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Chunking;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.matrix.internal.Storages;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.storage.Block;
import dev.dashpot.storage.Storage;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Transposes columns of a sparse matrix. For a long path it takes all that could ever enter, and
 * then reads only those. A safe rule leaves out the rest: a slope is at most the column's entries,
 * times the largest of them, times the largest of the rows' slopes. In text that excludes most
 * columns, for most words are rare.
 */
final class SparseReader implements ColumnReader {
  /** The rows' slopes may grow by this factor before more columns have to be transposed. */
  private static final double HEADROOM = 2;

  /** Transposing costs about this many reads of the rows. */
  private static final int PRICE = 16;

  /** Each thread that transposes reads every index, so more would gain nothing. */
  private static final int MOST_TASKS = 4;

  private final Sweeper sweeper;
  private final Rows shard;
  private final ColumnRanges ranges;
  private final Regulariser terms;
  private final double leastL1;

  /** For a path too short to repay that. */
  private final @Nullable RowProducts rows;

  private final @Nullable Column[] copies;

  /** The columns that could enter while no row's slope is above {@link #covered}. */
  private int[] candidates = {};

  private Column[] pool = {};
  private double covered = -1;

  SparseReader(FitContext context, Rows shard, List<Strengths> penalties) {
    sweeper = context.sweeper();
    ranges = context.ranges();
    terms = context.regulariser();
    this.shard = shard;
    leastL1 =
        penalties.stream().mapToDouble(Strengths::l1).filter(l1 -> l1 > 0).min().orElseThrow();
    rows = penalties.size() < PRICE ? new RowProducts(sweeper, shard) : null;
    copies = new Column[shard.x.columns()];
  }

  @Override
  public boolean affords(int[] columns) {
    return (double) shard.x.storedCells() <= ColumnReader.budget(shard.x, 1);
  }

  @Override
  public int mostVectors() {
    return 1;
  }

  @Override
  public Column[] copy(int[] columns, Limits limits) {
    int[] missing = Arrays.stream(columns).filter(j -> copies[j] == null).toArray();
    if (missing.length > 0) {
      limits.spend(1);
      int tasks =
          Chunking.chunks(Chunking.work(shard.x), Math.min(MOST_TASKS, sweeper.workers.threads()));
      sweeper.workers.run(tasks, (task, worker) -> new Transposition(missing, task, tasks).run());
    }
    return Arrays.stream(columns)
        .mapToObj(j -> Objects.requireNonNull(copies[j]))
        .toArray(Column[]::new);
  }

  @Override
  public Products multiply(double[][] vectors, Limits limits) {
    if (rows != null) {
      return rows.multiply(vectors, limits);
    }
    double[] vector = vectors[0];
    double largest = 0;
    for (double slope : vector) {
      largest = Math.abs(slope) > largest ? Math.abs(slope) : largest;
    }
    if (largest > covered) {
      double limit = HEADROOM * largest;
      int[] wanted =
          Layout.where(
              copies.length,
              j ->
                  ranges.nonZeros(j) * ranges.reach(j, sweeper.shift(j)) * limit
                      > leastL1 * terms.l1(j));
      pool = copy(wanted, limits);
      candidates = wanted;
      covered = limit;
    }
    double entries = 0;
    for (Column column : pool) {
      entries += column.entries();
    }
    limits.spend(entries / Math.max(1, sweeper.labels.cells()));
    return new Products(candidates, Column.multiply(pool, vector, sweeper.workers), 0);
  }

  /** Copies every so-manyth of some columns. */
  private final class Transposition implements Storage.Visitor {
    private final int[] columns;

    /** One more than each column's place among them, or 0. */
    private final int[] places = new int[copies.length];

    private final int[] filled;
    private final int[][] rows;
    private final double[][] values;

    Transposition(int[] all, int first, int step) {
      columns =
          IntStream.iterate(first, a -> a < all.length, a -> a + step).map(a -> all[a]).toArray();
      filled = new int[columns.length];
      rows = new int[columns.length][];
      values = new double[columns.length][];
      for (int a = 0; a < columns.length; a++) {
        places[columns[a]] = a + 1;
        rows[a] = new int[(int) ranges.nonZeros(columns[a])];
        values[a] = new double[rows[a].length];
      }
    }

    void run() {
      Storages.visit(shard.x, 0, shard.x.rows(), this);
      for (int a = 0; a < columns.length; a++) {
        double shift = sweeper.shift(columns[a]);
        for (int k = 0; shift != 0 && k < values[a].length; k++) {
          values[a][k] -= shift;
        }
        copies[columns[a]] = Column.sparse(columns[a], rows[a], values[a]);
      }
    }

    @Override
    public void visit(Storage storage, int firstRow, int from, int to) {
      int[] indices = {};
      double[] cells = {};
      int[] own = {};
      for (int row = from; row < to; row++) {
        int length = shard.counts(firstRow + row) ? storage.length(row) : 0;
        if (length > indices.length) {
          indices = new int[2 * length];
          cells = new double[2 * length];
          own = new int[2 * length];
        }
        if (length > 0) {
          storage.copyColumns(row, indices, 0);
          storage.copyValues(row, cells, 0);
        }
        // Which entries are wanted is unpredictable, so they are listed without a branch.
        int count = 0;
        for (int k = 0; k < length; k++) {
          own[count] = k;
          count += -places[indices[k]] >>> (Integer.SIZE - 1);
        }
        for (int i = 0; i < count; i++) {
          int a = places[indices[own[i]]] - 1;
          if (cells[own[i]] != 0) {
            rows[a][filled[a]] = firstRow + row;
            values[a][filled[a]++] = cells[own[i]];
          }
        }
        if (row % Block.CAPACITY == 0) {
          sweeper.workers.checkpoint();
        }
      }
    }
  }
}
