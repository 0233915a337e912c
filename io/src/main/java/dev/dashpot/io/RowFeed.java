package dev.dashpot.io;

import java.io.IOException;

/** Rows to predict, one at a time, already in the model's columns. */
abstract class RowFeed {
  /** Takes the rows of a batch. */
  interface Sink {
    /** The buffer to which the next row's cells are added. */
    SparseRows cells();

    /** Ends a row. Its label is NaN if it has none. */
    void endRow(boolean complete, double label, double offset);
  }

  /** The next row to deliver, among those of the chunk that was last parsed. */
  int row;

  private final TextInput input;
  private final Chunker chunker;
  private final Chunk chunk = new Chunk();
  private long line;

  RowFeed(TextInput input, Chunker chunker) {
    this.input = input;
    this.chunker = chunker;
    this.line = input.firstLine();
  }

  /** Adds the next row, or returns false at the end. */
  abstract boolean next(Sink sink) throws IOException;

  /** Such as "LIBSVM". */
  abstract String form();

  /** What there is to say of the rows so far. */
  abstract Report report();

  /** Parses a chunk in place of the last one, and returns its number of lines. */
  abstract int parse(Chunk chunk, long firstLine) throws LineError, DataException;

  abstract int parsedRows();

  /** Whether every row of the source has been passed. */
  final boolean isFinished() {
    return row == parsedRows() && chunker.isFinished();
  }

  /** Parses on until {@link #row} is a row, or returns false at the end. */
  final boolean fill() throws IOException {
    while (row == parsedRows() && !chunker.isFinished()) {
      try {
        row = 0;
        chunker.next(chunk);
        line += parse(chunk, line);
      } catch (LineError e) {
        throw e.in(input.name(), line);
      }
      input.reportProgress();
    }
    return !isFinished();
  }
}
