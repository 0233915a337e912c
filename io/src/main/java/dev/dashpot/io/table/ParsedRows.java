package dev.dashpot.io.table;

import dev.dashpot.io.cells.Notation;
import dev.dashpot.io.cells.Numeral;
import dev.dashpot.io.common.LineError;
import dev.dashpot.io.common.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A reusable buffer of rows as doubles, in which NaN is a missing cell. Every format stores its
 * cells through it, so that one table gives the same numbers however it was saved. A line is
 * counted from the buffer's first.
 */
public final class ParsedRows {
  static final byte COMPLETE = 0;

  /** A feature's cell is missing. */
  static final byte INCOMPLETE = 1;

  /** The label, the weight or the offset is missing, for which nothing can stand in. */
  static final byte UNLABELLED = 2;

  /** Delimiters with nothing between them. Such a row has no values. */
  static final byte EMPTY = 3;

  private static final int NO_WORD = -1;

  public final Plan plan;

  /** Row r has slot s at {@code r * stride + s}. */
  public double[] cells = new double[0];

  public final int stride;
  public int rows;
  public long firstLine;

  /** The texts of the kept columns, row after row. */
  public final List<String> kept = new ArrayList<>();

  public int comments;

  /** Rows with a line end inside quotes. Two stray quotes would swallow the rows between them. */
  public int multilineRows;

  /** The line of the last complete row, if it opens with "Total" in an unused column; else -1. */
  public int totalsLine;

  public boolean hadForeignBytes;

  /** The decimal mark that a cell of these rows has shown beyond doubt, or 0. */
  public char certainMark;

  byte[] states = new byte[0];

  /** For each column of the file: its missing cells, and whether it had a number. */
  final int[] missing;

  final boolean[] hadNumber;
  final Words words;
  final List<DecimalMarks.Sighting> sightings = new ArrayList<>();

  /** How the missing cells were spelled. */
  final Set<String> missingWords = new HashSet<>();

  private final Plan.Rules rules;

  /** The words for missing that are numbers, such as -999, which a cell may spell as -999.0. */
  private final Set<Double> missingNumbers = new HashSet<>();

  public ParsedRows(Plan plan) {
    int width = plan.columns().size();
    this.plan = plan;
    this.rules = plan.rules();
    this.stride = plan.features() + Column.EXTRA_SLOTS;
    this.missing = new int[width];
    this.hadNumber = new boolean[width];
    this.words = new Words(width);
    for (String word : rules.missingWords().words()) {
      Numeral numeral = Numeral.parse(word, rules.assumedMark());
      if (numeral != null) {
        missingNumbers.add(numeral.value());
      }
    }
  }

  public void clear() {
    rows = 0;
    comments = 0;
    multilineRows = 0;
    totalsLine = -1;
    certainMark = 0;
    kept.clear();
    words.clear();
    sightings.clear();
    Arrays.fill(missing, 0);
    Arrays.fill(hadNumber, false);
  }

  /** Adds a row whose cells are still to be stored, and returns its index. */
  public int addRow() {
    long needed = (rows + 1L) * stride;
    if (needed > cells.length) {
      cells = Arrays.copyOf(cells, Math.toIntExact(needed + needed / 2));
    }
    return add(COMPLETE);
  }

  public void addEmptyRow() {
    add(EMPTY);
    for (int i = 0; i < plan.kept().size(); i++) {
      kept.add("");
    }
  }

  private int add(byte state) {
    if (rows == states.length) {
      states = Arrays.copyOf(states, rows + rows / 2 + 1);
    }
    states[rows] = state;
    return rows++;
  }

  public boolean isComplete(int row) {
    return states[row] == COMPLETE;
  }

  boolean hasValues() {
    for (int row = 0; row < rows; row++) {
      if (states[row] != EMPTY) {
        return true;
      }
    }
    return false;
  }

  /** Whether a parser may itself put the column's numbers, up to {@link #largest}, in the cells. */
  public boolean takesAnyNumber(Column column) {
    return (column.kind() == Column.Kind.NUMBER || column.kind() == Column.Kind.NUMBER_OR_NOTHING)
        && column.notation() == null
        && missingNumbers.isEmpty()
        && column.slot() != plan.features() + Column.WEIGHT;
  }

  public double largest() {
    return rules.floats() ? Float.MAX_VALUE : Double.MAX_VALUE;
  }

  /** Stores a plain number. Returns false if it needs a closer look, as text. */
  public boolean storeNumber(Column column, int row, double value) {
    if (column.kind() == Column.Kind.TEXT
        || column.notation() != null
        || !(Math.abs(value) <= largest())
        || isNegativeWeight(column, value)
        || (!missingNumbers.isEmpty() && missingNumbers.contains(value))) {
      return false;
    }
    put(column, row, value);
    return true;
  }

  /** Stores any cell, from its clean text. */
  public void storeText(Column column, int row, String text, int line) throws LineError {
    if (column.kind() != Column.Kind.TEXT) {
      if (isMissing(text)) {
        storeMissing(column, row, line);
        return;
      }
      Notation notation = column.notation();
      double value = notation != null ? notation.read(text) : number(column, text, line);
      if (missingNumbers.contains(value)
          || (Double.isNaN(value) && column.kind() == Column.Kind.NUMBER_OR_NOTHING)) {
        storeMissing(column, row, line);
        return;
      }
      if (!Double.isNaN(value)) {
        check(column, text, value, line);
        put(column, row, value);
        return;
      }
      if (rules.refusesStrays()) {
        throw error(
            column, line, Strays.describe(text, column) + ". Correct the cell, or leave it empty");
      }
    }
    if (!storeKnownWord(column, row, text, line)) {
      storeNewWord(column, row, text, text, line);
    }
  }

  /** Stores a cell of a text column by its spelling, such as its bytes, unless that is new. */
  public boolean storeKnownWord(Column column, int row, Object spelling, int line)
      throws LineError {
    Integer word = words.spellings(column).get(spelling);
    if (word != null) {
      storeWord(column, row, word, line);
    }
    return word != null;
  }

  /** Stores such a cell, and keeps the spelling until the buffer is cleared. */
  public void storeNewWord(Column column, int row, Object spelling, String text, int line)
      throws LineError {
    int word = isMissing(text) ? NO_WORD : words.add(column, text, line);
    words.spellings(column).put(spelling, word);
    storeWord(column, row, word, line);
  }

  public void storeMissing(Column column, int row, int line) throws LineError {
    if (rules.refusesMissing()) {
      throw error(column, line, "the cell is missing. Use --missing drop, impute or level");
    }
    cells[row * stride + column.slot()] = Double.NaN;
    missing[column.place().position()]++;
    if (column.required() && states[row] != UNLABELLED) {
      states[row] = column.slot() < plan.features() ? INCOMPLETE : UNLABELLED;
    }
  }

  private void storeWord(Column column, int row, int word, int line) throws LineError {
    if (word == NO_WORD) {
      storeMissing(column, row, line);
    } else {
      cells[row * stride + column.slot()] = word;
      words.use(word, row * stride + column.slot());
    }
  }

  private void put(Column column, int row, double value) {
    cells[row * stride + column.slot()] = value;
    hadNumber[column.place().position()] = true;
  }

  private boolean isMissing(String text) {
    boolean found = rules.missingWords().has(text);
    if (found && !text.isEmpty()) {
      missingWords.add(text);
    }
    return found;
  }

  private boolean isNegativeWeight(Column column, double value) {
    return column.slot() == plan.features() + Column.WEIGHT && value < 0;
  }

  private void check(Column column, String text, double value, int line) throws LineError {
    if (isNegativeWeight(column, value)) {
      throw error(column, line, "the weight " + Texts.quote(text) + " is negative");
    }
    if (Math.abs(value) > (column.slot() < plan.features() ? largest() : Double.MAX_VALUE)) {
      String type = Double.isInfinite(value) ? "double" : "float. Leave out --float";
      throw error(column, line, Texts.quote(text) + " is too large for a " + type);
    }
  }

  /** The text's value, or NaN. */
  private double number(Column column, String text, int line) throws LineError {
    Numeral numeral = Numeral.parse(text, rules.assumedMark());
    if (numeral != null && numeral.mark() != 0) {
      noteMark(column, text, numeral, line);
    }
    return numeral == null ? Double.NaN : numeral.value();
  }

  private void noteMark(Column column, String text, Numeral numeral, int line) throws LineError {
    char mark = numeral.mark();
    if (rules.declaredMark() != 0 && mark != rules.declaredMark()) {
      String declared = DecimalMarks.name(rules.declaredMark());
      throw error(column, line, Texts.quote(text) + " is not a number under --decimal " + declared);
    }
    boolean certain = numeral.certain() || (mark == '.' && !rules.pointsMayGroup());
    for (DecimalMarks.Sighting seen : sightings) {
      if (seen.mark() == mark && (seen.certain() || !certain)) {
        return;
      }
    }
    sightings.add(new DecimalMarks.Sighting(line, column.place(), text, mark, certain));
    if (certain && (rules.assumedMark() == 0 || rules.assumedMark() == mark)) {
      certainMark = mark;
    }
  }

  private static LineError error(Column column, int line, String problem) {
    return new LineError(line, column.place().describe(), problem);
  }
}
