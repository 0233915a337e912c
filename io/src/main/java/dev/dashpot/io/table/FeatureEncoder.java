package dev.dashpot.io.table;

import dev.dashpot.io.DataException;
import dev.dashpot.io.Missing;
import dev.dashpot.io.cells.Notation;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.rows.Block;
import dev.dashpot.io.rows.Encoding;
import dev.dashpot.io.rows.RowEncoder;
import dev.dashpot.io.rows.RowStore;
import dev.dashpot.io.rows.SparseRows;
import dev.dashpot.matrix.Matrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns stored rows of numbers, codes and NaN into the final matrix: one-hot, filled in, and
 * without empty columns. Rows of plain numbers are already final, and are not touched.
 */
final class FeatureEncoder {
  /** A column of the file, and what the kept rows hold in it. */
  private static final class Feature {
    final Column column;
    final int slot;

    /** Null for a column of numbers. */
    final @Nullable Levels categories;

    final @Nullable Notation notation;

    /** If the cells are codes: the number, or the level's index, that each stands for. */
    final double @Nullable [] decoded;

    boolean empty;
    long count;
    double mean;

    Feature(Column column, @Nullable Levels texts) {
      this.column = column;
      slot = column.slot();
      notation = texts == null ? column.notation() : texts.notation;
      categories = notation == null ? texts : null;
      decoded =
          texts == null
              ? null
              : notation == null ? new double[texts.size()] : texts.valuesIn(notation);
    }

    double decode(double cell) {
      return decoded == null || Double.isNaN(cell) ? cell : decoded[(int) cell];
    }

    void tally(double cell) {
      if (Double.isNaN(cell)) {
        return;
      }
      count++;
      if (categories != null) {
        categories.get(cell).keptRows++;
      } else {
        // A running mean, divided first, cannot overflow.
        mean += decode(cell) / count - mean / count;
      }
    }
  }

  private final Outline outline;
  private final Options options;
  private final Roles roles;
  private final Gathered gathered;
  private final List<Feature> features = new ArrayList<>();

  /** Those that reach the matrix. */
  private final List<Feature> chosen = new ArrayList<>();

  private final BitSet dropped = new BitSet();
  private boolean isFinal = true;
  private int kept;

  FeatureEncoder(Outline outline, Options options, Roles roles, Gathered gathered) {
    this.outline = outline;
    this.options = options;
    this.roles = roles;
    this.gathered = gathered;
    for (Column column : roles.features) {
      int position = column.place().position();
      Feature feature = new Feature(column, gathered.levels.get(position));
      feature.empty = gathered.missing[position] == gathered.rows;
      isFinal &= feature.decoded == null && (column.required() || gathered.missing[position] == 0);
      features.add(feature);
    }
  }

  /** Counts categories, takes means and marks the rows to drop. Returns how many rows are kept. */
  int survey() {
    // A required column of numbers has no missing cell left, and nothing to count.
    List<Feature> open = new ArrayList<>();
    for (Feature feature : features) {
      if (!feature.column.required() || feature.categories != null) {
        open.add(feature);
      }
    }
    Feature[] surveyed = open.toArray(new Feature[0]);
    int number = 0;
    for (Block block : gathered.store.seal()) {
      for (int row = 0; row < block.rows && surveyed.length > 0; row++, number++) {
        if (!options.fillsMissing() && isIncomplete(block, row, surveyed)) {
          dropped.set(number);
          continue;
        }
        for (Feature feature : surveyed) {
          feature.tally(block.get(row, feature.slot));
        }
      }
    }
    kept = gathered.labels.size() - dropped.cardinality();
    for (Feature feature : features) {
      feature.count = feature.column.required() ? kept : feature.count;
      feature.empty = feature.count == 0;
    }
    return kept;
  }

  private static boolean isIncomplete(Block block, int row, Feature[] surveyed) {
    for (Feature feature : surveyed) {
      if (!feature.empty && Double.isNaN(block.get(row, feature.slot))) {
        return true;
      }
    }
    return false;
  }

  /** The columns that reach the matrix. */
  List<Encoding.Input> inputs() throws DataException {
    refuseIdleBaselines();
    List<Encoding.Input> inputs = new ArrayList<>();
    List<String> blank = new ArrayList<>();
    List<String> constant = new ArrayList<>();
    long filled = 0;
    for (Feature feature : features) {
      Encoding.Input input = feature.empty ? null : input(feature);
      if (input == null
          || (input instanceof Encoding.Categories text && text.levels().size() < 2)) {
        (input == null ? blank : constant).add(feature.column.place().name());
      } else {
        filled += kept - feature.count;
        inputs.add(input);
        chosen.add(feature);
      }
    }
    if (inputs.isEmpty()) {
      throw outline
          .form()
          .error("there are no features: every column but the label is empty or constant");
    }
    Report report = outline.report();
    if (filled > 0) {
      report.note(
          (options.missing == Missing.LEVEL ? "marked " : "imputed ")
              + Texts.count(filled, "missing cell"));
    }
    report.note("dropped as empty:", blank);
    report.note(
        options.minCount > 1
            ? "dropped as one level, or only rare ones:"
            : "dropped as constant text:",
        constant);
    noteCodings(inputs, report);
    return List.copyOf(inputs);
  }

  private Encoding.Input input(Feature feature) throws DataException {
    if (feature.categories != null) {
      return new CategoryCoder(outline, options, roles)
          .code(feature.categories, kept - feature.count, Objects.requireNonNull(feature.decoded));
    }
    return new Encoding.Quantity(
        feature.column.place(),
        feature.notation,
        options.fillsMissing() ? feature.mean : Double.NaN,
        options.missing == Missing.LEVEL && feature.count < kept);
  }

  private void refuseIdleBaselines() throws DataException {
    for (int position : roles.baselines.keySet()) {
      Column column = roles.columns.get(position);
      if (column.slot() < 0
          || !roles.isFeature(column)
          || features.get(column.slot()).categories == null) {
        throw new DataException(
            outline.form().at(column.place())
                + "--baseline is for a feature of categories, and this is none. Numbers need --categorical");
      }
    }
  }

  private static void noteCodings(List<Encoding.Input> inputs, Report report) {
    List<String> converted = new ArrayList<>();
    List<String> oneHot = new ArrayList<>();
    for (Encoding.Input input : inputs) {
      String name = input.place().name();
      if (input instanceof Encoding.Categories text) {
        String pooled = text.pooled().isEmpty() ? "" : ", " + text.pooled().size() + " pooled";
        oneHot.add(name + " (" + text.levels().size() + " levels" + pooled + ")");
      } else if (input instanceof Encoding.Quantity number && number.notation() != null) {
        converted.add(name + " (" + number.notation().describe() + ")");
      }
    }
    report.note("as numbers:", converted);
    report.note("one-hot:", oneHot);
  }

  /** The values of the rows that are kept. */
  double[] keptRows(double[] values) {
    if (dropped.isEmpty()) {
      return values;
    }
    double[] rest = new double[kept];
    for (int i = 0, row = 0; i < kept; i++, row++) {
      row = dropped.nextClearBit(row);
      rest[i] = values[row];
    }
    return rest;
  }

  /** Empties the store block by block, so that the two forms are never both whole in memory. */
  Matrix encode(List<Encoding.Input> inputs) {
    if (isFinal) {
      return gathered.store.toMatrix();
    }
    Feature[] sources = chosen.toArray(new Feature[0]);
    RowEncoder encoder = new RowEncoder(inputs);
    RowStore encoded = new RowStore(options, 0, encoder.features());
    boolean full = !RowStore.prefersSparse(1, encoder.features(), inputs.size());
    double[] fullRow = new double[full ? encoder.features() : 0];
    SparseRows sparseRow = new SparseRows();
    double[] cells = new double[sources.length];
    Deque<Block> blocks = gathered.store.seal();
    int number = 0;
    for (Block block; (block = blocks.poll()) != null; number += block.rows) {
      for (int row = 0; row < block.rows; row++) {
        if (dropped.get(number + row)) {
          continue;
        }
        gather(block, row, sources, cells);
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

  private static void gather(Block block, int row, Feature[] sources, double[] cells) {
    for (int i = 0; i < sources.length; i++) {
      cells[i] = sources[i].decode(block.get(row, sources[i].slot));
    }
  }
}
