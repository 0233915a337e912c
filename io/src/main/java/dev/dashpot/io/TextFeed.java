package dev.dashpot.io;

import java.io.IOException;

/** Rows to predict that are parsed from text, chunk by chunk. */
abstract class TextFeed implements RowFeed {
  /** The next row to deliver, among those of the chunk that was last parsed. */
  int row;

  private final TextInput input;
  private final Chunker chunker;
  private final Chunk chunk = new Chunk();
  private long line;

  TextFeed(TextInput input, Chunker chunker) {
    this.input = input;
    this.chunker = chunker;
    this.line = input.firstLine();
  }

  @Override
  public final String name() {
    return input.name();
  }

  @Override
  public final void close() throws IOException {
    input.close();
  }

  /** Parses a chunk in place of the last one, and returns its number of lines. */
  abstract int parse(Chunk chunk, long firstLine) throws LineError, DataException;

  abstract int parsedRows();

  @Override
  public final boolean isFinished() {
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
