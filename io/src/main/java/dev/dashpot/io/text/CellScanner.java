package dev.dashpot.io.text;

import dev.dashpot.io.common.LineError;
import dev.dashpot.io.common.Texts;

/**
 * Finds the cells of delimited text in place. It is our own for speed: FastCSV decodes every byte
 * to a character and cannot say where a chunk may be cut for the next thread. results/reading.md
 * times both. The tests read back what FastCSV writes.
 *
 * <p>A quote counts only at the start of a cell, and is doubled inside. Blanks around a cell are
 * not part of it. A space as the delimiter stands for any run of spaces and tabs.
 */
public final class CellScanner {
  /** The delimiter of a table that has one column. */
  public static final char NONE = '\037';

  private final char delimiter;
  private byte[] bytes = new byte[0];
  private int limit;

  /** Line ends passed since the start of the chunk. */
  public int lines;

  /** The last cell's bytes, without its quotes. */
  public int start;

  public int end;
  public boolean quoted;
  public boolean endsRecord;

  public CellScanner(char delimiter) {
    this.delimiter = delimiter;
  }

  public static boolean canDelimit(char c) {
    return c > 0 && c < 127 && !Character.isLetterOrDigit(c) && "\"\r\n.+-".indexOf(c) < 0;
  }

  public void reset(Chunk chunk) {
    bytes = chunk.bytes;
    limit = chunk.length;
    lines = 0;
  }

  /** Scans the cell that begins at {@code from}, and returns where the next cell or record does. */
  public int next(int from) throws LineError {
    int at = skipPadding(from);
    start = at;
    quoted = false;
    if (bytes[at] == '"') {
      int closing = closingQuote(bytes, at, limit);
      int inner = closing < limit ? Bytes.countLines(bytes, at, closing) : 0;
      int after = closing < limit ? skipPadding(closing + 1) : limit;
      quoted = after < limit && (endsCell(bytes[after]) || endsCell(bytes[closing + 1]));
      if (quoted) {
        lines += inner;
        start = at + 1;
        end = closing;
        return passDelimiter(delimiter == ' ' ? closing + 1 : after);
      }
      if (closing == limit || inner > 0) {
        throw new LineError(lines, "", "a quote opens here and is not closed at the end of a cell");
      }
      at = closing;
    }
    while (!endsCell(bytes[at])) {
      at++;
    }
    end = at;
    while (end > start && Bytes.isBlank(bytes[end - 1])) {
      end--;
    }
    return passDelimiter(at);
  }

  /** The last cell as clean text. */
  public String text() {
    String text = Texts.decode(bytes, start, end);
    return Texts.clean(quoted ? text.replace("\"\"", "\"") : text);
  }

  public boolean isUtf8() {
    return Texts.isUtf8(bytes, start, end);
  }

  /** The position after the last whole record in the bytes, or -1. It agrees with {@link #next}. */
  int afterLastRecord(byte[] text, int length) {
    int cut = -1;
    int outside = 0;
    for (int at = 0; (at = Bytes.indexOf(text, '"', at, length)) < length; at++) {
      int before = at - 1;
      while (before >= 0 && delimiter != ' ' && isPadding(text[before])) {
        before--;
      }
      if (before < 0 || endsCell(text[before])) {
        cut = Math.max(cut, Bytes.afterLastLineEnd(text, outside, at));
        at = closingQuote(text, at, length);
        outside = at;
      }
    }
    return Math.max(cut, Bytes.afterLastLineEnd(text, outside, length));
  }

  private static int closingQuote(byte[] text, int opening, int length) {
    int at = Bytes.indexOf(text, '"', opening + 1, length);
    while (at + 1 < length && text[at + 1] == '"') {
      at = Bytes.indexOf(text, '"', at + 2, length);
    }
    return at;
  }

  private int passDelimiter(int cellEnd) {
    int at = delimiter == ' ' ? skipPadding(cellEnd) : cellEnd;
    endsRecord = Bytes.isLineEnd(bytes[at]);
    if (endsRecord) {
      lines++;
      return Bytes.nextLine(bytes, at);
    }
    return delimiter == ' ' ? at : at + 1;
  }

  int skipPadding(int from) {
    int at = from;
    while (isPadding(bytes[at])) {
      at++;
    }
    return at;
  }

  private boolean isPadding(int b) {
    return b == ' ' || (b == '\t' && delimiter != '\t');
  }

  private boolean endsCell(int b) {
    return b == delimiter || Bytes.isLineEnd(b) || (b == '\t' && delimiter == ' ');
  }
}
