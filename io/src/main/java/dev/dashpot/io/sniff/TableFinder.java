package dev.dashpot.io.sniff;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dashpot.io.DataException;
import dev.dashpot.io.cells.Cell;
import dev.dashpot.io.cells.Cell.Content;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.sniff.Sample.Row;
import dev.dashpot.io.table.Column;
import dev.dashpot.io.table.Outline;
import dev.dashpot.io.text.Bytes;
import dev.dashpot.io.text.CellScanner;
import dev.dashpot.io.text.Chunk;
import dev.dashpot.io.text.TextInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a table under titles and comments, and leaves the input at its first row of data. */
public final class TableFinder {

  private static final int LONGEST_TITLE = 50;

  private final TextInput input;
  private final Options options;
  private final HeaderGuess headers;
  private final Sample sample;
  private final List<Row> rows;

  private TableFinder(TextInput input, Options options, HeaderGuess headers, Sample sample) {
    this.input = input;
    this.options = options;
    this.headers = headers;
    this.sample = sample;
    this.rows = sample.rows;
  }

  public static Layout find(TextInput input, Options options, HeaderGuess headers)
      throws IOException {
    char declared = takeSepLine(input);
    char delimiter = options.delimiter != 0 ? options.delimiter : declared;
    if (delimiter == 0) {
      delimiter =
          headers.namesLoneColumn()
              ? CellScanner.NONE
              : DelimiterGuess.of(input, options.missingWords());
    }
    Sample sample = new Sample(input, delimiter, options.missingWords(), Outline.BODY_CELLS);
    if (sample.fault != null && sample.rows.size() < 2) {
      throw sample.fault.in(input.name(), input.firstLine());
    }
    if (sample.width == 0) {
      throw input.error(input.firstLine() > 1 ? "there are no rows" : "the file is empty");
    }
    return new TableFinder(input, options, headers, sample).find(new Report());
  }

  /** Excel's first line "sep=;", which it also saves in quotes or with empty cells after it. */
  private static char takeSepLine(TextInput input) throws IOException {
    Chunk head = input.head();
    int end = head.length == 0 ? 0 : Bytes.lineEnd(head.bytes, 0);
    String line = new String(head.bytes, 0, Math.min(end, 8), ISO_8859_1);
    line = line.startsWith("\"") ? line.substring(1) : line;
    if (line.length() < 5 || !line.regionMatches(true, 0, "sep=", 0, 4)) {
      return 0;
    }
    char delimiter = line.startsWith("\\t", 4) ? '\t' : line.charAt(4);
    if (!CellScanner.canDelimit(delimiter)) {
      return 0;
    }
    input.skip(Bytes.nextLine(head.bytes, end));
    return delimiter;
  }

  private Layout find(Report report) throws IOException {
    int first = firstRow();
    Row top = rows.get(first);
    List<Row> below = tableRows(first + 1);
    Row header = null;
    if (options.header != null || sample.fits(top)) {
      header = headers.isHeader(top, below, sample) ? top : null;
    }
    while (header == null && first > 0 && continuesUpwards(first)) {
      top = rows.get(--first);
    }
    if (header == null && first > 0 && !Boolean.FALSE.equals(options.header)) {
      header = unusualHeader(rows.get(first - 1), top);
    }
    List<Row> body = header != null && header.start() == top.start() ? below : tableRows(first);
    List<String> names = header == null ? List.of() : names(header);
    if (header != null && !Texts.isUtf8(input.head().bytes, header.start(), header.end())) {
      report.warnOfEncoding();
    }
    refuseSecondHeader(body);
    Row opening = header != null ? header : top;
    if (opening.start() > rows.get(0).start()) {
      report.note("skipped " + Texts.count(opening.line() - 1, "line") + " above the table");
    }
    // Each row to predict has its place in the output, even an empty one at the top.
    input.skip(header != null ? header.end() : first == 0 && headers.predicting ? 0 : top.start());
    return Layout.of(input.name(), sample, names, body, report);
  }

  private int firstRow() {
    int limit = 0;
    while (limit < rows.size() - 1 && isPreamble(rows.get(limit))) {
      limit++;
    }
    if (options.skippedLines != null) {
      return limit;
    }
    int data = limit;
    while (data < rows.size() && !isSurelyData(rows.get(data))) {
      data++;
    }
    boolean near = data < rows.size() && data - limit <= LONGEST_TITLE;
    int best = -1;
    for (int i = limit; i < data && (near || best < 0); i++) {
      Row row = rows.get(i);
      if (sample.isTableRow(row) && headers.hasExpectedName(row)) {
        return i;
      }
      if (sample.isTableRow(row) && row.count(Content.WORD) * 2 > sample.width) {
        boolean setApart = row.followsGap() && i == data - 1 && row.count(Content.NUMBER) == 0;
        if (best < 0 || row.filled() + (setApart ? 1 : 0) > rows.get(best).filled()) {
          best = i;
        }
      }
    }
    return best >= 0 ? best : limit;
  }

  /** A comment, or a title: words that cannot be a row of this table. */
  private boolean isPreamble(Row row) {
    if (sample.isComment(row)) {
      return true;
    }
    if (options.skippedLines != null || row.count(Content.WORD) == 0) {
      return false;
    }
    return !sample.fits(row) || (row.length() == 1 && sample.width > 1 && opensUniquely(row));
  }

  /** A spreadsheet pads a title with empty cells. In a first column of text it may be data. */
  private boolean opensUniquely(Row row) {
    for (Row other : rows) {
      if (other.start() != row.start() && other.cell(0).text().equals(row.cell(0).text())) {
        return false;
      }
    }
    return true;
  }

  /** Not so "Year,2024,,,", which a spreadsheet leaves above a table. */
  private boolean isSurelyData(Row row) {
    return sample.isTableRow(row)
        && row.count(Content.NUMBER) > 0
        && (row.filled() > 2 || row.filled() == sample.width || !row.cell(0).isWord());
  }

  /** Without a header, a first row that lacks its numbers is data, though it looks like a title. */
  private boolean continuesUpwards(int first) {
    Row above = rows.get(first - 1);
    boolean paddedTitle = above.length() == 1 && !headers.predicting;
    if (rows.get(first).followsGap() || !sample.isTableRow(above) || paddedTitle) {
      return false;
    }
    List<Row> below = tableRows(first);
    for (int column = 0; column < sample.width; column++) {
      if (above.cell(column).isWord()
          && Sample.column(below, column).kind() == Column.Kind.NUMBER) {
        return false;
      }
    }
    return true;
  }

  private List<Row> tableRows(int from) {
    List<Row> table = new ArrayList<>();
    for (Row row : rows.subList(from, rows.size())) {
      if (sample.isTableRow(row)) {
        table.add(row);
      }
    }
    return table;
  }

  /** NumPy writes the names as a comment, and R has no name above its row names. */
  private @Nullable Row unusualHeader(Row above, Row top) throws DataException {
    List<Cell> cells = new ArrayList<>(above.cells().subList(0, above.length()));
    boolean overRowNames = cells.size() == sample.width - 1 && hasRowNames(above, top);
    // A gap sets a title apart, but a title has no name for each column.
    if (top.followsGap() && !(overRowNames && above.length() > 1 && !sample.isComment(above))) {
      return null;
    }
    if (sample.isComment(above)) {
      String first = cells.get(0).text().substring(1).strip();
      if (first.isEmpty() && sample.delimiter == ' ') {
        cells.remove(0);
      } else if (!first.isEmpty()) {
        cells.set(0, Cell.of(first, false, sample.missingWords));
      }
    } else if (overRowNames) {
      cells.add(0, Cell.of("", false, sample.missingWords));
    } else if (mayBeRaggedRow(above)) {
      boolean mayLackQuotes = sample.delimiter == ',' && above.length() < sample.width;
      throw input.doubt(
          above.line(),
          "there are "
              + Texts.count(above.length(), "cell")
              + ", but the rows below have "
              + sample.width,
          (mayLackQuotes ? "A number with a comma in it needs quotes. " : "")
              + "If this line is a title, use --skip "
              + above.line(),
          mayLackQuotes ? List.of() : List.of("--skip=" + above.line()));
    }
    Row row = new Row(above.line(), above.start(), above.end(), false, cells, cells.size());
    return cells.size() == sample.width && row.count(Content.NUMBER) == 0 ? row : null;
  }

  /** Without quotes, only tabs rule out a title, or decimal commas between commas. */
  private boolean hasRowNames(Row above, Row top) {
    if (above.cell(0).quoted() && top.cell(0).quoted()) {
      return true;
    }
    return sample.delimiter == '\t'
        && above.length() > 1
        && above.count(Content.NUMBER) == 0
        && (top.cell(0).isWord() || top.cell(0).digits() == 1)
        && Sample.column(tableRows(rows.indexOf(top)), 0).areKeys();
  }

  private boolean mayBeRaggedRow(Row row) {
    int difference = Math.abs(row.length() - sample.width);
    return row.length() > 1 && difference <= (sample.delimiter == ' ' ? 1 : sample.width / 2);
  }

  private List<String> names(Row header) throws DataException {
    if (!sample.fits(header)) {
      throw input.error(
          header.line(),
          "the header has "
              + Texts.count(header.length(), "name")
              + ", but the rows have "
              + Texts.count(sample.width, "cell"));
    }
    List<String> names = new ArrayList<>();
    for (Cell cell : header.cells().subList(0, sample.width)) {
      names.add(cell.text());
    }
    return names;
  }

  /** Says more than the error for a stray word would. */
  private void refuseSecondHeader(List<Row> body) throws DataException {
    for (Row row : body.subList(0, Math.min(body.size(), LONGEST_TITLE))) {
      if (row.count(Content.NUMBER) > 0 || row.count(Content.WORD) < 2) {
        continue;
      }
      int strays = 0;
      for (int column = 0; column < sample.width && strays < 2; column++) {
        boolean word = row.cell(column).isWord();
        strays += word && Sample.column(body, column).kind() == Column.Kind.NUMBER ? 1 : 0;
      }
      if (strays >= 2) {
        throw input.doubt(
            row.line(),
            "there are words where the other rows have numbers, as in a second header or a row of units",
            "Remove the line, or use --skip "
                + (row.line() - 1)
                + " if the table begins with it, or --skip "
                + row.line()
                + " if it begins below",
            // Further down, to skip would lose rows.
            row.start() == body.get(0).start() ? List.of("--skip=" + (row.line() - 1)) : List.of());
      }
      return;
    }
  }
}
