package dev.dashpot.io.table;

import dev.dashpot.io.Decision;
import dev.dashpot.io.cells.Dates;
import dev.dashpot.io.cells.Unit;
import dev.dashpot.io.common.Place;
import dev.dashpot.io.common.Texts;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides what to do about the words in a column that is otherwise numbers, amounts or dates. */
final class Strays {
  /** More different words than these are no mere ways to write that a cell is missing. */
  static final int MOST_MARKERS = 3;

  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?(inf|infinity|\u221e)");

  /** Signs alone, a spreadsheet's errors, and the words that people write for no value. */
  private static final Pattern NO_VALUE =
      Pattern.compile(
          "(?i)[^\\p{L}\\d]+|#.*|n[./ ]?[ad]\\.?|nan|null|nil|missing|unknown|[-+]?inf(inity)?");

  private final Outline outline;
  private final Roles roles;
  private final Set<String> missingWords;

  /** The words for missing are those that the file has had, which {@code --na} must not lose. */
  Strays(Outline outline, Roles roles, Set<String> missingWords) {
    this.outline = outline;
    this.roles = roles;
    this.missingWords = missingWords;
  }

  static String describe(String text, Column column) {
    String problem = " is not a number, in a column of numbers";
    if (column.notation() instanceof Dates dates) {
      problem =
          " is not a date, in a column of dates"
              + (dates == Dates.PLAIN ? "" : " that are " + dates.id());
    } else if (column.notation() instanceof Unit unit) {
      problem = " is not a number, in a column of numbers with the " + Texts.show(unit.describe());
    } else if (INFINITY.matcher(text).matches()) {
      problem = " is not a finite number";
    }
    return Texts.quote(text) + problem;
  }

  Decision decide(Column column, List<Levels.Level> strays) {
    return decide(column, strays, describe(strays.get(0).text, column));
  }

  /** The problem is that of the first stray. */
  Decision decide(Column column, List<Levels.Level> strays, String problem) {
    Place place = column.place();
    for (Levels.Level stray : strays) {
      boolean totals = place.position() == 0 && Texts.namesTotals(stray.text);
      if (totals || stray.text.equals(place.name())) {
        String cause =
            Texts.quote(stray.text)
                + (totals
                    ? " opens a row of totals"
                    : " is the header again, as where files were joined");
        return new Decision(
            outline.form().at(stray.firstLine, place) + cause, "Remove the line", List.of());
      }
    }
    String cause = outline.form().at(strays.get(0).firstLine, place) + problem;
    String advice =
        "Correct the cell, or name it as missing with --na"
            + (roles.isFeature(column)
                ? ". If the column holds categories, use "
                    + place.asValueOf("--categorical")
                    + "; to leave it out, "
                    + place.asValueOf("--drop")
                : roles.isLabel(column)
                    ? ". For classes, use " + place.asValueOf("--categorical")
                    : "");
    return new Decision(
        cause, advice, flags(column, strays.stream().map(level -> level.text).toList()));
  }

  private List<String> flags(Column column, List<String> words) {
    FirstCells first = outline.firstCells(column.place().position());
    boolean printable = words.stream().allMatch(word -> Texts.show(word).equals(word));
    boolean few = printable && words.size() <= MOST_MARKERS;
    boolean noValues =
        printable
            && words.size() <= Levels.FEW
            && words.stream().allMatch(NO_VALUE.asMatchPredicate());
    boolean mayBeCategories =
        first.repeat()
            && !roles.isDate(column)
            && (roles.isFeature(column) || roles.isLabel(column));
    // A short scale that ends in a word, as "1, 2, 3, more" does, has nothing missing.
    boolean scale = mayBeCategories && first.hasWord() && first.texts().size() <= 2 * Levels.FEW;
    if (noValues || (few && !scale)) {
      return Stream.concat(missingWords.stream().sorted(), words.stream())
          .map(word -> "--na=" + word)
          .toList();
    }
    if (mayBeCategories && (scale || roles.isFeature(column))) {
      return List.of(column.place().asArgumentOf("--categorical"));
    }
    return roles.flagsToLeaveOut(column);
  }
}
