package dev.dashpot.io.delimited;

import dev.dashpot.io.common.LineError;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.sniff.Layout;
import dev.dashpot.io.table.Column;
import dev.dashpot.io.table.ParsedRows;
import dev.dashpot.io.text.Bytes;
import dev.dashpot.io.text.CellScanner;
import dev.dashpot.io.text.Chunk;
import dev.dashpot.io.text.ChunkParser;
import dev.dashpot.io.text.NumberScanner;
import java.nio.ByteBuffer;

/** Parses chunks of delimited text. */
final class DelimitedParser implements ChunkParser {
  private final ParsedRows rows;
  private final Column[] columns;

  /** The slot of each column whose numbers need no further check, or -1. */
  private final int[] numberSlots;

  private final Layout layout;
  private final CellScanner scanner;
  private final NumberScanner numbers = new NumberScanner();
  private final double largest;
  private byte[] bytes = new byte[0];

  /** A view of the bytes, by which a word is looked up without being decoded. */
  private ByteBuffer spelling = ByteBuffer.wrap(bytes);

  private int position;
  private int row;
  private int recordLine;
  private int lastRowStart;
  private int lastRowLine;

  DelimitedParser(Layout layout, ParsedRows rows) {
    this.layout = layout;
    this.rows = rows;
    this.columns = rows.plan.columns().toArray(new Column[0]);
    this.scanner = new CellScanner(layout.delimiter());
    this.largest = rows.largest();
    this.numberSlots = new int[columns.length];
    for (int i = 0; i < numberSlots.length; i++) {
      numberSlots[i] = rows.takesAnyNumber(columns[i]) ? columns[i].slot() : -1;
    }
  }

  @Override
  public int parse(Chunk chunk) throws LineError {
    bytes = chunk.bytes;
    spelling = ByteBuffer.wrap(bytes);
    scanner.reset(chunk);
    lastRowStart = -1;
    numbers.mark = NumberScanner.NO_MARK;
    for (int at = 0; at < chunk.length; ) {
      at = parseRecord(at);
    }
    int lines = scanner.lines;
    if (lastRowStart >= 0 && columns[0].kind() == Column.Kind.IGNORED) {
      scanner.next(lastRowStart);
      rows.totalsLine = Texts.namesTotals(scanner.text()) ? lastRowLine : -1;
    }
    return lines;
  }

  private int parseRecord(int start) throws LineError {
    recordLine = scanner.lines;
    if (bytes[start] < '-' || bytes[start] == layout.delimiter()) {
      int next = passNonRow(start);
      if (next >= 0) {
        return next;
      }
    }
    row = rows.addRow();
    int next = parseCells(start, row * rows.stride);
    rows.multilineRows += scanner.lines > recordLine + 1 ? 1 : 0;
    if (rows.isComplete(row)) {
      lastRowStart = start;
      lastRowLine = recordLine;
    }
    if (!rows.plan.kept().isEmpty()) {
      keepCells(start);
    }
    return next;
  }

  /** Scans the record again, so that the usual scan has nothing to ask of each cell. */
  private void keepCells(int start) throws LineError {
    int lines = scanner.lines;
    for (int kept : rows.plan.kept()) {
      for (int column = 0, at = start; column <= kept; column++) {
        at = scanner.next(at);
      }
      rows.kept.add(scanner.text());
    }
    scanner.lines = lines;
  }

  private int parseCells(int start, int base) throws LineError {
    position = start;
    for (int column = takeNumbers(0, base); column < columns.length; ) {
      position = scanner.next(position);
      if (scanner.endsRecord != (column == columns.length - 1)) {
        position = checkLength(column, position);
      } else {
        store(columns[column]);
      }
      column = takeNumbers(column + 1, base);
    }
    return position;
  }

  /**
   * Stores plain numbers for as long as they come, and returns the next column. This is the hot
   * loop. With no rare case in it, it is compiled early and never has to be compiled again.
   */
  private int takeNumbers(int first, int base) {
    byte[] text = bytes;
    double[] cells = rows.cells;
    int delimiter = layout.delimiter();
    int last = numberSlots.length - 1;
    int at = position;
    int column = first;
    for (; column <= last && numberSlots[column] >= 0; column++) {
      int end = numbers.scan(text, at);
      if (end < 0 || Math.abs(numbers.value) > largest) {
        break;
      }
      if (column < last && text[end] == delimiter && text[end + 1] > ' ') {
        at = end + 1;
      } else if (column == last && Bytes.isLineEnd(text[end])) {
        at = Bytes.nextLine(text, end);
        scanner.lines++;
      } else {
        break;
      }
      cells[base + numberSlots[column]] = numbers.value;
    }
    position = at;
    return column;
  }

  /** A row may go on past the last column, with empty cells only. */
  private int checkLength(int column, int from) throws LineError {
    int count = column + 1;
    int at = from;
    if (!scanner.endsRecord) {
      int start = scanner.start;
      int end = scanner.end;
      boolean quoted = scanner.quoted;
      for (int passed = count + 1; !scanner.endsRecord; passed++) {
        at = scanner.next(at);
        count = scanner.start < scanner.end ? passed : count;
      }
      scanner.start = start;
      scanner.end = end;
      scanner.quoted = quoted;
    }
    if (count != columns.length) {
      throw new LineError(
          recordLine,
          "",
          "the row has "
              + Texts.count(count, "cell")
              + ", but the table has "
              + Texts.count(columns.length, "column")
              + (count > columns.length ? ". A cell that holds the delimiter needs quotes" : ""));
    }
    store(columns[column]);
    return at;
  }

  /** Passes a blank line, an empty row or a comment. Returns -1 for a row with data. */
  private int passNonRow(int start) throws LineError {
    if (Bytes.isLineEnd(bytes[start]) && columns.length > 1) {
      scanner.lines++;
      return Bytes.nextLine(bytes, start);
    }
    int at = scanner.next(start);
    boolean hash =
        !scanner.quoted && bytes[scanner.start] == '#' && Texts.opensComment(scanner.text());
    boolean comment = hash && (layout.hashAlwaysComments() || bytes[scanner.start + 1] == ' ');
    int length = scanner.start < scanner.end ? 1 : 0;
    int count = 1;
    for (; !scanner.endsRecord && (hash || length == 0); count++) {
      at = scanner.next(at);
      length = scanner.start < scanner.end ? count + 1 : length;
    }
    if (length == 0) {
      if (count > 1 || scanner.quoted || columns.length == 1) {
        rows.addEmptyRow();
      }
      return at;
    }
    if (comment || (hash && (count < columns.length || length > columns.length))) {
      rows.comments++;
      return at;
    }
    scanner.lines = recordLine;
    return -1;
  }

  private void store(Column column) throws LineError {
    if (column.kind() == Column.Kind.IGNORED) {
      return;
    }
    if (scanner.start == scanner.end) {
      rows.storeMissing(column, row, recordLine);
    } else if (column.kind() == Column.Kind.TEXT) {
      storeWord(column);
    } else if (numbers.scan(bytes, scanner.start) != scanner.end
        || !rows.storeNumber(column, row, numbers.value)) {
      rows.storeText(column, row, text(), recordLine);
      // The fast scan takes a mark only once a cell of this chunk has shown it beyond doubt.
      if (rows.certainMark != 0 && rows.certainMark != layout.delimiter()) {
        numbers.mark = rows.certainMark;
      }
    }
  }

  private void storeWord(Column column) throws LineError {
    // With its quotes, since a doubled quote inside them is another text than outside.
    int margin = scanner.quoted ? 1 : 0;
    spelling.limit(scanner.end + margin).position(scanner.start - margin);
    if (!rows.storeKnownWord(column, row, spelling, recordLine)) {
      rows.storeNewWord(column, row, spelling.duplicate(), text(), recordLine);
    }
  }

  private String text() {
    rows.hadForeignBytes |= !scanner.isUtf8();
    return scanner.text();
  }
}
