package dev.dashpot.io;

import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.rows.RowFeed;
import dev.dashpot.io.rows.SparseRows;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * The rows of a source in batches of at most 4,096, and fewer if rows are wide. For one thread. See
 * {@link DataReader#stream}.
 */
public final class Batches implements Closeable {
  private static final int MOST_ROWS = 4096;
  private static final int MOST_CELLS = 1 << 17;

  private final RowFeed feed;
  private final Schema schema;
  private final double[] classes;
  private final int batchRows;
  private long rows;
  private long incompleteRows;
  private long strangeLabels;
  private boolean failed;

  Batches(RowFeed feed, SavedModel model) {

    this.feed = feed;
    this.schema = model.schema();
    this.classes = model.model().classes();
    int cellsInRow = Math.max(schema.isSparse() ? 1 : schema.features(), model.model().outputs());
    this.batchRows = Math.max(1, Math.min(MOST_ROWS, MOST_CELLS / cellsInRow));
  }

  /**
   * The next rows, or nothing at the end.
   *
   * @throws DataException if a line is malformed; no further batch can be read then
   */
  public Optional<Batch> next() throws IOException {
    if (failed) {
      throw new DataException(feed.name() + ": reading has already failed");
    }
    failed = true;
    Builder builder = new Builder();
    boolean more = true;
    while (more && builder.cells.rows < batchRows && builder.cells.size < MOST_CELLS) {
      more = feed.next(builder);
    }
    failed = false;
    return builder.cells.rows == 0
        ? Optional.empty()
        : Optional.of(
            new Batch(
                schema,
                builder.cells,
                builder.labels,
                builder.offsets,
                builder.incomplete,
                builder.kept));
  }

  /** The names of the columns that {@link DataReader#withKept} named, as the source has them. */
  public List<String> keptNames() {
    return feed.keptNames();
  }

  /** One line that says what has been read so far. Its wording is not fixed. */
  public String summary() {
    Report report = feed.report();
    if (incompleteRows > 0) {
      report.note(Texts.count(incompleteRows, "row") + " with a missing cell");
    }
    return report.summary(feed.name() + " (" + feed.form() + "): " + Texts.count(rows, "row"));
  }

  /** New categories, unseen indices and the like, among the rows so far. */
  public List<String> warnings() {
    Report report = feed.report();
    if (rows == 0 && feed.isFinished()) {
      report.warn("there are no rows to predict");
    }
    if (strangeLabels > 0) {
      report.warn(Texts.count(strangeLabels, "label") + " outside the model's classes, not scored");
    }
    return report.warnings();
  }

  @Override
  public void close() throws IOException {
    feed.close();
  }

  private final class Builder implements RowFeed.Sink {
    final SparseRows cells = new SparseRows();
    final double[] labels = new double[batchRows];
    final double[] offsets = new double[batchRows];
    final BitSet incomplete = new BitSet();
    final List<List<String>> kept = new ArrayList<>();

    @Override
    public void keep(List<String> texts) {
      kept.add(List.copyOf(texts));
    }

    @Override
    public SparseRows cells() {
      return cells;
    }

    @Override
    public void endRow(boolean complete, double label, double offset) {
      boolean strange = !Double.isNaN(label) && classes.length > 0 && !isClass(label);
      labels[cells.rows] = strange ? Double.NaN : label;
      offsets[cells.rows] = offset;
      incomplete.set(cells.rows, !complete);
      cells.endRow();
      rows++;
      incompleteRows += complete ? 0 : 1;
      strangeLabels += strange ? 1 : 0;
    }

    private boolean isClass(double label) {
      // The search tells 0 from -0.
      return Arrays.binarySearch(classes, label) >= 0
          || (label == 0 && Arrays.binarySearch(classes, -label) >= 0);
    }
  }
}
