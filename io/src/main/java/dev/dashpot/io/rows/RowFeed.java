package dev.dashpot.io.rows;

import dev.dashpot.io.common.Report;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** Rows to predict, one at a time, already in the model's columns. */
public interface RowFeed extends Closeable {
  /** Takes the rows of a batch. */
  interface Sink {
    /** The buffer to which the next row's cells are added. */
    SparseRows cells();

    /** Takes the texts that the next row carries along. */
    void keep(List<String> texts);

    /** Ends a row. Its label is NaN if it has none. */
    void endRow(boolean complete, double label, double offset);
  }

  /** Adds the next row, or returns false at the end. */
  boolean next(Sink sink) throws IOException;

  /** The columns whose texts are carried along. */
  default List<String> keptNames() {
    return List.of();
  }

  /** What messages call the source. */
  String name();

  /** Such as "LIBSVM". */
  String form();

  /** What there is to say of the rows so far. */
  Report report();

  /** Whether every row of the source has been passed. */
  boolean isFinished();
}
