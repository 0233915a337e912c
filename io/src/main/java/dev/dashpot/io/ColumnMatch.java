package dev.dashpot.io;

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
  static Map<Integer, Integer> of(
      TextInput input, Encoding.Table table, Layout layout, Report report) throws DataException {
    if (table.hasHeader() && layout.hasHeader()) {
      return byName(input, table, layout);
    }
    if (table.hasHeader()) {
      report.warn("there is no header, so columns are taken in the order of the training file");
    } else if (layout.hasHeader()) {
      report.warn(
          "the training file had no header, so columns are taken in its order, not by name");
    }
    if (layout.width() == table.width() - 1 && layout.width() == needed(table).size() + 1) {
      report.warn(
          "there is one column fewer than in the training file. It is taken to be the label, and"
              + " not the column that the model leaves out");
    }
    return byPosition(input, table, layout);
  }

  private static Map<Integer, Integer> byName(TextInput input, Encoding.Table table, Layout layout)
      throws DataException {
    Names names = Names.ofColumns(layout.names());
    List<Place> wanted = needed(table);
    wanted.add(table.label());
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
      } else if (place.position() != table.label().position()) {
        absent.add(place.name());
      }
    }
    if (!absent.isEmpty()) {
      throw input.error(
          "the model needs "
              + (absent.size() == 1 ? "the column " : "the columns ")
              + Texts.list(absent)
              + ", but the header has only "
              + Texts.list(layout.names()));
    }
    return found;
  }

  /**
   * The file has the training file's columns: all of them, all but the label, or the needed. An
   * empty cell at the end of each row is either a missing value or a stray delimiter.
   */
  private static Map<Integer, Integer> byPosition(
      TextInput input, Encoding.Table table, Layout layout) throws DataException {
    Map<Integer, Integer> found = Map.of();
    int widest = layout.hasHeader() ? layout.width() : layout.paddedWidth();
    for (int width = layout.width(); width <= Math.min(widest, table.width()); width++) {
      Map<Integer, Integer> reading = positionsAmong(width, table);
      if (found.isEmpty()) {
        found = reading;
      } else if (!reading.isEmpty() && !reading.entrySet().containsAll(found.entrySet())) {
        throw input.error(
            "the rows end in an empty cell, and without names to match it is unclear whether that"
                + " is a column. Write NA in it, or remove the delimiter before it");
      }
    }
    if (found.isEmpty()) {
      throw input.error(
          "the table has "
              + Texts.count(layout.width(), "column")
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
    int label = table.label().position();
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
