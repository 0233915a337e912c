package dev.dashpot.io.table;

import dev.dashpot.io.Decision;
import dev.dashpot.io.cells.Dates;
import dev.dashpot.io.cells.Disguise;
import dev.dashpot.io.cells.Numeral;
import dev.dashpot.io.cells.Unit;
import dev.dashpot.io.common.Place;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.table.Levels.Level;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Judges the texts of a column: they are categories, or numbers in a {@link Notation}, or they need
 * a decision.
 */
final class Inspector {
  /** So many texts are enough to tell a {@link Disguise}. */
  private static final int INSPECTED = 1_000;

  /** A column that is still nearly all distinct at this size is refused before the file ends. */
  static final int EARLY_CHECK = 50_000;

  private final Outline.Form form;
  private final Roles roles;
  private final Strays strays;
  private final Report report;

  Inspector(Outline outline, Roles roles, Strays strays) {

    this.form = outline.form();
    this.roles = roles;
    this.strays = strays;
    this.report = outline.report();
  }

  /** Whether no further row can spare the column a decision. */
  boolean isHopeless(Levels levels, boolean hadNumber) {
    return hadNumber
        || levels.column.kind() == Column.Kind.NUMBER
        || (levels.size() > EARLY_CHECK
            && levels.lookLikeIdentifiers()
            && !roles.isDeclaredCategorical(levels.column)
            && !roles.isDate(levels.column)
            && Unit.of(levels.texts(INSPECTED), '\0', false) == null);
  }

  /**
   * Returns the decision that the column needs, or null. Sets the levels' notation if they have
   * one.
   *
   * @param hadNumber whether the column had numbers that are not among the levels
   * @param fileMark the decimal mark of the file's plain numbers, or 0
   */
  @Nullable Decision judge(Levels levels, boolean hadNumber, char fileMark) {
    Column column = levels.column;
    if (hadNumber || column.kind() == Column.Kind.NUMBER) {
      return strays.decide(column, levels.all());
    }
    if (roles.isDate(column)) {
      return judgeDates(levels);
    }
    if (roles.isDeclaredCategorical(column)) {
      return null;
    }
    List<Level> words = where(levels, text -> Numeral.parse(text, '\0') == null);
    if (!levels.isText() && !words.isEmpty()) {
      return strays.decide(column, words);
    }
    Unit unit = Unit.of(levels.texts(levels.size()), fileMark, form.pointsMayGroup());
    if (unit == null) {
      return words.isEmpty() ? null : judgeWords(levels, words.get(0));
    }
    List<Level> doubtful = where(levels, text -> Double.isNaN(unit.read(text)));
    if (!doubtful.isEmpty()) {
      return DecimalMarks.doubt(
          form, doubtful.get(0).firstLine, column.place(), doubtful.get(0).text);
    }
    levels.notation = unit;
    return null;
  }

  private @Nullable Decision judgeDates(Levels levels) {
    levels.notation = Dates.of(levels.texts(levels.size()));
    if (levels.notation != null) {
      return null;
    }
    List<Level> others = where(levels, text -> !Dates.mayRead(text));
    if (!others.isEmpty() && others.size() < levels.size()) {
      return strays.decide(
          levels.column, others, Texts.quote(others.get(0).text) + " is not a date or a time");
    }
    Level first = levels.get(0);
    return new Decision(
        form.at(first.firstLine, levels.column.place())
            + Texts.quote(first.text)
            + (others.isEmpty()
                ? " and its like do not show whether the day or the month comes first"
                : " is not a date or a time in any form that --date reads"),
        "Save them as year-month-day, such as 2024-02-01",
        List.of());
  }

  private @Nullable Decision judgeWords(Levels levels, Level first) {
    Column column = levels.column;
    Place place = column.place();
    Disguise disguise = levels.size() > 2 ? Disguise.of(levels.texts(INSPECTED)) : Disguise.NONE;
    boolean identifiers = levels.lookLikeIdentifiers();
    List<String> leaveOut = roles.flagsToLeaveOut(column);
    String ifCategories = "If they are categories, use " + place.asValueOf("--categorical");
    String at = form.at(first.firstLine, place) + Texts.quote(first.text);
    if (disguise == Disguise.DATES || (levels.size() > 2 && areDates(levels))) {
      boolean readable = areDates(levels);
      Decision decision =
          new Decision(
              at + " and its like are dates or times",
              (readable
                      ? "To take them as days since 1970, use " + place.asValueOf("--date")
                      : "To make numbers of them, save them as year-month-day")
                  + ". "
                  + ifCategories,
              readable ? List.of(place.asArgumentOf("--date")) : leaveOut);
      if (identifiers) {
        return decision;
      }
      warnOfCategories(decision);
      if (readable && roles.isFeature(column)) {
        report.suggest(decision);
      }
    } else if (disguise == Disguise.ONE_UNIT
        && levels.size() >= Levels.FEW
        && !withoutTheUnit(levels).isEmpty()) {
      List<Level> others = withoutTheUnit(levels);
      return strays.decide(
          column,
          others,
          Texts.quote(others.get(0).text) + " is not a number, in a column of numbers with a unit");
    } else if (disguise != Disguise.NONE) {
      Decision decision =
          new Decision(
              at + " and its like are numbers with a unit or another sign",
              "For quantities, save them as plain numbers. " + ifCategories,
              identifiers ? leaveOut : List.of(place.asArgumentOf("--categorical")));
      if (identifiers || (disguise == Disguise.ONE_UNIT && levels.size() >= Levels.FEW)) {
        return decision;
      }
      warnOfCategories(decision);
    }
    if (!identifiers) {
      return null;
    }
    return new Decision(
        form.at(place)
            + levels.size()
            + " different texts in "
            + levels.cells()
            + " rows, such as "
            + Texts.quote(first.text)
            + ", look like identifiers or free text",
        (roles.isLabel(column)
                ? "Choose another label with --label"
                : "Leave the column out with " + place.asValueOf("--drop"))
            + ", or keep it with "
            + place.asValueOf("--categorical"),
        leaveOut);
  }

  /**
   * Whether they are, in one order, but for so few words that they may stand for a missing cell.
   */
  private static boolean areDates(Levels levels) {
    List<String> dates = new ArrayList<>();
    int others = 0;
    for (Level level : levels.all()) {
      if (Dates.mayRead(level.text)) {
        dates.add(level.text);
      } else if (++others > Strays.MOST_MARKERS) {
        return false;
      }
    }
    return dates.size() > Levels.FEW * others && Dates.of(dates) != null;
  }

  /** The levels that lack the commonest unit; none if no unit that is read is the commonest. */
  private static List<Level> withoutTheUnit(Levels levels) {
    Map<String, Integer> counts = new TreeMap<>();
    levels.texts(INSPECTED).forEach(text -> counts.merge(Unit.nameIn(text), 1, Integer::sum));
    String unit = Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    return where(
        levels,
        text ->
            !unit.isEmpty()
                && !Unit.nameIn(text).equals(unit)
                && Numeral.parse(text, '\0') == null);
  }

  private void warnOfCategories(Decision doubt) {
    report.warn(doubt.cause() + ", but were read as categories. " + doubt.advice());
  }

  private static List<Level> where(Levels levels, Predicate<String> test) {
    return levels.all().stream().filter(level -> test.test(level.text)).toList();
  }
}
