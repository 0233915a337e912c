package dev.dashpot.storage;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Panel;
import dev.dashpot.kernel.Kernel;
import dev.dashpot.kernel.RowList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A few rows of a matrix, which one thread takes through several loops while they are in cache.
 *
 * <p>Rows are read where they lie. They are copied in three cases: when they lie outside the heap,
 * when a shift must be subtracted before anything is multiplied, and at the very end of an array,
 * where a padded read would overrun.
 */
public final class Block {
  /** The most rows that a block holds. */
  public static final int CAPACITY = 256;

  /**
   * Several vectors take wide rows by strips of so many columns, so that a pair's sums stay in the
   * first-level cache.
   */
  private static final int STRIP = 1024;

  private final int columns;
  private final int[] inOrder = new int[CAPACITY + 1];
  private final int[] scratchStarts = new int[CAPACITY + 1];
  private double[] scratch = new double[0];
  private int[] scratchIndices = new int[0];
  private ArrayStorage sparseScratch;
  private ArrayStorage denseScratch;
  private int[] entryColumns = new int[1];
  private double[] entryValues = new double[1];

  private ArrayStorage storage;
  private @Nullable Staging staging;

  /** The rows whose cells may be touched, for a load reaches into a row's neighbours. */
  private int lowest;

  private int end = Integer.MAX_VALUE;
  private final RowList rows;

  public Block(int columns) {
    this.columns = columns;

    rows = new RowList(columns, inOrder, 0, false);
    for (int i = 0; i < inOrder.length; i++) {
      inOrder[i] = i;
    }
    sparseScratch = SparseStorage.of(scratchStarts, scratchIndices, scratch, columns);
    denseScratch = DenseStorage.of(scratch, 0, columns);
    storage = denseScratch;
  }

  /**
   * Points the block at {@code count} ≥ 1 rows, none before {@code first} or after {@code last}.
   * {@code shift} is subtracted from stored cells only, so it must be 0 where a column is not fully
   * stored.
   */
  public void load(
      Storage source, int[] list, int count, int first, int last, double @Nullable [] shift) {
    if (rows.count != count) {
      rows.count = count;
    }

    int[] chosen = list;
    ArrayStorage from;
    // The cells that a load may touch before the first row, and past the last.
    long before = 0;
    long after = Kernel.PADDING;
    if (source instanceof BufferStorage outside) {
      staging = staging == null ? new Staging(columns) : staging;
      from = staging.copy(outside, list, count);
      chosen = staging.places;
    } else {
      from = (ArrayStorage) source;
      if (!source.isSparse()) {
        before = source.storedCells() < DenseStorage.LARGE ? 0 : (long) (first - lowest) * columns;
        after = (Math.min(end, source.rows()) - last - 1L) * columns;
      }
    }
    if (shift != null || after + columns < Kernel.padded(Math.max(1, columns))) {
      from = from.isSparse() ? copySparse(from, chosen, shift) : copyDense(from, chosen, shift);
      chosen = inOrder;
    } else {
      for (int i = count; (i & 3) != 0; i++) {
        chosen[i] = chosen[count - 1];
      }
    }
    boolean aligned = chosen == list && Math.min(before, after) >= Kernel.PADDING;
    // These seldom change, and a store may take a cache line from another thread's neighbour.
    if (storage != from || rows.rows != chosen || rows.aligned != aligned) {
      rows.aligned = aligned;
      storage = from;
      rows.rows = chosen;
    }
  }

  private ArrayStorage copyDense(Storage source, int[] list, double @Nullable [] shift) {
    int count = rows.count;
    reserve(((count + 3) & -4) * columns + Kernel.PADDING, 0);
    for (int i = 0; i < count; i++) {
      source.copyValues(list[i], scratch, i * columns);
      if (shift != null) {
        KERNEL.addScaled(-1, shift, 0, scratch, i * columns, columns);
      }
    }
    Arrays.fill(scratch, count * columns, ((count + 3) & -4) * columns + Kernel.PADDING, 0);
    return denseScratch;
  }

  private ArrayStorage copySparse(Storage source, int[] list, double @Nullable [] shift) {
    int count = rows.count;
    for (int i = 0; i < count; i++) {
      scratchStarts[i + 1] = scratchStarts[i] + source.length(list[i]);
    }
    int entries = scratchStarts[count];
    reserve(entries, entries);
    for (int i = 0; i < count; i++) {
      source.copyValues(list[i], scratch, scratchStarts[i]);
      source.copyColumns(list[i], scratchIndices, scratchStarts[i]);
    }
    for (int k = 0; shift != null && k < entries; k++) {
      scratch[k] -= shift[scratchIndices[k]];
    }
    return sparseScratch;
  }

  private void reserve(int values, int indices) {
    if (values > scratch.length || indices > scratchIndices.length) {
      scratch = new double[Math.max(scratch.length, values + values / 4)];
      scratchIndices = new int[Math.max(scratchIndices.length, indices + indices / 4)];
      denseScratch = DenseStorage.of(scratch, CAPACITY, columns);
      sparseScratch = SparseStorage.of(scratchStarts, scratchIndices, scratch, columns);
    }
  }

  /** Keeps loads within rows [from, to) of a storage whose other rows may hold anything. */
  public void confine(int from, int to) {
    lowest = from;
    end = to;
  }

  /** Lets go of the rows. */
  public void release() {
    storage = denseScratch;
  }

  public boolean isSparse() {
    return storage.isSparse();
  }

  /**
   * out[k][i] = bias[k] + row i · w[k], for each k. Each w[k] is filled with zeros up to its pitch.
   */
  public void dots(double[][] w, double[] bias, double[][] out) {
    int k = 0;
    // A certificate's three vectors come too seldom to repay compiling another kernel.
    if (w.length > 3 && storage instanceof DenseStorage.Doubles dense) {
      for (; k + 1 < w.length; k += 2) {
        KERNEL.dotsOfPair(dense.values, rows, w, bias, out, k);
      }
    }
    for (; k + 1 < w.length && storage instanceof SparseStorage sparse; k += 4) {
      sparse.dotsOfFour(rows, w, bias, out, k);
    }
    for (; k < w.length; k++) {
      storage.dots(rows, w[k], bias[k], out[k]);
    }
  }

  /** Adds Σ factors[k][i] · row i to {@code sum} k pitches past {@code at}, for k below vectors. */
  public void accumulate(double[][] factors, int vectors, double[] sum, int at) {
    for (int i = rows.count; (i & 3) != 0; i++) {
      for (int k = 0; k < vectors; k++) {
        factors[k][i] = 0;
      }
    }
    if (storage.isSparse() || columns <= 2 * STRIP || vectors == 1) {
      accumulateStrip(factors, vectors, sum, at);
      return;
    }
    boolean aligned = rows.aligned;
    rows.aligned = false;
    for (int first = 0; first < columns; first += STRIP) {
      rows.narrow(first, Math.min(STRIP, columns - first));
      accumulateStrip(factors, vectors, sum, at + first);
    }
    rows.narrow(0, columns);
    rows.aligned = aligned;
  }

  private void accumulateStrip(double[][] factors, int vectors, double[] sum, int at) {
    int stride = Kernel.pitch(columns);
    int k = 0;
    if (storage instanceof DenseStorage.Doubles dense) {
      for (; k + 1 < vectors; k += 2) {
        KERNEL.accumulatePair(dense.values, rows, factors[k], factors[k + 1], sum, at + k * stride);
      }
    }
    for (; k + 2 < vectors && storage instanceof SparseStorage sparse; k += 3) {
      sparse.accumulateThree(rows, factors, k, sum, at + k * stride, stride);
    }
    for (; k < vectors; k++) {
      storage.accumulate(rows, factors[k], sum, at + k * stride);
    }
  }

  /** See {@link Extremes}. Dense rows are read in the given columns only. */
  public void foldExtremes(int[] wanted, double[] out) {
    if (storage instanceof SparseStorage sparse) {
      Extremes.fold(sparse, rows, out);
    } else {
      Extremes.fold((DenseStorage) storage, rows, wanted, out);
    }
  }

  /**
   * Sets the panel's rows to these, each times its scale, cell by cell. That suits rows with few
   * stored cells. A panel that is one column wider gets the scales in that column.
   */
  public void scatterTo(Panel panel, double[] scales) {
    if (storage instanceof SparseStorage sparse) {
      panel.clear(rows.count);
      for (int i = 0; i < rows.count; i++) {
        for (int k = sparse.starts[rows.rows[i]], end = sparse.starts[rows.rows[i] + 1];
            k < end;
            k++) {
          panel.set(i, sparse.indices[k], scales[i] * sparse.value(k));
        }
      }
    } else {
      for (int j = 0; j < columns; j++) {
        for (int i = 0; i < rows.count; i++) {
          panel.set(i, j, scales[i] * storage.get(rows.rows[i], j));
        }
      }
    }
    for (int i = 0; panel.size() > columns && i < rows.count; i++) {
      panel.set(i, columns, scales[i]);
    }
  }

  /** Returns how many cells row i stores. */
  public int length(int i) {
    return storage.length(rows.rows[i]);
  }

  /** Writes every cell of row i, zeros included, to the start of {@code out}. */
  public void copyRow(int i, double[] out) {
    if (!storage.isSparse()) {
      storage.copyValues(rows.rows[i], out, 0);
      return;
    }
    Arrays.fill(out, 0, columns, 0);
    for (int k = 0, length = listEntries(i); k < length; k++) {
      out[entryColumns[k]] = entryValues[k];
    }
  }

  /** Writes the given cells of row i to the start of {@code out}. */
  public void gatherRow(int i, int[] wanted, double[] out) {
    for (int k = 0; k < wanted.length; k++) {
      out[k] = storage.get(rows.rows[i], wanted[k]);
    }
  }

  /**
   * Lists the stored cells of row i in {@link #entryColumns} and {@link #entryValues}, with one
   * cell to spare, and returns their number.
   */
  public int listEntries(int i) {
    int length = length(i);
    if (length >= entryColumns.length) {
      entryColumns = new int[2 * length + 1];
      entryValues = new double[2 * length + 1];
    }
    storage.copyColumns(rows.rows[i], entryColumns, 0);
    storage.copyValues(rows.rows[i], entryValues, 0);
    return length;
  }

  public int[] entryColumns() {
    return entryColumns;
  }

  public double[] entryValues() {
    return entryValues;
  }
}
