package dev.dashpot.io;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The distinct texts of a column, and the checks that they really are categories. */
final class Levels {
  /** A column that is still nearly all distinct at this size is refused before the file ends. */
  private static final int EARLY_CHECK = 50_000;

  /** Fewer than these are categories, however they look. */
  private static final int FEW = 10;

  /** So many texts are enough to tell a {@link Disguise}. */
  private static final int INSPECTED = 1_000;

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

  private final String file;
  private final Place place;
  private final boolean declared;
  private final boolean isLabel;
  private final Report report;
  private final Map<String, Level> byText = new HashMap<>();
  private final List<Level> byCode = new ArrayList<>();
  private long cells;
  private long numberCells;
  private int distinctNumbers;
  private @Nullable Level firstWord;

  Levels(String file, Place place, boolean declared, boolean isLabel, Report report) {
    this.report = report;
    this.file = file;
    this.place = place;
    this.declared = declared;
    this.isLabel = isLabel;
  }

  /** Where a column mixes the two, words must lead both in cells and in variety. */
  static boolean isText(long words, long numbers, int distinctWords, int distinctNumbers) {
    return numbers == 0 || (words > numbers && distinctWords > distinctNumbers);
  }

  static String strayWord(String text, Place place) {
    if (text.matches("(?i)[-+]?(inf|infinity|\u221e)")) {
      return Texts.quote(text) + " is not a finite number. Correct the cell, or leave it empty";
    }
    if (text.equals(place.name())) {
      return Texts.quote(text)
          + " is the header again, as where files were joined. Remove the line";
    }
    return Texts.quote(text)
        + " is not a number, in a column of numbers. Correct the cell, or leave it empty. If the"
        + " column holds categories, use "
        + place.asValueOf("--categorical")
        + "; to leave it out, "
        + place.asValueOf("--drop");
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
      firstWord = firstWord == null && !isNumber ? level : firstWord;
    }
    cells += count;
    numberCells += isNumber ? count : 0;
    if (byCode.size() > Limits.CATEGORIES) {
      throw error(
          "there are more categories than the limit of " + Limits.CATEGORIES + leaveOut(":"));
    }
    return level.code;
  }

  Level get(double code) {
    return byCode.get((int) code);
  }

  int size() {
    return byCode.size();
  }

  void checkEarly() throws DataException {
    if (byCode.size() > EARLY_CHECK && looksLikeIdentifiers()) {
      check();
    }
  }

  /** Refuses a column that is numbers with stray words, numbers with a unit, or identifiers. */
  void check() throws DataException {
    if (declared) {
      return;
    }
    int distinctWords = byCode.size() - distinctNumbers;
    if (!isText(cells - numberCells, numberCells, distinctWords, distinctNumbers)) {
      refuseAsStray();
    }
    Disguise disguise = byCode.size() > 2 ? disguise() : Disguise.NONE;
    if (disguise != Disguise.NONE && firstWord != null) {
      String doubt =
          Texts.quote(firstWord.text)
              + (disguise == Disguise.DATES
                  ? " and its like are dates or times. Save them as numbers, such as days"
                      + leaveOut(", or")
                  : " and its like are numbers with a unit or another sign. Save them as plain numbers")
              + ". If they are categories, use "
              + place.asValueOf("--categorical");
      if (looksLikeIdentifiers() || (disguise == Disguise.ONE_UNIT && byCode.size() >= FEW)) {
        throw errorAt(firstWord, doubt);
      }
      report.warn(place.describe() + " was read as categories, but " + doubt);
    }
    if (looksLikeIdentifiers()) {
      throw error(
          byCode.size()
              + " different texts in "
              + cells
              + " rows look like identifiers, from which nothing can be learned"
              + leaveOut(":")
              + ", or keep it with "
              + place.asValueOf("--categorical"));
    }
  }

  /** Fails at the first word, if there is one: the column has turned out to hold numbers. */
  void refuseAsStray() throws DataException {
    if (firstWord != null) {
      throw errorAt(firstWord, strayWord(firstWord.text, place));
    }
  }

  /** The levels of the kept rows, sorted. Warns of those that look like slips. */
  List<Level> kept(Comparator<String> order) {
    List<Level> kept = new ArrayList<>();
    Map<String, String> spellings = new HashMap<>();
    for (Level level : byCode) {
      if (level.keptRows == 0) {
        continue;
      }
      kept.add(level);
      String twin = spellings.putIfAbsent(Texts.foldCategory(level.text), level.text);
      String where = "line " + level.firstLine + ", " + place.describe() + ": ";
      if (twin != null) {
        report.warn(
            where
                + Texts.quote(level.text)
                + " and "
                + Texts.quote(twin)
                + " are spelled nearly alike, but count as two categories");
      }
      if (level.keptRows == 1 && Texts.namesTotals(level.text)) {
        report.warnOfTotals(level.firstLine, place);
      }
      if (level.text.equals(place.name()) && level.keptRows == 1) {
        report.warn(where + "this looks like the header again, but was read as data");
      }
    }
    kept.sort((a, b) -> order.compare(a.text, b.text));
    return kept;
  }

  private boolean looksLikeIdentifiers() {
    return byCode.size() >= FEW && 5L * byCode.size() > 4 * cells;
  }

  private Disguise disguise() {
    List<String> texts = new ArrayList<>();
    for (Level level : byCode.subList(0, Math.min(byCode.size(), INSPECTED))) {
      texts.add(level.text);
    }
    return Disguise.of(texts);
  }

  private String leaveOut(String opening) {
    return opening
        + (isLabel
            ? " choose another label with --label"
            : " leave the column out with " + place.asValueOf("--drop"));
  }

  private DataException error(String problem) {
    return new DataException(file + ", " + place.describe() + ": " + problem);
  }

  private DataException errorAt(Level level, String problem) {
    return new LineError(0, place.describe(), problem).in(file, level.firstLine);
  }
}
