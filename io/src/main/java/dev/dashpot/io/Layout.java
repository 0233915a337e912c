package dev.dashpot.io;

import dev.dashpot.io.Sample.Cell;
import dev.dashpot.io.Sample.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The shape of a delimited table.
 *
 * @param paddedWidth the columns, and the empty ones after them
 * @param header the names as the file has them, or an empty list
 * @param names a unique name for each column
 * @param body the first rows of data
 */
record Layout(
    char delimiter,
    boolean hashAlwaysComments,
    int paddedWidth,
    List<String> header,
    List<String> names,
    List<Row> body) {

  static Layout of(Sample sample, List<String> header, List<Row> body, Report report) {
    List<String> names = new ArrayList<>();
    Set<String> taken = new HashSet<>(header);
    Set<String> seen = new HashSet<>();
    for (int column = 0; column < sample.width; column++) {
      String given = header.isEmpty() ? "" : header.get(column);
      String name = given;
      if (given.isEmpty() || !seen.add(given)) {
        name = given.isEmpty() ? "column" + (column + 1) : given + "_" + (column + 1);
        while (!taken.add(name)) {
          name += "_";
        }
        if (!given.isEmpty()) {
          report.warn(
              "the name " + Texts.quote(given) + " is repeated, and became " + Texts.quote(name));
        }
      }
      names.add(name);
    }
    return new Layout(
        sample.delimiter, sample.hashAlwaysComments(), sample.paddedWidth, header, names, body);
  }

  /** Takes empty columns at the end, up to this width, for columns whose cells are missing. */
  Layout widenedTo(int columns) {
    List<String> all = new ArrayList<>(names);
    while (all.size() < columns) {
      all.add("column" + (all.size() + 1));
    }
    return new Layout(delimiter, hashAlwaysComments, paddedWidth, header, all, body);
  }

  int width() {
    return names.size();
  }

  boolean hasHeader() {
    return !header.isEmpty();
  }

  Place place(int column) {
    return new Place(names.get(column), column);
  }

  String describe() {
    String by =
        switch (delimiter) {
          case ',' -> "comma-separated";
          case ';' -> "semicolon-separated";
          case '\t' -> "tab-separated";
          case '|' -> "pipe-separated";
          case ' ' -> "space-separated";
          case CellScanner.NONE -> "one column";
          default -> "separated by " + Texts.quote(String.valueOf(delimiter));
        };
    return hasHeader() ? by : by + ", no header";
  }

  /** Whether each row opens with a word or a whole number of its own. */
  static boolean opensWithKeys(List<Row> rows) {
    Set<String> seen = new HashSet<>();
    for (Row row : rows) {
      Cell cell = row.cell(0);
      if (!(cell.isWord() || cell.digits() >= 0) || !seen.add(cell.text())) {
        return false;
      }
    }
    return true;
  }

  /** What a column of these rows holds. */
  static Column.Kind kindOf(List<Row> rows, int column) {
    int words = 0;
    int numbers = 0;
    for (Row row : rows) {
      words += row.cell(column).isWord() ? 1 : 0;
      numbers += row.cell(column).isNumber() ? 1 : 0;
    }
    if (words == 0 || numbers == 0) {
      return numbers > 0 ? Column.Kind.NUMBER : words > 0 ? Column.Kind.TEXT : Column.Kind.UNKNOWN;
    }
    Set<String> distinctWords = new HashSet<>();
    Set<String> distinctNumbers = new HashSet<>();
    for (Row row : rows) {
      Cell cell = row.cell(column);
      if (cell.isWord() || cell.isNumber()) {
        (cell.isWord() ? distinctWords : distinctNumbers).add(cell.text());
      }
    }
    return Levels.isText(words, numbers, distinctWords.size(), distinctNumbers.size())
        ? Column.Kind.TEXT
        : Column.Kind.NUMBER;
  }
}
