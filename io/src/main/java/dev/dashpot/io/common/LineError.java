package dev.dashpot.io.common;

import dev.dashpot.io.DataException;

/** A fault inside a chunk, whose place in the file is known once the earlier chunks are counted. */
public final class LineError extends Exception {
  private static final long serialVersionUID = 1L;

  private final int line;

  /**
   * @param line lines before the faulty one in its chunk
   * @param column such as "column 3 (age)", or empty
   */
  public LineError(int line, String column, String problem) {
    super((column.isEmpty() ? "" : ", " + column) + ": " + problem, null, false, false);
    this.line = line;
  }

  public DataException in(String file, long firstLine) {
    return in(file, "line", firstLine);
  }

  /** For a file that has no lines, but steps such as "row". */
  public DataException in(String file, String step, long first) {
    return new DataException(file + ", " + step + " " + (first + line) + getMessage());
  }
}
