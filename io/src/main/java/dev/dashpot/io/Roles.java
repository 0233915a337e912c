package dev.dashpot.io;

import dev.dashpot.io.Sample.Row;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What each column of a table is used for in a fit, from the flags and the first rows. */
final class Roles {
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

  /** One for each column of the file. */
  final List<Column> columns = new ArrayList<>();

  /** In the order of their slots. */
  final List<Column> features = new ArrayList<>();

  final Column label;
  final @Nullable Column weights;
  final @Nullable Column offset;

  private final TextInput input;
  private final Layout layout;
  private final Names names;
  private final BitSet categorical;
  private final BitSet taken;

  Roles(TextInput input, Options options, Layout layout, Report report) throws DataException {
    this.input = input;
    this.layout = layout;
    this.names = Names.ofColumns(layout.names());
    this.categorical = findAll("--categorical", options.categorical);
    this.taken = findAll("--drop", options.dropped);
    List<String> dropped = new ArrayList<>();
    for (int column = 0; column < layout.width(); column++) {
      columns.add(Column.ignored(layout.place(column)));
      if (taken.get(column)) {
        dropped.add(layout.names().get(column));
      }
    }
    report.note("dropped", dropped);
    int weightsAt = claim("--weights", options.weights);
    int offsetAt = claim("--offset", options.offset);
    int labelAt = options.label != null ? claim("--label", options.label) : claimLast();
    if (options.label == null && !layout.hasHeader() && layout.paddedWidth() > layout.width()) {
      report.warn(
          "the rows end in an empty cell, so the label is "
              + layout.place(labelAt).describe()
              + ". If that is right, say so with --label "
              + (labelAt + 1));
    }
    if (!taken.get(0) && !categorical.get(0) && hasRowNames()) {
      taken.set(0);
      report.note("dropped the unnamed first column, as row names");
    }
    for (int at = taken.nextClearBit(0); at < layout.width(); at = taken.nextClearBit(at + 1)) {
      Column.Kind kind = categorical.get(at) ? Column.Kind.TEXT : kindOf(at);
      // An empty column must not take every row with it, so its rows are judged at the end.
      boolean required = options.missing != Missing.IMPUTE && kindOf(at) != Column.Kind.UNKNOWN;
      features.add(assign(at, kind, features.size(), required));
      if (kind == Column.Kind.NUMBER) {
        warnOfNumbering(at, report);
      }
    }
    if (features.isEmpty()) {
      throw input.error(
          layout.width() > 1
              ? "no column is left for the features"
              : "there is one column, but a fit needs a label and a feature. If there are more,"
                  + " name the --delimiter");
    }
    int extras = features.size();
    label = assign(labelAt, labelKind(labelAt), extras + Column.LABEL, true);
    weights =
        weightsAt < 0 ? null : assign(weightsAt, Column.Kind.NUMBER, extras + Column.WEIGHT, true);
    offset =
        offsetAt < 0 ? null : assign(offsetAt, Column.Kind.NUMBER, extras + Column.OFFSET, true);
  }

  /** The column names that the flags mention, which help to find the header. */
  static List<String> mentioned(Options options) {
    List<String> mentioned = new ArrayList<>(options.dropped);
    mentioned.addAll(options.categorical);
    for (String name : new @Nullable String[] {options.label, options.weights, options.offset}) {
      if (name != null && !name.matches("(?i)column\\d+")) {
        mentioned.add(name);
      }
    }
    return mentioned;
  }

  boolean isDeclaredCategorical(Column column) {
    return categorical.get(column.place().position());
  }

  private Column.Kind kindOf(int column) {
    return Layout.kindOf(layout.body(), column);
  }

  /** Declared classes stay numbers if they are, so that 10 comes after 9. */
  private Column.Kind labelKind(int column) {
    for (Row row : categorical.get(column) ? layout.body() : List.<Row>of()) {
      if (row.cell(column).isWord()) {
        return Column.Kind.TEXT;
      }
    }
    return kindOf(column);
  }

  private Column assign(int position, Column.Kind kind, int slot, boolean required) {
    Column column = new Column(layout.place(position), kind, slot, required);
    columns.set(position, column);
    return column;
  }

  /** pandas and R save their row names under an empty name. */
  private boolean hasRowNames() {
    return layout.hasHeader()
        && isUnnamed(layout.header().get(0))
        && Layout.opensWithKeys(layout.body());
  }

  /** Row numbers and codes parse as numbers, but are seldom meant as quantities. */
  private void warnOfNumbering(int column, Report report) {
    Place place = layout.place(column);
    boolean unnamed = layout.hasHeader() && column == 0 && isUnnamed(layout.header().get(0));
    if (unnamed || (layout.body().size() >= 10 && countsUp(column) && namesRows(place))) {
      report.warn(
          place.describe()
              + (unnamed ? " has no name, like an index," : " seems to number the rows,")
              + " but is used as a feature. Leave it out with "
              + place.asValueOf("--drop"));
    } else if (hasCodes(column)) {
      report.warn(
          place.describe()
              + " has leading zeros, like a code, but is used as a quantity. For categories, use "
              + place.asValueOf("--categorical"));
    }
  }

  /** What pandas, R and readr leave of a name that was empty. */
  private static boolean isUnnamed(String name) {
    return name.isEmpty() || name.startsWith("Unnamed: 0") || name.equals("...1");
  }

  /** R calls row names "X" once it has read them back, but so do people their only feature. */
  private boolean namesRows(Place place) {
    String name = Texts.fold(place.name());
    return name.endsWith("id")
        || ROW_NUMBERS.contains(name)
        || (place.name().equals("X") && layout.width() > 2);
  }

  private boolean countsUp(int column) {
    long previous = -1;
    for (Row row : layout.body()) {
      long value = row.cell(column).digits();
      if (value <= previous) {
        return false;
      }
      previous = value;
    }
    return true;
  }

  private boolean hasCodes(int column) {
    for (Row row : layout.body()) {
      Sample.Cell cell = row.cell(column);
      if (cell.text().length() > 3 && cell.text().startsWith("0") && cell.digits() > 0) {
        return true;
      }
    }
    return false;
  }

  private int claimLast() throws DataException {
    int column = taken.previousClearBit(layout.width() - 1);
    if (column < 0) {
      throw input.error("no column is left for the label");
    }
    taken.set(column);
    return column;
  }

  private int claim(String flag, @Nullable String name) throws DataException {
    if (name == null) {
      return -1;
    }
    int column = find(flag, name);
    if (taken.get(column)) {
      throw input.error(
          flag + " names " + layout.place(column).describe() + ", which another flag names too");
    }
    taken.set(column);
    return column;
  }

  private BitSet findAll(String flag, List<String> entries) throws DataException {
    BitSet found = new BitSet();
    for (String entry : entries) {
      boolean whole = names.find(entry) != Names.NONE;
      for (String name : whole ? new String[] {entry} : entry.split(",", -1)) {
        found.set(find(flag, name));
      }
    }
    return found;
  }

  private int find(String flag, String name) throws DataException {
    int column = names.find(name);
    if (column == Names.NONE && name.strip().matches("\\d{1,9}")) {
      column = Integer.parseInt(name.strip()) - 1;
    }
    if (column < 0 || column >= layout.width()) {
      throw input.error(
          flag
              + " "
              + Texts.quote(name)
              + " names no column. Give a number from 1 to "
              + layout.width()
              + (layout.hasHeader()
                  ? ", or one of: " + Texts.list(layout.names())
                  : ", or use --header if the first row holds names"));
    }
    return column;
  }
}
