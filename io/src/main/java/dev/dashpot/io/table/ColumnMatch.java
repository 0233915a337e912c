package dev.dashpot.io.table;

import dev.dashpot.io.DataException;
import dev.dashpot.io.common.Names;
import dev.dashpot.io.common.Place;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.rows.Encoding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds a model's columns in a file: by name, or by position if either has no header. */
final class ColumnMatch {
  private ColumnMatch() {}

  /** The columns without which no row can be predicted. */
  static List<Place> needed(Encoding.Table table) {
    List<Place> needed = new ArrayList<>();
    for (Encoding.Input input : table.inputs()) {
      needed.add(input.place());
    }
    if (table.offset() != null) {
      needed.add(table.offset());
    }
    return needed;
  }

  /** From positions in the training file to positions in this one. The label may be absent. */
  static Map<Integer, Integer> of(Encoding.Table table, Outline outline) throws DataException {
    Report report = outline.report();
    if (table.hasHeader() && outline.hasHeader()) {
      return byName(table, outline);
    }
    if (table.hasHeader()) {
      report.warn("there is no header, so columns are taken in the order of the training file");
    } else if (outline.hasHeader()) {
      report.warn(
          "the training file had no header, so columns are taken in its order, not by name");
    }
    if (outline.width() == table.width() - 1 && outline.width() == needed(table).size() + 1) {
      report.warn(
          "there is one column fewer than in the training file. It is taken to be the label, and"
              + " not the column that the model leaves out");
    }
    return byPosition(table, outline);
  }

  private static Map<Integer, Integer> byName(Encoding.Table table, Outline outline)
      throws DataException {
    Names names = Names.ofColumns(outline.names());
    List<Place> wanted = needed(table);
    wanted.add(table.label().place());
    Set<Integer> taken = new HashSet<>();
    for (Place place : wanted) {
      taken.add(names.findExactly(place.name()));
    }
    Map<Integer, Integer> found = new HashMap<>();
    List<String> absent = new ArrayList<>();
    for (Place place : wanted) {
      int column = names.find(place.name());
      if (column != Names.NONE
          && (names.findExactly(place.name()) == column || taken.add(column))) {
        found.put(place.position(), column);
      } else if (place.position() != table.label().place().position()) {
        absent.add(place.name());
      }
    }
    if (!absent.isEmpty()) {
      throw outline
          .form()
          .error(
              "the model needs "
                  + (absent.size() == 1 ? "the column " : "the columns ")
                  + Texts.list(absent)
                  + ", but the header has only "
                  + Texts.list(outline.names()));
    }
    return found;
  }

  /**
   * The file has the training file's columns: all of them, all but the label, or the needed. An
   * empty cell at the end of each row is either a missing value or a stray delimiter.
   */
  private static Map<Integer, Integer> byPosition(Encoding.Table table, Outline outline)
      throws DataException {
    Map<Integer, Integer> found = Map.of();
    int widest = outline.hasHeader() ? outline.width() : outline.paddedWidth();
    for (int width = outline.width(); width <= Math.min(widest, table.width()); width++) {
      Map<Integer, Integer> reading = positionsAmong(width, table);
      if (found.isEmpty()) {
        found = reading;
      } else if (!reading.isEmpty() && !reading.entrySet().containsAll(found.entrySet())) {
        throw outline
            .form()
            .error(
                "the rows end in an empty cell, and without names to match it is unclear whether that"
                    + " is a column. Write NA in it, or remove the delimiter before it");
      }
    }
    if (found.isEmpty()) {
      throw outline
          .form()
          .error(
              "the table has "
                  + Texts.count(outline.width(), "column")
                  + ". Without names to match, it needs the "
                  + table.width()
                  + " of the training file, or "
                  + (table.width() - 1)
                  + " without the label");
    }
    return found;
  }

  /** Empty if no file for this model can have so many columns. */
  private static Map<Integer, Integer> positionsAmong(int width, Encoding.Table table) {
    Map<Integer, Integer> found = new HashMap<>();
    int label = table.label().place().position();
    if (width == table.width()) {
      found.put(label, label);
    }
    List<Place> needed = needed(table);
    needed.sort(Comparator.comparingInt(Place::position));
    for (int i = 0; i < needed.size(); i++) {
      int position = needed.get(i).position();
      if (width >= table.width() - 1) {
        found.put(position, width < table.width() && position > label ? position - 1 : position);
      } else if (width == needed.size()) {
        found.put(position, i);
      }
    }
    return found;
  }
}
