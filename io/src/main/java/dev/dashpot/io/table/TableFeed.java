package dev.dashpot.io.table;

import dev.dashpot.io.DataException;
import dev.dashpot.io.Decision;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.common.Place;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.rows.Encoding;
import dev.dashpot.io.rows.RowEncoder;
import dev.dashpot.io.rows.RowFeed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The rows of a table in a model's encoding. */
public final class TableFeed implements RowFeed {
  private final Table table;
  private final Outline outline;
  private final Encoding.Table model;
  private final boolean hasLabels;
  private final ParsedRows parsed;
  private final Table.Cursor cursor;
  private final RowEncoder encoder;
  private final DecimalMarks marks;
  private final Recoder recoder;

  /** The next row to deliver, among those that were last parsed. */
  private int row;

  private long imputedCells;
  private long comments;
  private long multilineRows;

  /** Empty rows count only if data follows them: spreadsheets leave them below a table. */
  private long emptyRows;

  public TableFeed(Table table, Options options, Encoding.Table model) throws DataException {
    this.table = table;
    this.outline = table.outline();
    this.model = model;
    Map<Integer, Integer> positions = ColumnMatch.of(model, outline);
    this.hasLabels = positions.containsKey(model.label().place().position());
    Plan.Rules rules =
        new Plan.Rules(
            options.decimalMark,
            options.decimalMark != 0 ? options.decimalMark : model.decimalMark(),
            outline.form().pointsMayGroup(),
            outline.missingWords(),
            false,
            false,
            true);
    List<Integer> kept = new ColumnFinder(outline).findInOrder("--keep", options.kept);
    for (int column : Stream.concat(kept.stream(), positions.values().stream()).toList()) {
      if (outline.declares(column, Outline.Meaning.UNUSABLE)) {
        throw new DataException(Roles.unusable(outline, column));
      }
    }
    this.parsed = new ParsedRows(new Plan(columns(positions), model.inputs().size(), kept, rules));
    this.cursor = table.cursor(parsed);
    this.encoder = new RowEncoder(model.inputs());
    this.marks = new DecimalMarks(outline.form(), outline.report());
    this.recoder = new Recoder(model, outline.report());
  }

  /** The names that the header of a file for this model must have. */
  public static List<String> neededNames(Encoding.Table model) {
    return model.hasHeader()
        ? ColumnMatch.needed(model).stream().map(Place::name).toList()
        : List.of();
  }

  /** Empty columns at the end count as far as the model needs them, with their cells missing. */
  private List<Column> columns(Map<Integer, Integer> positions) {
    List<Column> columns = new ArrayList<>();
    int width = Math.max(outline.width(), Collections.max(positions.values()) + 1);
    for (int position = 0; position < width; position++) {
      columns.add(Column.ignored(outline.place(position)));
    }
    for (Column trained : trainedColumns()) {
      int position = Objects.requireNonNull(positions.get(trained.place().position()));
      columns.set(
          position,
          new Column(
              outline.place(position),
              trained.kind(),
              trained.notation(),
              trained.slot(),
              trained.required()));
    }
    return columns;
  }

  /** The columns to read, at their places in the training file. */
  private List<Column> trainedColumns() {
    List<Column> columns = new ArrayList<>();
    for (Encoding.Input input : model.inputs()) {
      boolean required = Double.isNaN(input.fill());
      columns.add(
          input instanceof Encoding.Quantity number
              ? new Column(
                  input.place(), Column.Kind.NUMBER, number.notation(), columns.size(), required)
              : new Column(input.place(), Column.Kind.TEXT, null, columns.size(), required));
    }
    int extras = columns.size();
    Encoding.Label label = model.label();
    if (hasLabels) {
      Column.Kind kind =
          label.classes().isEmpty() ? Column.Kind.NUMBER_OR_NOTHING : Column.Kind.TEXT;
      columns.add(new Column(label.place(), kind, label.notation(), extras + Column.LABEL, false));
    }
    if (model.offset() != null) {
      columns.add(
          new Column(model.offset(), Column.Kind.NUMBER, null, extras + Column.OFFSET, true));
    }
    return columns;
  }

  @Override
  public boolean next(Sink sink) throws IOException {
    for (; ; row++, emptyRows++) {
      if (!fill()) {
        return false;
      }
      if (parsed.states[row] != ParsedRows.EMPTY) {
        break;
      }
    }
    int kept = parsed.plan.kept().size();
    if (emptyRows > 0) {
      emptyRows--;
      sink.keep(Collections.nCopies(kept, ""));
      sink.endRow(false, Double.NaN, 0);
      return true;
    }
    sink.keep(parsed.kept.subList(row * kept, (row + 1) * kept));
    int at = row * parsed.stride;
    boolean complete = parsed.isComplete(row++);
    if (complete) {
      imputedCells += encoder.encode(parsed.cells, at, sink.cells());
    }
    at += model.inputs().size();
    sink.endRow(
        complete,
        hasLabels ? parsed.cells[at + Column.LABEL] : Double.NaN,
        complete && model.offset() != null ? parsed.cells[at + Column.OFFSET] : 0);
    return true;
  }

  /** Parses on until {@link #row} is a row, or returns false at the end. */
  private boolean fill() throws IOException {
    while (row == parsed.rows && !cursor.isFinished()) {
      row = 0;
      cursor.advance();
      marks.add(parsed);
      List<Decision> doubts = marks.doubts();
      if (!doubts.isEmpty()) {
        throw new DataException(doubts);
      }
      recoder.recode(parsed);
      if (parsed.hadForeignBytes) {
        outline.report().warnOfEncoding();
      }
      comments += parsed.comments;
      multilineRows += parsed.multilineRows;
    }
    return !isFinished();
  }

  @Override
  public List<String> keptNames() {
    return parsed.plan.kept().stream().map(outline.names()::get).toList();
  }

  @Override
  public String name() {
    return outline.form().file();
  }

  @Override
  public String form() {
    return outline.form().description();
  }

  @Override
  public boolean isFinished() {
    return row == parsed.rows && cursor.isFinished();
  }

  @Override
  public Report report() {
    Report report = outline.report().copy();
    report.noteLines(comments, multilineRows);
    if (emptyRows > 0 && isFinished()) {
      report.note("skipped " + Texts.count(emptyRows, "empty row") + " at the end");
    }
    if (imputedCells > 0) {
      report.note("imputed " + Texts.count(imputedCells, "missing cell"));
    }
    recoder.warnOfNovelties(report);
    return report;
  }

  @Override
  public void close() throws IOException {
    table.close();
  }
}
