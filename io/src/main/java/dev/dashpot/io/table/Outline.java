package dev.dashpot.io.table;

import dev.dashpot.io.DataException;
import dev.dashpot.io.cells.Cell;
import dev.dashpot.io.common.MissingWords;
import dev.dashpot.io.common.Place;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What is known of a table before its rows are read.
 *
 * @param header the names as the file has them, or an empty list
 * @param names a unique name for each column
 * @param paddedWidth the columns, and the empty ones after them
 * @param body the first rows of data
 * @param types what the file declares, by position
 * @param report what opening the file had to tell
 */
public record Outline(
    Form form,
    List<String> header,
    List<String> names,
    int paddedWidth,
    List<List<Cell>> body,
    Map<Integer, Type> types,
    MissingWords missingWords,
    Report report) {
  /** So many cells, and at least so many rows, tell what the columns hold. */
  public static final int BODY_CELLS = 6_000;

  public static final int FEWEST_ROWS = 40;

  /**
   * How messages speak of the file.
   *
   * @param description such as "comma-separated"
   * @param step "line" or "row"
   * @param pointsMayGroup whether "1.234" may be thousands, as it may between semicolons
   */
  public record Form(String file, String description, String step, boolean pointsMayGroup) {
    String at(long line, Place place) {
      return file + ", " + step + " " + line + ", " + place.describe() + ": ";
    }

    String at(Place place) {
      return file + ", " + place.describe() + ": ";
    }

    DataException error(String problem) {
      return new DataException(file + ": " + problem);
    }
  }

  /**
   * A column's declared type.
   *
   * @param levels those of categories, in their order, if they are declared too
   */
  public record Type(Meaning meaning, List<String> levels) {
    public Type(Meaning meaning) {
      this(meaning, List.of());
    }
  }

  /** What a type says of the cells. */
  public enum Meaning {
    NUMBERS,
    CATEGORIES,
    DATES,
    /** Names that a data frame gave its rows. */
    ROW_NAMES,
    /** Lists, maps or bytes. */
    UNUSABLE
  }

  /** That of a format that always has names, and no columns but the named. */
  public static Outline declared(
      Form form,
      List<String> header,
      List<List<Cell>> body,
      Map<Integer, Type> types,
      MissingWords missingWords) {
    Report report = new Report();
    List<String> names = uniqueNames(header, header.size(), report);
    return new Outline(form, header, names, header.size(), body, types, missingWords, report);
  }

  /** Names each column, from a header that may have gaps and repeats, or be absent. */
  public static List<String> uniqueNames(List<String> header, int width, Report report) {
    List<String> names = new ArrayList<>();
    Set<String> taken = new HashSet<>(header);
    Set<String> seen = new HashSet<>();
    for (int column = 0; column < width; column++) {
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
    return names;
  }

  /** How many first rows a table of this width gives as its body. */
  public static int bodyRows(int width) {
    return Math.max(FEWEST_ROWS, BODY_CELLS / width);
  }

  public int width() {
    return names.size();
  }

  boolean hasHeader() {
    return !header.isEmpty();
  }

  /** An empty column at the end has a place too. */
  Place place(int column) {
    return new Place(column < width() ? names.get(column) : "column" + (column + 1), column);
  }

  boolean declares(int column, Meaning meaning) {
    Type type = types.get(column);
    return type != null && type.meaning() == meaning;
  }

  List<String> declaredLevels(int column) {
    Type type = types.get(column);
    return type == null ? List.of() : type.levels();
  }

  FirstCells firstCells(int column) {
    List<Cell> cells = new ArrayList<>(body.size());
    for (List<Cell> row : body) {
      cells.add(row.get(column));
    }
    return new FirstCells(cells);
  }
}
