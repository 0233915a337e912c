package dev.dashpot.io.table;

import dev.dashpot.io.Decision;
import dev.dashpot.io.cells.Cell;
import dev.dashpot.io.common.Place;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds columns that parse as numbers but are seldom meant as quantities: row numbers and codes.
 */
final class Identifiers {
  /** Folded names, under which "#" is empty. */
  private static final Set<String> ROW_NUMBERS =
      Set.of(
          "",
          "index",
          "idx",
          "level0",
          "no",
          "nr",
          "obs",
          "row",
          "rownames",
          "rownumber",
          "unnamed:0",
          "unnamed:0.1");

  /** As a word of its own, for "paid" and "GRID" end in it too. */
  private static final Pattern ID =
      Pattern.compile("(?i:(.*[^\\p{L}])?id|id[^\\p{L}].*)|.*\\p{Ll}I[dD]");

  /** These name counts as well, so only a column without repeats is taken at its word. */
  private static final Pattern KEY =
      Pattern.compile(
          "(?i:(.*[^\\p{L}])?(no|nr|num|number|key|code)\\.?)|.*\\p{Ll}(No|Nr|Num|Number|Key|Code)");

  /** Quantities of so many digits seldom all have the same number of them. */
  private static final int SERIAL_DIGITS = 8;

  private final Outline outline;
  private final Report report;

  Identifiers(Outline outline) {
    this.outline = outline;
    this.report = outline.report();
  }

  /** What pandas, R and readr leave of a name that was empty. */
  static boolean isUnnamed(Outline outline, int column) {
    if (column > 0 || !outline.hasHeader()) {
      return false;
    }
    String name = outline.header().get(0);
    return name.isEmpty() || name.startsWith("Unnamed: 0") || name.equals("...1");
  }

  /** Warns of a feature of numbers that looks like one. Only its name is reason enough to act. */
  void inspect(Place place, FirstCells first, boolean mayAct) {
    List<Cell> cells = first.cells();
    boolean whole = cells.size() >= Levels.FEW && areWhole(cells);
    boolean keys = whole && first.areKeys();
    boolean namedId = whole && ID.matcher(place.name()).matches();
    String cause = null;
    if (isUnnamed(outline, place.position())) {
      cause = "has no name, like an index";
    } else if (keys && countUp(cells) && namesRows(place)) {
      cause = "seems to number the rows";
    } else if (namedId || (keys && KEY.matcher(place.name()).matches())) {
      cause = "seems to be an identifier";
    }
    String drop = "Leave it out with " + place.asValueOf("--drop");
    String categories = "For categories, use " + place.asValueOf("--categorical");
    if (cause != null) {
      boolean groups = namedId && first.repeat();
      String advice = groups ? drop + ". " + categories : drop;
      report.warn(place.describe() + " " + cause + ", but is used as a feature. " + advice);
      if (mayAct) {
        String flag = place.asArgumentOf(groups ? "--categorical" : "--drop");
        report.suggest(
            new Decision(outline.form().at(place) + "it " + cause, advice, List.of(flag)));
      }
    } else if (hasCodes(cells)) {
      report.warn(
          place.describe()
              + " has leading zeros, like a code, but is used as a quantity. "
              + categories);
    } else if (keys && areSerials(cells) && !countUp(cells)) {
      report.warn(
          place.describe()
              + " has a different number of one length in each row, like an identifier, but is used as a feature. "
              + drop);
    }
  }

  /** R calls row names "X" once it has read them back, but so do people their only feature. */
  private boolean namesRows(Place place) {
    String name = Texts.fold(place.name());
    return name.endsWith("id")
        || ROW_NUMBERS.contains(name)
        || (place.name().equals("X") && outline.width() > 2);
  }

  private static boolean areWhole(List<Cell> cells) {
    for (Cell cell : cells) {
      if (cell.isNumber() && cell.digits() < 0) {
        return false;
      }
    }
    return true;
  }

  private static boolean countUp(List<Cell> cells) {
    for (int i = 1; i < cells.size(); i++) {
      if (cells.get(i).digits() <= cells.get(i - 1).digits()) {
        return false;
      }
    }
    return true;
  }

  private static boolean areSerials(List<Cell> cells) {
    int length = cells.get(0).text().length();
    return length >= SERIAL_DIGITS
        && cells.stream().allMatch(cell -> cell.text().length() == length);
  }

  private static boolean hasCodes(List<Cell> cells) {
    for (Cell cell : cells) {
      if (cell.text().length() > 3 && cell.text().startsWith("0") && cell.digits() > 0) {
        return true;
      }
    }
    return false;
  }
}
