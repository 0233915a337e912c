package dev.dashpot.io.sniff;

import dev.dashpot.io.DataException;
import dev.dashpot.io.cells.Cell;
import dev.dashpot.io.cells.Cell.Content;
import dev.dashpot.io.common.MissingWords;
import dev.dashpot.io.sniff.Sample.Row;
import dev.dashpot.io.table.Outline;
import dev.dashpot.io.text.Bytes;
import dev.dashpot.io.text.CellScanner;
import dev.dashpot.io.text.Chunk;
import dev.dashpot.io.text.TextInput;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses the delimiter under which the most digits are numbers in rows of equal length. Counting
 * characters is what reads "1,5;2,5" as two numbers, and not as 1, "5;2" and 5. A header outranks
 * the count, since a list of numbers inside a cell would win it.
 */
final class DelimiterGuess {
  /** In order of preference: the later ones are more often part of a cell. */
  private static final String CANDIDATES = "\t;|, ";

  private static final int CELLS = 1_000;

  /**
   * @param onlyNumbers whether there are no words, but for those in quotes
   * @param named whether a row of words stands above the first row with a number
   */
  private record Reading(
      char delimiter, int rows, int numberChars, boolean onlyNumbers, boolean named) {}

  private DelimiterGuess() {}

  static char of(TextInput input, MissingWords missing) throws DataException {
    Chunk head = input.head();
    List<Reading> readings = new ArrayList<>();
    int mostRows = 0;
    for (int i = 0; i < CANDIDATES.length(); i++) {
      char delimiter = CANDIDATES.charAt(i);
      // Columns that are aligned with runs of tabs are read as if by spaces.
      if (occurs(head, delimiter) || (delimiter == ' ' && occurs(head, '\t'))) {
        Reading reading = score(new Sample(input, delimiter, missing, CELLS));
        if (reading.rows() > 0 && (delimiter != ' ' || reading.rows() >= mostRows)) {
          readings.add(reading);
          mostRows = Math.max(mostRows, reading.rows());
        }
      }
    }
    Reading best = new Reading(CellScanner.NONE, 0, -1, false, false);
    for (Reading reading : readings) {
      if (reading.delimiter() == ' ' && isTie(best, reading)) {
        throw input.doubt(
            input.firstLine(),
            "both commas and spaces cut the lines into numbers",
            "Settle it with --delimiter",
            List.of("--delimiter= "));
      }
      if (2 * reading.rows() > mostRows && beats(reading, best)) {
        best = reading;
      }
    }
    return best.delimiter();
  }

  private static boolean beats(Reading reading, Reading best) {
    if (winsByHeader(reading, best) || winsByHeader(best, reading)) {
      return reading.named();
    }
    boolean blanksSplitWords = reading.delimiter() == ' ' && !reading.onlyNumbers();
    if (reading.numberChars() == best.numberChars()
        || (blanksSplitWords && best.delimiter() != ',')) {
      return reading.rows() > best.rows();
    }
    return reading.numberChars() > best.numberChars();
  }

  /** A title has spaces and commas too, and so do numbers: above "1,5;2" it may pass for names. */
  private static boolean winsByHeader(Reading reading, Reading other) {
    boolean mayBeTitle =
        reading.delimiter() == ' ' || (reading.delimiter() == ',' && other.delimiter() != '|');
    return reading.named() && !other.named() && reading.rows() > other.rows() && !mayBeTitle;
  }

  /** As in "1,500 200,300". */
  private static boolean isTie(Reading comma, Reading space) {
    return comma.delimiter() == ','
        && comma.onlyNumbers()
        && space.onlyNumbers()
        && comma.rows() == space.rows();
  }

  private static boolean occurs(Chunk head, char delimiter) {
    return Bytes.indexOf(head.bytes, delimiter, 0, head.length) < head.length;
  }

  /** Samples differ in rows, so only the first few that all of them have are scored. */
  private static Reading score(Sample sample) {
    int rows = 0;
    int numberChars = 0;
    boolean onlyNumbers = true;
    boolean named = false;
    int first = 0;
    while (first < sample.rows.size() && sample.isComment(sample.rows.get(first))) {
      first++;
    }
    for (Row row :
        sample.rows.subList(first, Math.min(sample.rows.size(), first + Outline.FEWEST_ROWS))) {
      if (row.cells().size() > 1 && sample.isTableRow(row) && !hidesDelimiter(sample, row)) {
        rows++;
        named |= numberChars == 0 && row.count(Content.NUMBER) == 0 && row.count(Content.WORD) > 1;
        for (Cell cell : row.cells()) {
          numberChars += cell.isNumber() ? cell.text().length() : 0;
          onlyNumbers &= !cell.isWord() || cell.quoted();
        }
      }
    }
    return new Reading(sample.delimiter, rows, numberChars, onlyNumbers, named && numberChars > 0);
  }

  /** Blanks are common inside cells, so they delimit only where no other sign is left over. */
  private static boolean hidesDelimiter(Sample sample, Row row) {
    for (Cell cell : sample.delimiter == ' ' ? row.cells() : List.<Cell>of()) {
      String text = cell.text();
      if (cell.isWord()
          && !cell.quoted()
          && (text.contains(",") || text.contains(";") || text.contains("|"))) {
        return true;
      }
    }
    return false;
  }
}
