package dev.dashpot.io.table;

import dev.dashpot.io.DataException;
import dev.dashpot.io.cells.Notation;
import dev.dashpot.io.cells.Numeral;
import dev.dashpot.io.common.Limits;
import dev.dashpot.io.common.Place;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The distinct texts of a column. */
public final class Levels {
  /** Fewer than these are categories, however they look. */
  static final int FEW = 10;

  /** One category. Its code is its place in the order of first appearance. */
  static final class Level {
    final String text;
    final int code;
    final long firstLine;

    /** The rows that have it, among those that are kept. */
    int keptRows;

    Level(String text, int code, long firstLine) {
      this.text = text;
      this.code = code;
      this.firstLine = firstLine;
    }
  }

  final Column column;

  /** How the texts turned out to be numbers after all, if they did. */
  @Nullable Notation notation;

  private final Outline.Form form;
  private final Map<String, Level> byText = new HashMap<>();
  private final List<Level> byCode = new ArrayList<>();
  private long cells;
  private long numberCells;
  private int distinctNumbers;

  Levels(Outline.Form form, Column column) {
    this.form = form;
    this.column = column;
  }

  /** Where a column mixes the two, words must lead both in cells and in variety. */
  static boolean isText(long words, long numbers, int distinctWords, int distinctNumbers) {
    return numbers == 0 || (words > numbers && distinctWords > distinctNumbers);
  }

  boolean isText() {
    return isText(cells - numberCells, numberCells, size() - distinctNumbers, distinctNumbers);
  }

  /** Counts a text's cells, and returns its code. */
  int add(String text, int count, long line) throws DataException {
    Level level = byText.get(text);
    boolean isNumber = Numeral.parse(text, '\0') != null;
    if (level == null) {
      level = new Level(text, byCode.size(), line);
      byText.put(text, level);
      byCode.add(level);
      distinctNumbers += isNumber ? 1 : 0;
    }
    cells += count;
    numberCells += isNumber ? count : 0;
    if (byCode.size() > Limits.CATEGORIES) {
      throw new DataException(
          form.at(column.place())
              + "there are more categories than the limit of "
              + Limits.CATEGORIES
              + ": leave the column out with "
              + column.place().asValueOf("--drop"));
    }
    return level.code;
  }

  Level get(double code) {
    return byCode.get((int) code);
  }

  List<Level> all() {
    return byCode;
  }

  /** The first texts to appear, up to so many. */
  List<String> texts(int most) {
    return byCode.stream().limit(most).map(level -> level.text).toList();
  }

  int size() {
    return byCode.size();
  }

  long cells() {
    return cells;
  }

  boolean lookLikeIdentifiers() {
    return byCode.size() >= FEW && 5L * byCode.size() > 4 * cells;
  }

  /** By code, the number that each text is in a notation. */
  double[] valuesIn(Notation reading) {
    return byCode.stream().mapToDouble(level -> reading.read(level.text)).toArray();
  }

  /** The levels of the kept rows, sorted. Warns of those that look like slips. */
  List<Level> kept(Comparator<String> order, Report report) {
    Place place = column.place();
    List<Level> kept = new ArrayList<>();
    Map<String, String> spellings = new HashMap<>();
    for (Level level : byCode) {
      if (level.keptRows == 0) {
        continue;
      }
      kept.add(level);
      String twin = spellings.putIfAbsent(Texts.foldCategory(level.text), level.text);
      String where = form.step() + " " + level.firstLine + ", " + place.describe() + ": ";
      if (twin != null) {
        report.warn(
            where
                + Texts.quote(level.text)
                + " and "
                + Texts.quote(twin)
                + " are spelled nearly alike, but count as two categories");
      }
      if (level.keptRows == 1 && Texts.namesTotals(level.text)) {
        report.warnOfTotals(where);
      }
      if (level.text.equals(place.name()) && level.keptRows == 1) {
        report.warn(where + "this looks like the header again, but was read as data");
      }
    }
    kept.sort((a, b) -> order.compare(a.text, b.text));
    return kept;
  }
}
