package dev.dashpot.io;

import dev.dashpot.io.Levels.Level;
import dev.dashpot.matrix.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns stored rows of numbers, category codes and NaN into the final matrix: one-hot, imputed, and
 * without empty columns. Rows of plain numbers are already final, and are not touched.
 */
final class FeatureEncoder {
  private final Options options;
  private final List<Column> columns;

  /** All by slot. */
  private final @Nullable Levels[] levels;

  private final boolean[] empty;
  private final double[] means;
  private final int[][] ranks;

  private final List<Integer> inputSlots = new ArrayList<>();
  private final BitSet dropped = new BitSet();
  private boolean isFinal;
  private long imputedCells;

  /**
   * @param levelsAt by position in the file, as is {@code missing}
   * @param rows the rows of the file, stored or not
   */
  FeatureEncoder(
      Options options,
      List<Column> columns,
      Map<Integer, Levels> levelsAt,
      long[] missing,
      long rows) {
    this.options = options;
    this.columns = columns;
    this.levels = new Levels[columns.size()];
    this.empty = new boolean[columns.size()];
    this.means = new double[columns.size()];
    this.ranks = new int[columns.size()][];
    isFinal = true;
    for (Column column : columns) {
      int position = column.place().position();
      levels[column.slot()] = levelsAt.get(position);
      empty[column.slot()] = missing[position] == rows;
      isFinal &= levels[column.slot()] == null && (column.required() || missing[position] == 0);
    }
  }

  /** Counts categories, takes means and marks the rows to drop. Returns how many rows are kept. */
  int survey(RowStore store, int storedRows) {
    // A required column of numbers has no missing cell left, and nothing to count.
    int[] slots = new int[columns.size()];
    int size = 0;
    for (Column column : columns) {
      if (!column.required() || levels[column.slot()] != null) {
        slots[size++] = column.slot();
      }
    }
    slots = Arrays.copyOf(slots, size);
    long[] counts = new long[columns.size()];
    int number = 0;
    for (Block block : store.seal()) {
      for (int row = 0; row < block.rows && size > 0; row++, number++) {
        if (options.missing != Missing.IMPUTE && isIncomplete(block, row, slots)) {
          dropped.set(number);
        } else {
          tally(block, row, slots, counts);
        }
      }
    }
    int kept = storedRows - dropped.cardinality();
    for (int slot : slots) {
      empty[slot] = counts[slot] == 0;
      imputedCells += empty[slot] ? 0 : kept - counts[slot];
    }
    return kept;
  }

  private boolean isIncomplete(Block block, int row, int[] slots) {
    for (int slot : slots) {
      if (!empty[slot] && Double.isNaN(block.get(row, slot))) {
        return true;
      }
    }
    return false;
  }

  private void tally(Block block, int row, int[] slots, long[] counts) {
    for (int slot : slots) {
      double cell = block.get(row, slot);
      if (Double.isNaN(cell)) {
        continue;
      }
      double count = (double) ++counts[slot];
      Levels texts = levels[slot];
      if (texts != null) {
        texts.get(cell).keptRows++;
      } else {
        // A running mean, divided first, cannot overflow.
        means[slot] += cell / count - means[slot] / count;
      }
    }
  }

  long imputedCells() {
    return imputedCells;
  }

  /** The columns that reach the matrix. */
  List<Encoding.Input> inputs(Report report) {
    List<Encoding.Input> inputs = new ArrayList<>();
    List<String> blank = new ArrayList<>();
    List<String> constant = new ArrayList<>();
    List<String> oneHot = new ArrayList<>();
    for (Column column : columns) {
      int slot = column.slot();
      Levels texts = levels[slot];
      double mean = options.missing == Missing.IMPUTE ? means[slot] : Double.NaN;
      Encoding.Input input =
          texts == null
              ? new Encoding.Input(column.place(), List.of(), mean)
              : categorical(column, texts);
      String name = column.place().name();
      if (empty[slot] || input.features() == 0) {
        (empty[slot] ? blank : constant).add(name);
        continue;
      }
      if (texts != null) {
        oneHot.add(name + " (" + input.categories().size() + " levels)");
      }
      inputs.add(input);
      inputSlots.add(slot);
    }
    report.note("dropped as empty:", blank);
    report.note("dropped as constant text:", constant);
    report.note("one-hot:", oneHot);
    return List.copyOf(inputs);
  }

  private Encoding.Input categorical(Column column, Levels texts) {
    List<Level> kept = texts.kept(Texts::compareCodePoints);
    List<String> categories = new ArrayList<>();
    ranks[column.slot()] = new int[texts.size()];
    int commonest = 0;
    for (Level level : kept) {
      commonest = level.keptRows > kept.get(commonest).keptRows ? categories.size() : commonest;
      ranks[column.slot()][level.code] = categories.size();
      categories.add(level.text);
    }
    double fill = options.missing == Missing.IMPUTE ? commonest : Double.NaN;
    return new Encoding.Input(column.place(), List.copyOf(categories), fill);
  }

  /** The values of the rows that are kept. */
  double[] keptRows(double[] values) {
    if (dropped.isEmpty()) {
      return values;
    }
    double[] kept = new double[values.length - dropped.cardinality()];
    for (int i = 0, row = 0; i < kept.length; i++, row++) {
      row = dropped.nextClearBit(row);
      kept[i] = values[row];
    }
    return kept;
  }

  /** Empties the store block by block, so that the two forms are never both whole in memory. */
  Matrix encode(RowStore store, List<Encoding.Input> inputs) {
    if (isFinal) {
      return store.toMatrix();
    }
    int[] slots = new int[inputs.size()];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = inputSlots.get(i);
    }
    RowEncoder encoder = new RowEncoder(inputs);
    RowStore encoded = new RowStore(options, 0, encoder.features());
    boolean full = !RowStore.prefersSparse(1, encoder.features(), inputs.size());
    double[] fullRow = new double[full ? encoder.features() : 0];
    SparseRows sparseRow = new SparseRows();
    double[] cells = new double[slots.length];
    Deque<Block> blocks = store.seal();
    int number = 0;
    for (Block block; (block = blocks.poll()) != null; number += block.rows) {
      for (int row = 0; row < block.rows; row++) {
        if (dropped.get(number + row)) {
          continue;
        }
        gather(block, row, slots, cells);
        if (full) {
          encoder.encode(cells, 0, fullRow);
          encoded.add(fullRow, 0);
        } else {
          sparseRow.clear();
          encoder.encode(cells, 0, sparseRow);
          sparseRow.endRow();
          encoded.add(sparseRow);
        }
      }
      encoded.reuse(block);
    }
    return encoded.toMatrix();
  }

  /** Takes the cells of the inputs, with each category as its index in the sorted list. */
  private void gather(Block block, int row, int[] slots, double[] cells) {
    for (int i = 0; i < slots.length; i++) {
      double cell = block.get(row, slots[i]);
      boolean isCode = levels[slots[i]] != null && !Double.isNaN(cell);
      cells[i] = isCode ? ranks[slots[i]][(int) cell] : cell;
    }
  }
}
