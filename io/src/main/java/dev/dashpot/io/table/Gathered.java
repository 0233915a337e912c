package dev.dashpot.io.table;

import dev.dashpot.io.DataException;
import dev.dashpot.io.Decision;
import dev.dashpot.io.common.Limits;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.rows.DoubleList;
import dev.dashpot.io.rows.RowStore;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A table's rows as they come, with each text as its code, and the counts by which to judge them.
 */
final class Gathered implements Table.Sink {
  final RowStore store;
  final DoubleList labels = new DoubleList();
  final DoubleList weights = new DoubleList();
  final DoubleList offsets = new DoubleList();

  /** By position in the file, for the columns that have had a word. */
  final Map<Integer, Levels> levels = new TreeMap<>();

  final long[] missing;

  /** The rows of the file, stored or not, and those of them that lack a label, weight or offset. */
  long rows;

  long unlabelled;

  private final Outline outline;
  private final Options options;
  private final Roles roles;
  private final DecimalMarks marks;
  private final Inspector inspector;
  private final Set<String> missingWords = new HashSet<>();
  private final boolean[] hadNumber;
  private long comments;
  private long multilineRows;
  private long totalsLine = -1;

  Gathered(Outline outline, Options options, Roles roles) {
    this.outline = outline;
    this.options = options;
    this.roles = roles;
    this.marks = new DecimalMarks(outline.form(), outline.report());
    this.inspector = new Inspector(outline, roles, new Strays(outline, roles, missingWords));
    this.store = new RowStore(options, 0, roles.features.size());
    this.missing = new long[outline.width()];
    this.hadNumber = new boolean[outline.width()];
  }

  @Override
  public boolean take(ParsedRows parsed) throws DataException {
    marks.add(parsed);
    takeWords(parsed);
    comments += parsed.comments;
    multilineRows += parsed.multilineRows;
    for (int column = 0; column < missing.length; column++) {
      missing[column] += parsed.missing[column];
      hadNumber[column] |= parsed.hadNumber[column];
    }
    int rowsBefore = labels.size();
    if (parsed.rows > Limits.ROWS - rowsBefore) {
      throw outline.form().error("there are more rows than the limit of " + Limits.ROWS);
    }
    for (int row = 0; row < parsed.rows; row++) {
      rows += parsed.states[row] == ParsedRows.EMPTY ? 0 : 1;
      unlabelled += parsed.states[row] == ParsedRows.UNLABELLED ? 1 : 0;
      if (parsed.isComplete(row)) {
        add(parsed.cells, row * parsed.stride);
      }
    }
    if (rows > Inspector.EARLY_CHECK) {
      judge(false);
    }
    store.expectFinalColumns(featuresSoFar());
    if (labels.size() > rowsBefore) {
      totalsLine = parsed.totalsLine < 0 ? -1 : parsed.firstLine + parsed.totalsLine;
    }
    return labels.size() > rowsBefore;
  }

  @Override
  public void prepare() {
    store.prepare();
  }

  /** Ends the gathering, and refuses all that needs a decision. */
  void finish() throws DataException {
    if (rows == 0) {
      throw outline
          .form()
          .error(outline.hasHeader() ? "there is a header, but no rows" : "there are no rows");
    }
    judge(true);
    if (totalsLine >= 0) {
      outline
          .report()
          .warnOfTotals("line " + totalsLine + ", " + outline.place(0).describe() + ": ");
    }
  }

  void noteLines() {
    outline.report().noteLines(comments, multilineRows);
  }

  boolean hasDecimalCommas() {
    return marks.isComma();
  }

  /** Before the end, only a column that is past hope is refused, lest its texts fill the heap. */
  private void judge(boolean atEnd) throws DataException {
    List<Decision> doubts = new ArrayList<>(roles.doubts);
    doubts.addAll(atEnd ? marks.doubts() : List.of());
    // Decimal commas elsewhere do not settle "$7,842": amounts are often pasted in from abroad.
    char mark = options.decimalMark != 0 ? options.decimalMark : marks.isPoint() ? '.' : '\0';
    for (Map.Entry<Integer, Levels> entry : levels.entrySet()) {
      boolean numbers = hadNumber[entry.getKey()];
      Decision doubt =
          atEnd || inspector.isHopeless(entry.getValue(), numbers)
              ? inspector.judge(entry.getValue(), numbers, mark)
              : null;
      if (doubt != null) {
        doubts.add(doubt);
      }
    }
    if (!doubts.isEmpty()) {
      throw new DataException(doubts);
    }
  }

  private void add(double[] cells, int from) {
    int extras = from + roles.features.size();
    store.add(cells, from);
    labels.add(cells[extras + Column.LABEL]);
    if (roles.weights != null) {
      weights.add(cells[extras + Column.WEIGHT]);
    }
    if (roles.offset != null) {
      offsets.add(cells[extras + Column.OFFSET]);
    }
  }

  private void takeWords(ParsedRows parsed) throws DataException {
    for (Words.Word word : parsed.words.distinct) {
      Levels texts = levels.get(word.column.place().position());
      if (texts == null) {
        texts = new Levels(outline.form(), word.column);
        levels.put(word.column.place().position(), texts);
      }
      word.code = texts.add(word.text, word.count, parsed.firstLine + word.firstLine);
    }
    parsed.words.recode(parsed.cells);
    missingWords.addAll(parsed.missingWords);
    if (parsed.hadForeignBytes) {
      outline.report().warnOfEncoding();
    }
  }

  /** The width of the matrix if the file ended here, under the plainest coding. */
  private int featuresSoFar() {
    long features = 0;
    for (Column column : roles.features) {
      int position = column.place().position();
      Levels texts = column.kind() == Column.Kind.NUMBER ? null : levels.get(position);
      features += texts != null ? texts.size() - 1 : rows > 0 && missing[position] == rows ? 0 : 1;
    }
    return (int) Math.min(features, Integer.MAX_VALUE);
  }
}
