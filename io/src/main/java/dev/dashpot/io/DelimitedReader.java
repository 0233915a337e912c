package dev.dashpot.io;

import dev.dashpot.io.Levels.Level;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a whole delimited file, in one pass. Categories are kept as codes until it has ended. */
final class DelimitedReader {
  private final TextInput input;
  private final Options options;
  private final Report report = new Report();
  private final Layout layout;
  private final Roles roles;
  private final DecimalMarks marks;
  private final RowStore store;
  private final DoubleList labels = new DoubleList();
  private final DoubleList weights = new DoubleList();
  private final DoubleList offsets = new DoubleList();

  /** By position in the file, for the columns that have had a word. */
  private final Map<Integer, Levels> levels = new HashMap<>();

  private final long[] missing;
  private final boolean[] hadNumber;
  private long rows;
  private long comments;
  private long multilineRows;
  private long totalsLine = -1;

  private DelimitedReader(TextInput input, Options options) throws IOException {
    this.input = input;
    this.options = options;
    HeaderGuess headers = new HeaderGuess(input, options, Roles.mentioned(options), false);
    this.layout = TableFinder.find(input, options, headers, report);
    this.roles = new Roles(input, options, layout, report);
    this.marks = new DecimalMarks(input, layout.delimiter(), report);
    this.store = new RowStore(options, 0, roles.features.size());
    this.missing = new long[layout.width()];
    this.hadNumber = new boolean[layout.width()];
  }

  static Dataset read(TextInput input, Options options) throws IOException {
    return new DelimitedReader(input, options).read();
  }

  private Dataset read() throws IOException {
    Chunker chunker = new Chunker(input, options, new CellScanner(layout.delimiter()));
    ChunkPipeline.run(input, chunker, options.threads, Worker::new);
    if (rows == 0) {
      throw input.error(
          layout.hasHeader() ? "there is a header, but no rows" : "there are no rows");
    }
    marks.checkCertain();
    if (totalsLine >= 0) {
      report.warnOfTotals(totalsLine, layout.place(0));
    }
    for (Column column : roles.columns) {
      Levels texts = levels.get(column.place().position());
      if (texts != null) {
        texts.check();
      }
    }
    FeatureEncoder encoder = new FeatureEncoder(options, roles.features, levels, missing, rows);
    int kept = encoder.survey(store, labels.size());
    if (kept == 0) {
      throw input.error("every row has a missing cell" + whereMissing() + ". " + remedy());
    }
    noteMissing(kept, encoder.imputedCells());
    List<Encoding.Input> inputs = encoder.inputs(report);
    if (inputs.isEmpty()) {
      throw input.error("there are no features: every column but the label is empty or constant");
    }
    double[] y = encoder.keptRows(labels.drain());
    Encoding encoding =
        new Encoding.Table(
            layout.width(),
            layout.hasHeader(),
            options.decimalMark,
            inputs,
            roles.label.place(),
            toClasses(y),
            roles.offset == null ? null : roles.offset.place());
    Dataset.Rows data =
        new Dataset.Rows(
            encoder.encode(store, inputs),
            y,
            roles.weights == null ? null : encoder.keptRows(weights.drain()),
            roles.offset == null ? null : encoder.keptRows(offsets.drain()));
    String form = layout.describe() + (marks.isComma() ? ", decimal commas" : "");
    boolean classes = roles.isDeclaredCategorical(roles.label);
    if (options.floats) {
      FloatRounding.warnOfCoarseColumns(data.features(), new Schema(encoding, false), report);
    }
    return new Dataset(input.name(), form, data, encoding, classes, report);
  }

  /** The width of the matrix if the file ended here, unless dropped rows take a level with them. */
  private int featuresSoFar() {
    long features = 0;
    for (Column column : roles.features) {
      int position = column.place().position();
      Levels texts = column.kind() == Column.Kind.NUMBER ? null : levels.get(position);
      features += texts != null ? texts.size() - 1 : rows > 0 && missing[position] == rows ? 0 : 1;
    }
    return (int) Math.min(features, Integer.MAX_VALUE);
  }

  /** Turns the codes of a text label into 0, 1, ... in the order of the classes. */
  private List<String> toClasses(double[] y) {
    Levels texts = levels.get(roles.label.place().position());
    if (texts == null) {
      return List.of();
    }
    for (double code : y) {
      texts.get(code).keptRows++;
    }
    List<String> classes = new ArrayList<>();
    int[] ranks = new int[texts.size()];
    for (Level level : texts.kept(Texts::compareClasses)) {
      ranks[level.code] = classes.size();
      classes.add(level.text);
    }
    for (int row = 0; row < y.length; row++) {
      y[row] = ranks[(int) y[row]];
    }
    return List.copyOf(classes);
  }

  private void noteMissing(int kept, long imputed) {
    if (roles.weights != null) {
      report.note("weights " + Texts.show(roles.weights.place().name()));
    }
    if (roles.offset != null) {
      report.note("offset " + Texts.show(roles.offset.place().name()));
    }
    report.noteLines(comments, multilineRows);
    if (kept < rows) {
      report.note("dropped " + Texts.count(rows - kept, "row") + " with a missing cell");
    }
    if (imputed > 0) {
      report.note("imputed " + Texts.count(imputed, "missing cell"));
    }
    if (rows - kept > rows / 4) {
      report.warn(
          (rows - kept)
              + " of "
              + rows
              + " rows have a missing cell"
              + whereMissing()
              + ". "
              + remedy());
    }
  }

  /** The column that costs the most rows. */
  private Column mostMissing() {
    Column worst = roles.label;
    for (Column column : roles.columns) {
      long count = missing[column.place().position()];
      boolean harmless =
          column.slot() < roles.features.size()
              && (count == rows || options.missing == Missing.IMPUTE);
      worst = !harmless && count > missing[worst.place().position()] ? column : worst;
    }
    return worst;
  }

  private String whereMissing() {
    return ", most often in " + mostMissing().place().describe();
  }

  private String remedy() {
    Column worst = mostMissing();
    if (worst.slot() >= roles.features.size()) {
      return worst.equals(roles.label)
          ? "That is the label: choose another with --label"
          : "A weight or an offset cannot be imputed";
    }
    return "Use " + worst.place().asValueOf("--drop") + " or --missing impute";
  }

  private final class Worker implements ChunkPipeline.Worker {
    private final int features = roles.features.size();
    private final DelimitedParser parser =
        new DelimitedParser(
            layout,
            roles.columns,
            new DelimitedParser.Rules(
                features,
                options.decimalMark,
                options.decimalMark,
                options.floats,
                options.missing == Missing.REFUSE));

    @Override
    public int parse(Chunk chunk) throws LineError {
      return parser.parse(chunk);
    }

    @Override
    public void commit(long firstLine) throws DataException {
      marks.add(parser.sightings, firstLine);
      commitWords(firstLine);
      comments += parser.comments;
      multilineRows += parser.multilineRows;
      int rowsBefore = labels.size();
      for (int column = 0; column < missing.length; column++) {
        missing[column] += parser.missing[column];
      }
      if (parser.rows > Limits.ROWS - labels.size()) {
        throw input.error("there are more rows than the limit of " + Limits.ROWS);
      }
      for (int row = 0; row < parser.rows; row++) {
        rows += parser.states[row] == DelimitedParser.EMPTY ? 0 : 1;
        if (parser.states[row] == DelimitedParser.COMPLETE) {
          add(parser.cells, row * parser.stride);
        }
      }
      store.expectFinalColumns(featuresSoFar());
      if (labels.size() > rowsBefore) {
        totalsLine = parser.totalsLine < 0 ? -1 : firstLine + parser.totalsLine;
      }
    }

    @Override
    public void prepare() {
      store.prepare();
    }

    private void add(double[] cells, int from) {
      store.add(cells, from);
      labels.add(cells[from + features + Column.LABEL]);
      if (roles.weights != null) {
        weights.add(cells[from + features + Column.WEIGHT]);
      }
      if (roles.offset != null) {
        offsets.add(cells[from + features + Column.OFFSET]);
      }
    }

    private void commitWords(long firstLine) throws DataException {
      for (Words.Word word : parser.words.distinct) {
        word.code = levelsOf(word.column).add(word.text, word.count, firstLine + word.firstLine);
      }
      parser.words.recode(parser.cells);
      if (parser.words.hadForeignBytes) {
        report.warnOfEncoding();
      }
      for (int column = 0; column < hadNumber.length; column++) {
        hadNumber[column] |= parser.hadNumber[column];
      }
      for (Map.Entry<Integer, Levels> entry : levels.entrySet()) {
        if (hadNumber[entry.getKey()]) {
          entry.getValue().refuseAsStray();
        }
        entry.getValue().checkEarly();
      }
    }

    private Levels levelsOf(Column column) {
      Place place = column.place();
      Levels texts = levels.get(place.position());
      if (texts == null) {
        boolean isLabel = column.slot() >= features;
        texts =
            new Levels(input.name(), place, roles.isDeclaredCategorical(column), isLabel, report);
        levels.put(place.position(), texts);
      }
      return texts;
    }
  }
}
