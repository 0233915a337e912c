package dev.dashpot.io.sniff;

import dev.dashpot.io.DataException;
import dev.dashpot.io.cells.Cell;
import dev.dashpot.io.cells.Cell.Content;
import dev.dashpot.io.cells.Numeral;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.sniff.Sample.Row;
import dev.dashpot.io.table.Column;
import dev.dashpot.io.text.Bytes;
import dev.dashpot.io.text.Chunk;
import dev.dashpot.io.text.TextInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides whether a table's first row holds names, and refuses where either reading is likely. */
public final class HeaderGuess {
  /** Below this, a value that never recurs says little. */
  private static final int MANY_ROWS = 20;

  private static final String HEADER = "--header";
  private static final String NO_HEADER = "--no-header";

  private final TextInput input;
  private final Options options;
  private final Set<String> expected = new HashSet<>();
  final boolean predicting;

  /**
   * @param expectedNames names that the flags or the model mention
   * @param predicting whether a header would have to hold those names, which removes all doubt
   */
  public HeaderGuess(
      TextInput input, Options options, List<String> expectedNames, boolean predicting) {
    this.input = input;
    this.options = options;
    this.predicting = predicting;
    for (String name : expectedNames) {
      expected.add(Texts.fold(name));
    }
  }

  /** Whether the file is a model's only column under its name, so that no sign delimits. */
  boolean namesLoneColumn() {
    Chunk head = input.head();
    for (int at = 0; predicting && expected.size() == 1 && at < head.length; ) {
      int end = Bytes.lineEnd(head.bytes, at);
      String line = Texts.clean(Texts.decode(head.bytes, at, end));
      if (!line.isEmpty() && !line.startsWith("# ")) {
        return expected.contains(Texts.fold(line.replace("\"", "")));
      }
      at = Bytes.nextLine(head.bytes, end);
    }
    return false;
  }

  boolean hasExpectedName(Row row) {
    int numeric = 0;
    for (Cell cell : expected.isEmpty() ? List.<Cell>of() : row.cells()) {
      if (expected.contains(Texts.fold(cell.text()))) {
        if (cell.isWord()) {
          return true;
        }
        numeric++;
      }
    }
    return predicting && numeric > 1 && numeric >= expected.size();
  }

  boolean isHeader(Row top, List<Row> below, Sample sample) throws DataException {
    if (options.header != null) {
      return options.header;
    }
    int words = 0;
    String word = "";
    int numbers = 0;
    int numeric = 0;
    int recurring = 0;
    int strangers = 0;
    for (int column = 0; column < sample.width; column++) {
      Cell cell = top.cell(column);
      Column.Kind kind = Sample.column(below, column).kind();
      if (kind == Column.Kind.NUMBER) {
        numeric++;
        words += cell.isWord() ? 1 : 0;
        word = cell.isWord() ? cell.text() : word;
        numbers += cell.isNumber() ? 1 : 0;
      } else if (kind == Column.Kind.TEXT && cell.isWord()) {
        Map<String, Integer> counts = counts(below, column);
        recurring += counts.containsKey(cell.text()) ? 1 : 0;
        boolean closed = below.size() >= MANY_ROWS && !counts.containsValue(1);
        strangers += closed && !counts.containsKey(cell.text()) ? 1 : 0;
      }
    }
    // A flag may name a column that is also a category, such as "a".
    if (hasExpectedName(top) && (recurring == 0 || words > 0)) {
      return true;
    }
    if (words > 0) {
      return numbers == 0
          || isCount(top, 3)
          || doubt(
              top,
              "above columns of numbers it has numbers, but also " + Texts.quote(word),
              words >= numbers || isRising(top) ? HEADER : NO_HEADER);
    }
    if (numbers > 0) {
      if (top.cell(0).text().isEmpty()
          && top.cell(1).digits() == 0
          && isCount(top, Math.max(2, sample.width - 1))
          && !below.isEmpty()
          && Sample.column(below, 0).areKeys()) {
        // pandas, with an index and without names.
        return true;
      }
      if (isScale(top) && below.size() >= 3 && !isScale(below.get(0)) && !isScale(below.get(1))) {
        return doubt(
            top,
            "its numbers rise in equal steps, like years or the names that pandas gives",
            HEADER);
      }
      if (isCount(top, Math.max(3, sample.width - 1)) && (strangers > 0 || hasFractions(below))) {
        return doubt(top, "its numbers count up like the names that pandas gives", HEADER);
      }
      return strangers > 0
          && recurring == 0
          && isRising(top)
          && doubt(top, "its numbers rise in order, and its word never recurs below", HEADER);
    }
    if (numeric > 0 || top.count(Content.WORD) == 0) {
      return false;
    }
    if (below.isEmpty()) {
      return top.count(Content.NUMBER) == 0 && !predicting;
    }
    if (recurring == 0) {
      return !predicting || strangers > 0;
    }
    return strangers >= recurring
        && doubt(top, "some of its words recur below, and others never", HEADER);
  }

  private boolean doubt(Row top, String cause, String likelier) throws DataException {
    if (predicting) {
      return false;
    }
    throw input.doubt(
        top.line(),
        "this may be a header or a row of data: " + cause,
        "Settle it with --header or --no-header",
        List.of(likelier));
  }

  private static Map<String, Integer> counts(List<Row> rows, int column) {
    Map<String, Integer> counts = new HashMap<>();
    for (Row row : rows) {
      String text = row.cell(column).text();
      counts.put(text, counts.getOrDefault(text, 0) + 1);
    }
    return counts;
  }

  /** Whether the row's numbers, at least so many, go up by one, as years or column numbers do. */
  private static boolean isCount(Row row, int fewest) {
    int count = 0;
    long previous = 0;
    for (Cell cell : row.cells()) {
      if (cell.isNumber()) {
        long value = cell.digits();
        if (value < 0 || (count > 0 && value != previous + 1)) {
          return false;
        }
        previous = value;
        count++;
      }
    }
    return count >= fewest;
  }

  /** Whole numbers in equal steps: so many, or so like years or 0, 1, ..., that chance is out. */
  private static boolean isScale(Row row) {
    List<Long> values = new ArrayList<>();
    for (Cell cell : row.cells()) {
      if (cell.isNumber()) {
        values.add(cell.digits());
      }
    }
    if (values.size() < 3) {
      return false;
    }
    long first = values.get(0);
    long step = values.get(1) - first;
    for (int i = 0; i < values.size(); i++) {
      if (first < 0 || step <= 0 || values.get(i) != first + i * step) {
        return false;
      }
    }
    boolean years = first >= 1900 && first <= 2100;
    return years || values.size() >= (first == 0 && step == 1 ? 4 : 6);
  }

  /** Whether the row's numbers could be wavelengths, say: several, in strictly rising order. */
  private static boolean isRising(Row row) {
    int count = 0;
    double previous = Double.NEGATIVE_INFINITY;
    for (Cell cell : row.cells()) {
      Numeral numeral = Numeral.parse(cell.text(), '\0');
      if (numeral != null) {
        if (numeral.value() <= previous) {
          return false;
        }
        previous = numeral.value();
        count++;
      }
    }
    return count >= 3;
  }

  private static boolean hasFractions(List<Row> rows) {
    int balance = 0;
    for (Row row : rows) {
      for (Cell cell : row.cells()) {
        Numeral numeral = Numeral.parse(cell.text(), '\0');
        balance += numeral == null ? 0 : numeral.mark() != 0 ? 1 : -1;
      }
    }
    return rows.size() >= 5 && balance > 0;
  }
}
