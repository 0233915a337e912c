package dev.dashpot.io.sniff;

import dev.dashpot.io.DataException;
import dev.dashpot.io.cells.Cell;
import dev.dashpot.io.cells.Cell.Content;
import dev.dashpot.io.common.Limits;
import dev.dashpot.io.common.LineError;
import dev.dashpot.io.common.MissingWords;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.table.FirstCells;
import dev.dashpot.io.table.Outline;
import dev.dashpot.io.text.CellScanner;
import dev.dashpot.io.text.Chunk;
import dev.dashpot.io.text.NumberScanner;
import dev.dashpot.io.text.TextInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The first rows of a file as one delimiter cuts them, and the width of the table among them. */
final class Sample {

  /** So many comments do not count towards the sample's size. */
  private static final int MOST_COMMENTS = 2_000;

  /**
   * A record that is not empty.
   *
   * @param start its first byte in the head
   * @param end the first byte after it
   * @param length its cells up to the last one that is not empty
   */
  record Row(long line, int start, int end, boolean followsGap, List<Cell> cells, int length) {
    int count(Content content) {
      int count = 0;
      for (Cell cell : cells) {
        count += cell.content() == content ? 1 : 0;
      }
      return count;
    }

    int filled() {
      return cells.size() - count(Content.MISSING);
    }

    Cell cell(int column) {
      return cells.get(column);
    }

    boolean opensWithHash() {
      Cell first = cell(0);
      return !first.quoted() && Texts.opensComment(first.text());
    }
  }

  final char delimiter;
  final MissingWords missingWords;
  final List<Row> rows = new ArrayList<>();

  /** Why the sample ends early, if it does. */
  @Nullable LineError fault;

  /** The table's columns, without empty ones at the end. */
  int width;

  /** The cells of most rows, with the empty ones at the end. */
  int paddedWidth = 1;

  private boolean firstColumnIsNumeric;

  /** Takes rows until it has about this many cells. */
  Sample(TextInput input, char delimiter, MissingWords missingWords, int cells)
      throws DataException {
    this.missingWords = missingWords;
    this.delimiter = delimiter;
    try {
      scan(input, cells);
    } catch (LineError e) {
      fault = e;
    }
    measure();
  }

  /** One column of some rows. */
  static FirstCells column(List<Row> rows, int column) {
    List<Cell> cells = new ArrayList<>(rows.size());
    for (Row row : rows) {
      cells.add(row.cell(column));
    }
    return new FirstCells(cells);
  }

  boolean fits(Row row) {
    return row.cells().size() >= width && row.length() <= width;
  }

  /** Whether every line that opens with '#' is a comment, since no cell there could. */
  boolean hashAlwaysComments() {
    return firstColumnIsNumeric;
  }

  boolean isComment(Row row) {
    return row.opensWithHash() && (firstColumnIsNumeric || !fits(row) || hasLoneHash(row));
  }

  boolean isTableRow(Row row) {
    return fits(row) && !isComment(row);
  }

  private boolean hasLoneHash(Row row) {
    String first = row.cell(0).text();
    return first.startsWith("# ") || (first.equals("#") && delimiter == ' ');
  }

  private void scan(TextInput input, int wantedCells) throws LineError, DataException {
    Chunk head = input.head();
    CellScanner scanner = new CellScanner(delimiter);
    NumberScanner numbers = new NumberScanner();
    scanner.reset(head);
    boolean gap = false;
    int taken = 0;
    int counted = 0;
    for (int at = 0; at < head.length && (taken < wantedCells || counted < Outline.FEWEST_ROWS); ) {
      int start = at;
      long line = input.firstLine() + scanner.lines;
      List<Cell> cells = new ArrayList<>();
      int length = 0;
      do {
        at = scanner.next(at);
        String text = scanner.text();
        // The quick test first: the general one is slow in a cold JVM.
        boolean plain = numbers.scan(head.bytes, scanner.start) == scanner.end;
        cells.add(
            plain
                ? new Cell(text, scanner.quoted, Content.NUMBER)
                : Cell.of(text, scanner.quoted, missingWords));
        length = text.isEmpty() ? length : cells.size();
        if (cells.size() > Limits.COLUMNS) {
          throw input.error(
              line,
              "there are more columns than the limit of "
                  + Limits.COLUMNS
                  + ". Save data this wide as LIBSVM");
        }
      } while (!scanner.endsRecord);
      if (length > 0) {
        Row row = new Row(line, start, at, gap, cells, length);
        rows.add(row);
        if (!row.opensWithHash() || rows.size() > MOST_COMMENTS) {
          taken += Math.max(cells.size(), 8);
          counted++;
        }
      }
      gap = length == 0;
    }
  }

  /** Rows vote for their number of cells. Titles and comments tend to have no numbers. */
  private void measure() {
    int plain = 0;
    for (Row row : rows) {
      plain += row.opensWithHash() ? 0 : 1;
    }
    List<Row> voters = new ArrayList<>();
    Map<Integer, Integer> votes = new TreeMap<>();
    int most = 0;
    for (Row row : rows) {
      if (!row.opensWithHash() || (plain < 2 && !hasLoneHash(row))) {
        voters.add(row);
        int size = row.cells().size();
        int sum = votes.getOrDefault(size, 0) + (row.count(Content.NUMBER) > 0 ? 2 : 1);
        votes.put(size, sum);
        if (size > 1 && sum > most) {
          most = sum;
          paddedWidth = size;
        }
      }
    }
    int balance = 0;
    for (Row row : voters) {
      if (row.cells().size() == paddedWidth) {
        width = Math.max(width, row.length());
        balance += row.cell(0).isNumber() ? 2 : row.cell(0).isWord() ? -1 : 0;
      }
    }
    firstColumnIsNumeric = balance > 0;
  }
}
