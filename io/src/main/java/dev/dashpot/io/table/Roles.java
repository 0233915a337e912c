package dev.dashpot.io.table;

import dev.dashpot.io.DataException;
import dev.dashpot.io.Decision;
import dev.dashpot.io.cells.Dates;
import dev.dashpot.io.cells.Notation;
import dev.dashpot.io.cells.Numeral;
import dev.dashpot.io.cells.Unit;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.common.Place;
import dev.dashpot.io.common.Texts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What each column of a table is used for in a fit, from the flags and the first rows. */
public final class Roles {
  /** One for each column of the file. */
  final List<Column> columns = new ArrayList<>();

  /** In the order of their slots. */
  final List<Column> features = new ArrayList<>();

  final Column label;
  final @Nullable Column weights;
  final @Nullable Column offset;

  /** By position, the level that a flag leaves out. */
  final Map<Integer, String> baselines = new TreeMap<>();

  /** What the declared types alone leave to decide. */
  final List<Decision> doubts = new ArrayList<>();

  private final Outline outline;
  private final Options options;
  private final ColumnFinder finder;
  private final BitSet categorical;
  private final BitSet dates;
  private final BitSet used;
  private final BitSet taken;

  Roles(Outline outline, Options options) throws DataException {
    this.outline = outline;
    this.options = options;
    this.finder = new ColumnFinder(outline);
    this.categorical = finder.findAll("--categorical", options.categorical);
    this.dates = finder.findAll("--date", options.dates);
    this.used = finder.findAll("--use", options.used);
    this.taken = finder.findAll("--drop", options.dropped);
    for (Map.Entry<String, String> baseline : options.baselines.entrySet()) {
      baselines.put(finder.find("--baseline", baseline.getKey()), baseline.getValue());
    }
    refuseBoth(dates, categorical, "--date");
    refuseBoth(used, taken, "--use");
    List<String> dropped = new ArrayList<>();
    for (int column = 0; column < outline.width(); column++) {
      columns.add(Column.ignored(outline.place(column)));
      if (taken.get(column)) {
        dropped.add(outline.names().get(column));
      }
    }
    outline.report().note("dropped", dropped);
    takeDeclaredTypes();

    int weightsAt = claim("--weights", options.weights);
    int offsetAt = claim("--offset", options.offset);
    int labelAt = options.label != null ? claim("--label", options.label) : claimLast();
    refuseBoth(used, taken, "--use");
    assignFeatures();
    int extras = features.size();
    label = assign(labelAt, labelKind(labelAt), extras + Column.LABEL, true);
    weights = weightsAt < 0 ? null : assignPlain(weightsAt, extras + Column.WEIGHT);
    offset = offsetAt < 0 ? null : assignPlain(offsetAt, extras + Column.OFFSET);
  }

  /** The column names that the flags mention, which help to find the header. */
  public static List<String> mentioned(Options options) {
    List<String> mentioned = new ArrayList<>(options.dropped);
    mentioned.addAll(options.categorical);
    mentioned.addAll(options.used);
    mentioned.addAll(options.dates);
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

  boolean isDate(Column column) {
    return dates.get(column.place().position());
  }

  boolean isFeature(Column column) {
    return column.slot() < features.size();
  }

  boolean isLabel(Column column) {
    return column.slot() == features.size() + Column.LABEL;
  }

  /** Only a feature can go, and one that {@code --use} names stays, as categories. */
  List<String> flagsToLeaveOut(Column column) {
    boolean asked = used.get(column.place().position());
    return !isFeature(column) || (asked && isDate(column))
        ? List.of()
        : List.of(column.place().asArgumentOf(asked ? "--categorical" : "--drop"));
  }

  /** A flag overrules a type. */
  private void takeDeclaredTypes() {
    for (int column : outline.types().keySet()) {
      if (!categorical.get(column) && !dates.get(column)) {
        categorical.set(column, outline.declares(column, Outline.Meaning.CATEGORIES));
        dates.set(column, outline.declares(column, Outline.Meaning.DATES));
      }
    }
  }

  private void assignFeatures() throws DataException {
    Identifiers identifiers = new Identifiers(outline);
    for (int at = taken.nextClearBit(0); at < outline.width(); at = taken.nextClearBit(at + 1)) {
      if (!used.isEmpty() && !used.get(at)) {
        continue;
      }
      Place place = outline.place(at);
      FirstCells first = outline.firstCells(at);
      if (outline.declares(at, Outline.Meaning.UNUSABLE)) {
        String advice = "Leave the column out with " + place.asValueOf("--drop");
        doubts.add(
            new Decision(
                unusable(outline, at),
                advice,
                used.get(at) ? List.of() : List.of(place.asArgumentOf("--drop"))));
      } else if (holdsRowNames(at, first)) {
        outline
            .report()
            .note(
                "dropped "
                    + (Identifiers.isUnnamed(outline, at)
                        ? "the unnamed first column"
                        : Texts.show(place.name()))
                    + ", as row names");
      } else {
        Column.Kind found = kindOf(at, first);
        // An empty column must not take every row with it, so its rows are judged at the end.
        boolean required = !options.fillsMissing() && found != Column.Kind.UNKNOWN;
        Column feature =
            assign(at, categorical.get(at) ? Column.Kind.TEXT : found, features.size(), required);
        features.add(feature);
        if (feature.kind() == Column.Kind.NUMBER && feature.notation() == null) {
          identifiers.inspect(place, first, !used.get(at));
        }
      }
    }
    if (features.isEmpty()) {
      throw outline
          .form()
          .error(
              outline.width() > 1
                  ? "no column is left for the features"
                  : "there is one column, but a fit needs a label and a feature. If there are more,"
                      + " name the --delimiter");
    }
  }

  static String unusable(Outline outline, int column) {
    return outline.form().at(outline.place(column))
        + "its type is not read: only numbers, texts and dates are, and no lists";
  }

  /** pandas and R save their row names under an empty name. */
  private boolean holdsRowNames(int column, FirstCells first) {
    return !categorical.get(column)
        && !dates.get(column)
        && !used.get(column)
        && (outline.declares(column, Outline.Meaning.ROW_NAMES)
            || (Identifiers.isUnnamed(outline, column) && first.areKeys()));
  }

  /** Declared classes stay numbers if they are, so that 10 comes after 9. */
  private Column.Kind labelKind(int column) {
    FirstCells first = outline.firstCells(column);
    boolean hasWord =
        first.hasWord()
            || outline.declaredLevels(column).stream()
                .anyMatch(level -> Numeral.parse(level, '\0') == null);
    return categorical.get(column) && hasWord ? Column.Kind.TEXT : kindOf(column, first);
  }

  private Column.Kind kindOf(int column, FirstCells first) {
    Column.Kind found = first.kind();
    return found == Column.Kind.TEXT && outline.declares(column, Outline.Meaning.NUMBERS)
        ? Column.Kind.NUMBER
        : found;
  }

  private Column assign(int position, Column.Kind found, int slot, boolean required) {
    Notation notation = notationOf(position, found);
    Column.Kind kind =
        notation != null ? Column.Kind.NUMBER : dates.get(position) ? Column.Kind.TEXT : found;
    columns.set(position, new Column(outline.place(position), kind, notation, slot, required));
    return columns.get(position);
  }

  private Column assignPlain(int position, int slot) {
    columns.set(
        position, new Column(outline.place(position), Column.Kind.NUMBER, null, slot, true));
    return columns.get(position);
  }

  /**
   * A notation that the first rows put beyond doubt. Otherwise the column's texts are gathered and
   * judged at the end, which takes memory for each.
   */
  private @Nullable Notation notationOf(int position, Column.Kind found) {
    if (dates.get(position)) {
      Set<String> texts = outline.firstCells(position).texts();
      return texts.isEmpty() ? null : Dates.of(texts);
    }
    if (found != Column.Kind.TEXT || categorical.get(position)) {
      return null;
    }
    Set<String> texts = outline.firstCells(position).texts();
    Unit unit =
        texts.size() < Levels.FEW
            ? null
            : Unit.of(texts, options.decimalMark, outline.form().pointsMayGroup());
    return unit != null && unit.mark() != 0 ? unit : null;
  }

  private int claimLast() throws DataException {
    int column = outline.width() - 1;
    while (column >= 0
        && (taken.get(column)
            || used.get(column)
            || outline.declares(column, Outline.Meaning.ROW_NAMES))) {
      column--;
    }
    if (column < 0) {
      throw outline.form().error("no column is left for the label");
    }
    if (!outline.hasHeader() && outline.paddedWidth() > outline.width()) {
      outline
          .report()
          .warn(
              "the rows end in an empty cell, so the label is "
                  + outline.place(column).describe()
                  + ". If that is right, say so with --label "
                  + (column + 1));
    }
    return claim("--label", column);
  }

  private int claim(String flag, @Nullable String name) throws DataException {
    return name == null ? -1 : claim(flag, finder.find(flag, name));
  }

  private int claim(String flag, int column) throws DataException {
    if (taken.get(column)) {
      throw namedTwice(flag, column);
    }
    if (outline.declares(column, Outline.Meaning.UNUSABLE)) {
      throw new DataException(unusable(outline, column));
    }
    taken.set(column);
    return column;
  }

  private void refuseBoth(BitSet named, BitSet others, String flag) throws DataException {
    for (int column = named.nextSetBit(0); column >= 0; column = named.nextSetBit(column + 1)) {
      if (others.get(column)) {
        throw namedTwice(flag, column);
      }
    }
  }

  private DataException namedTwice(String flag, int column) {
    return outline
        .form()
        .error(
            flag + " names " + outline.place(column).describe() + ", which another flag names too");
  }
}
