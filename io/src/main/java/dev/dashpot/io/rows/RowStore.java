package dev.dashpot.io.rows;

import dev.dashpot.io.common.Options;
import dev.dashpot.matrix.Matrix;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Gathers rows into the blocks of a matrix, so that no final copy doubles the memory. A store takes
 * either full rows or sparse ones.
 *
 * <p>Blocks end at places that depend on the rows alone, not on how the file spelled them: the
 * solver adds up block by block, and one table must always give the same bits. Each block takes the
 * layout that suits it when it is full. Only one that guessed wrong is converted at the end.
 */
public final class RowStore {
  private final boolean floats;
  private final int blockCells;
  private final Deque<Block> blocks = new ArrayDeque<>();

  /** Indices run from base to end, exclusive. */
  private int base;

  private int end;
  private long rows;
  private long nonZeros;

  private final AtomicInteger wantedCells = new AtomicInteger();
  private final AtomicReference<double @Nullable []> spare = new AtomicReference<>();
  private double[] open = new double[0];
  private int finalColumns;
  private int openRows;
  private int openNonZeros;
  private SparseRows openSparse = new SparseRows();

  public RowStore(Options options, int base, int columns) {
    this.floats = options.floats;
    this.blockCells = options.blockCells;
    this.base = base;
    this.end = base + columns;
  }

  /**
   * A sparse cell costs a pass about three times as much as a dense one, and a sparse row has a
   * fixed cost besides.
   */
  public static boolean prefersSparse(long rows, int columns, long nonZeros) {
    return rows * columns > 3 * nonZeros + 32 * rows;
  }

  public int base() {
    return base;
  }

  public int columns() {
    return end - base;
  }

  /** Widens the matrix to hold these indices. */
  public void cover(int lowest, int highest) {
    base = Math.min(base, lowest);
    end = Math.max(end, highest + 1);
  }

  /** Adds the full row that begins at {@code from}. */
  public void add(double[] cells, int from) {
    int width = columns();
    if ((openRows + 1) * width > open.length) {
      makeRoom(width);
    }
    System.arraycopy(cells, from, open, openRows++ * width, width);
    int count = 0;
    for (int i = from; i < from + width; i++) {
      long size = Double.doubleToRawLongBits(cells[i]) & Long.MAX_VALUE;
      count += (int) (-size >>> 63);
    }
    openNonZeros += count;
  }

  private void makeRoom(int width) {
    int finalWidth = finalColumns > 0 ? finalColumns : width;
    int length = Math.max(width, blockCells / finalWidth * finalWidth);
    if (blocks.isEmpty() && (openRows + 1) * width <= length) {
      open = Arrays.copyOf(open, (int) Math.min(length, (8L * openRows + 1) * width));
      return;
    }
    if (openRows > 0) {
      sealDense();
    }
    if (open.length == 0) {
      double[] ready = spare.getAndSet(null);
      open = ready != null && ready.length == length ? ready : new double[length];
      wantedCells.set(length);
    }
  }

  /**
   * Says that these full rows will be encoded into another store, probably of this width. Further
   * blocks get arrays that it can {@link #reuse}: fresh memory would cost more than the encoding.
   */
  public void expectFinalColumns(int columns) {
    finalColumns = columns;
  }

  /** Takes over the array of a block that is no longer needed, if the next one can use it. */
  public void reuse(Block spent) {
    spare.set(spent.denseDoubles());
  }

  /**
   * Allocates the next block ahead of need, since fresh memory takes as long as parsing does.
   * Unlike the other methods, any thread may call it at any time before {@link #seal}.
   */
  public void prepare() {
    int cells = wantedCells.getAndSet(0);
    if (cells > 0 && spare.get() == null) {
      spare.set(new double[cells]);
    }
  }

  /** Adds rows that have no stored zero, and whose indices are covered. */
  public void add(SparseRows more) {
    for (int from = 0, to = 0; from < more.rows; from = to) {
      int room = blockCells - openSparse.size;
      while (to < more.rows
          && more.starts[to + 1] - more.starts[from] <= room
          && openSparse.rows + to - from < blockCells) {
        to++;
      }
      if (to == from && openSparse.rows > 0) {
        sealSparse();
        continue;
      }
      to = Math.max(to, from + 1);
      int needed = openSparse.size + more.starts[to] - more.starts[from];
      if (needed > openSparse.values.length) {
        boolean small = blocks.isEmpty() && needed < blockCells / 16;
        openSparse.reserve(small ? 4 * needed : blockCells);
      }
      openSparse.addRows(more, from, to);
    }
  }

  /** Ends the adding, and returns the blocks. What the caller takes from them is freed. */
  public Deque<Block> seal() {
    if (openRows > 0) {
      sealDense();
    }
    if (openSparse.rows > 0) {
      sealSparse();
    }
    spare.set(null);
    open = new double[0];
    openSparse = new SparseRows();
    return blocks;
  }

  /** The matrix, in the layout that suits it as a whole. */
  public Matrix toMatrix() {
    seal();
    return toMatrix(prefersSparse(rows, columns(), nonZeros));
  }

  public Matrix toMatrix(boolean sparse) {
    seal();
    List<Matrix> parts = new ArrayList<>();
    for (Block block; (block = blocks.poll()) != null; ) {
      if (block.suits(sparse, base, columns())) {
        parts.add(block.toMatrix(base, columns()));
      } else {
        convert(block, sparse, parts);
      }
    }
    return parts.size() == 1 ? parts.get(0) : Matrix.stack(parts);
  }

  private void convert(Block block, boolean sparse, List<Matrix> parts) {
    int step = sparse ? block.rows : Math.max(1, blockCells / columns());
    for (int from = 0; from < block.rows; from += step) {
      SparseRows slice = new SparseRows();
      for (int row = from; row < Math.min(block.rows, from + step); row++) {
        block.copyRow(row, slice);
      }
      parts.add((sparse ? Block.sparse(slice, floats) : dense(slice)).toMatrix(base, columns()));
    }
  }

  private Block dense(SparseRows slice) {
    double[] cells = slice.toDense(0, slice.rows, base, columns());
    return Block.dense(cells, slice.rows, base, columns(), floats);
  }

  private void sealDense() {
    Block block;
    if (prefersSparse(openRows, columns(), openNonZeros)) {
      SparseRows compact = new SparseRows(openNonZeros);
      for (int row = 0; row < openRows; row++) {
        for (int column = 0; column < columns(); column++) {
          if (open[row * columns() + column] != 0) {
            compact.add(base + column, open[row * columns() + column]);
          }
        }
        compact.endRow();
      }
      block = Block.sparse(compact, floats);
    } else {
      block = Block.dense(open, openRows, base, columns(), floats);
    }
    keep(block, openNonZeros);
    open = block.holds(open) ? new double[0] : open;
    openRows = 0;
    openNonZeros = 0;
  }

  private void sealSparse() {
    boolean sparse = columns() == 0 || prefersSparse(openSparse.rows, columns(), openSparse.size);
    Block block = sparse ? Block.sparse(openSparse, floats) : dense(openSparse);
    keep(block, openSparse.size);
    openSparse = block.holds(openSparse.values) ? new SparseRows() : openSparse;
    openSparse.clear();
  }

  private void keep(Block block, int storedCells) {
    blocks.add(block);
    rows += block.rows;
    nonZeros += storedCells;
  }
}
