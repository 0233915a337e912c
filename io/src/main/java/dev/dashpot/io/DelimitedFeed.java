package dev.dashpot.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Rows of delimited text in a model's encoding. */
final class DelimitedFeed extends TextFeed {
  private static final double UNKNOWN_CATEGORY = -1;

  private final Encoding.Table table;
  private final Layout layout;
  private final Report opening;
  private final boolean hasLabels;
  private final DelimitedParser parser;
  private final RowEncoder encoder;
  private final DecimalMarks marks;

  /** By slot: the index of each category, and what was met that has none. */
  private final Map<Integer, Names> categories = new HashMap<>();

  private final Map<Integer, Novelty> novelties = new TreeMap<>();
  private final Set<Integer> respelledSlots = new HashSet<>();
  private long imputedCells;
  private long comments;
  private long multilineRows;

  /** Empty rows count only if data follows them: spreadsheets leave them below a table. */
  private long emptyRows;

  private record Novelty(Place place, String example, long cells) {}

  private DelimitedFeed(
      TextInput input, Options options, Encoding.Table table, Layout found, Report opening)
      throws DataException {
    super(input, new Chunker(input, options, new CellScanner(found.delimiter())));
    this.table = table;
    this.opening = opening;
    Map<Integer, Integer> positions = ColumnMatch.of(input, table, found, opening);
    this.layout = found.widenedTo(Collections.max(positions.values()) + 1);
    this.hasLabels = positions.containsKey(table.label().position());
    char assumedMark = options.decimalMark != 0 ? options.decimalMark : table.decimalMark();
    DelimitedParser.Rules rules =
        new DelimitedParser.Rules(
            table.inputs().size(), options.decimalMark, assumedMark, false, false);
    this.parser = new DelimitedParser(layout, columns(positions), rules);
    this.encoder = new RowEncoder(table.inputs());
    this.marks = new DecimalMarks(input, layout.delimiter(), opening);
  }

  static DelimitedFeed open(TextInput input, Options options, Encoding.Table table)
      throws IOException {
    List<String> names = new ArrayList<>();
    for (Place place : table.hasHeader() ? ColumnMatch.needed(table) : List.<Place>of()) {
      names.add(place.name());
    }
    Report report = new Report();
    Layout layout =
        TableFinder.find(input, options, new HeaderGuess(input, options, names, true), report);
    return new DelimitedFeed(input, options, table, layout, report);
  }

  private List<Column> columns(Map<Integer, Integer> positions) {
    List<Column> columns = new ArrayList<>();
    for (int position = 0; position < layout.width(); position++) {
      columns.add(Column.ignored(layout.place(position)));
    }
    int slot = 0;
    for (Encoding.Input source : table.inputs()) {
      Column.Kind kind = kindOf(slot, source.categories(), Column.Kind.NUMBER);
      assign(columns, positions, source.place(), kind, slot++, Double.isNaN(source.fill()));
    }
    if (hasLabels) {
      Column.Kind kind =
          kindOf(slot + Column.LABEL, table.classes(), Column.Kind.NUMBER_OR_NOTHING);
      assign(columns, positions, table.label(), kind, slot + Column.LABEL, false);
    }
    if (table.offset() != null) {
      assign(columns, positions, table.offset(), Column.Kind.NUMBER, slot + Column.OFFSET, true);
    }
    return columns;
  }

  private Column.Kind kindOf(int slot, List<String> texts, Column.Kind numeric) {
    if (texts.isEmpty()) {
      return numeric;
    }
    categories.put(slot, Names.ofCategories(texts));
    return Column.Kind.TEXT;
  }

  private void assign(
      List<Column> columns,
      Map<Integer, Integer> positions,
      Place trained,
      Column.Kind kind,
      int slot,
      boolean required) {
    int position = Objects.requireNonNull(positions.get(trained.position()));
    columns.set(position, new Column(layout.place(position), kind, slot, required));
  }

  @Override
  public boolean next(Sink sink) throws IOException {
    for (; ; row++, emptyRows++) {
      if (!fill()) {
        return false;
      }
      if (parser.states[row] != DelimitedParser.EMPTY) {
        break;
      }
    }
    if (emptyRows > 0) {
      emptyRows--;
      sink.endRow(false, Double.NaN, 0);
      return true;
    }
    int at = row * parser.stride;
    boolean complete = parser.states[row++] == DelimitedParser.COMPLETE;
    if (complete) {
      imputedCells += encoder.encode(parser.cells, at, sink.cells());
    }
    at += table.inputs().size();
    sink.endRow(
        complete,
        hasLabels ? parser.cells[at + Column.LABEL] : Double.NaN,
        complete && table.offset() != null ? parser.cells[at + Column.OFFSET] : 0);
    return true;
  }

  @Override
  int parse(Chunk chunk, long firstLine) throws LineError, DataException {
    int lines = parser.parse(chunk);
    marks.add(parser.sightings, firstLine);
    marks.checkCertain();
    recode();
    comments += parser.comments;
    multilineRows += parser.multilineRows;
    return lines;
  }

  @Override
  int parsedRows() {
    return parser.rows;
  }

  private void recode() {
    for (Words.Word word : parser.words.distinct) {
      int slot = word.column.slot();
      Names texts = Objects.requireNonNull(categories.get(slot));
      int index = texts.find(word.text);
      word.code = index != Names.NONE ? index : UNKNOWN_CATEGORY;
      if (index != texts.findExactly(word.text) && respelledSlots.add(slot)) {
        // A spreadsheet that opens and saves a file turns "true" into "TRUE".
        opening.warn(
            word.column.place().describe()
                + ": "
                + Texts.quote(word.text)
                + " was taken for "
                + Texts.quote(texts.get(index)));
      }
      if (index == Names.NONE && slot < table.inputs().size()) {
        Novelty known =
            novelties.getOrDefault(slot, new Novelty(word.column.place(), word.text, 0));
        novelties.put(
            slot, new Novelty(known.place(), known.example(), known.cells() + word.count));
      }
    }
    parser.words.recode(parser.cells);
    if (parser.words.hadForeignBytes) {
      opening.warnOfEncoding();
    }
  }

  @Override
  public String form() {
    return layout.describe();
  }

  @Override
  public Report report() {
    Report report = opening.copy();
    report.noteLines(comments, multilineRows);
    if (emptyRows > 0 && isFinished()) {
      report.note("skipped " + Texts.count(emptyRows, "empty row") + " at the end");
    }
    if (imputedCells > 0) {
      report.note("imputed " + Texts.count(imputedCells, "missing cell"));
    }
    novelties.forEach(
        (slot, novelty) ->
            report.warn(
                novelty.place().describe()
                    + ": "
                    + Texts.count(novelty.cells(), "cell")
                    + " with a new category, such as "
                    + Texts.quote(novelty.example())
                    + ", counted as the baseline "
                    + Texts.quote(table.inputs().get(slot).categories().get(0))));
    return report;
  }
}
