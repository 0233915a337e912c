package dev.dashpot.io;

import dev.dashpot.io.common.Options;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.npy.NpyReader;
import dev.dashpot.io.text.CellScanner;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Reads delimited text, ARFF, Parquet or LIBSVM, plain or compressed, or maps NumPy's {@code .npy}.
 * It finds the form from the content. Parquet, bzip2, xz and zstd need {@code dashpot-formats} on
 * the class path.
 *
 * <pre>{@code
 * Dataset data = DataReader.create().withLabel("price").read(Source.of(path));
 * Fit fit = data.problem(data.suggestedLoss()).withL2(1e-4).fit();
 * }</pre>
 *
 * <p>Immutable and safe to share. What is read does not depend on the number of threads or on the
 * default locale. A column is given by its name or, if none has that name, by its number from 1. A
 * {@code with} method throws {@link IllegalArgumentException} for a value out of range.
 *
 * <p>A line may have 64 MB, a table a million columns, a column a million categories, and a file
 * two billion rows. A LIBSVM index may be up to a hundred million. A larger file is refused.
 */
public final class DataReader {
  private final Options options;

  private DataReader(Options options) {
    this.options = options;
  }

  /** A reader that detects everything, drops incomplete rows, and uses all processors. */
  public static DataReader create() {
    return new DataReader(new Options());
  }

  /** Settles the format ({@code --format}). */
  public DataReader withFormat(Format format) {
    return with(o -> o.format = Objects.requireNonNull(format));
  }

  /**
   * Settles the delimiter ({@code --delimiter}): an ASCII character that cannot be part of a
   * number, or one of the words comma, semicolon, tab, pipe and space. A space stands for any run
   * of blanks.
   */
  public DataReader withDelimiter(String delimiter) {
    String text =
        switch (delimiter.toLowerCase(Locale.ROOT)) {
          case "comma" -> ",";
          case "semicolon" -> ";";
          case "tab", "\\t" -> "\t";
          case "pipe" -> "|";
          case "space", "spaces" -> " ";
          default -> delimiter;
        };
    if (text.length() != 1 || !CellScanner.canDelimit(text.charAt(0))) {
      throw new IllegalArgumentException(
          Texts.quote(delimiter)
              + " cannot be a delimiter: use comma, semicolon, tab, pipe, space or one sign");
    }
    return with(o -> o.delimiter = text.charAt(0));
  }

  /**
   * Settles the decimal mark ({@code --decimal}): "." or ",", or the word point or comma. The other
   * sign may then group thousands.
   */
  public DataReader withDecimalMark(String mark) {
    char sign =
        switch (mark.toLowerCase(Locale.ROOT)) {
          case ".", "point" -> '.';
          case ",", "comma" -> ',';
          default ->
              throw new IllegalArgumentException(
                  Texts.quote(mark) + " cannot be a decimal mark: use point or comma");
        };
    return with(o -> o.decimalMark = sign);
  }

  /** Settles whether the table opens with names ({@code --header}, {@code --no-header}). */
  public DataReader withHeader(boolean header) {
    return with(o -> o.header = header);
  }

  /** Settles how many lines stand above the table and its header ({@code --skip}). */
  public DataReader withSkippedLines(int lines) {
    if (lines < 0) {
      throw new IllegalArgumentException("the lines to skip must be 0 or more, not " + lines);
    }
    return with(o -> o.skippedLines = lines);
  }

  /** Settles the encoding ({@code --encoding}). Bytes that it does not allow are then an error. */
  public DataReader withEncoding(Charset encoding) {
    return with(o -> o.encoding = Objects.requireNonNull(encoding));
  }

  /** The column to predict ({@code --label}). By default the last one that has no other use. */
  public DataReader withLabel(String column) {
    return with(o -> o.label = Objects.requireNonNull(column));
  }

  /**
   * The NumPy vector that labels a NumPy matrix ({@code --label-file}). By default {@link
   * #labelFileOf} it.
   */
  public DataReader withLabelFile(Path file) {
    return with(o -> o.labelFile = Objects.requireNonNull(file));
  }

  /**
   * Returns where the labels of a NumPy matrix lie by default: {@code x.labels.npy} for {@code
   * x.npy}.
   */
  public static Path labelFileOf(Path features) {
    return NpyReader.labelFileOf(features);
  }

  /** The column of row weights ({@code --weights}). */
  public DataReader withWeights(String column) {
    return with(o -> o.weights = Objects.requireNonNull(column));
  }

  /** The column that is added to each margin ({@code --offset}). Prediction needs it too. */
  public DataReader withOffset(String column) {
    return with(o -> o.offset = Objects.requireNonNull(column));
  }

  /** Columns to leave out ({@code --drop}). An entry that names no column may be a comma list. */
  public DataReader withDropped(List<String> columns) {
    return with(o -> o.dropped = List.copyOf(columns));
  }

  /**
   * Columns to encode one-hot even if they look like numbers or identifiers ({@code
   * --categorical}). For the label, it says that the values are classes.
   */
  public DataReader withCategorical(List<String> columns) {
    return with(o -> o.categorical = List.copyOf(columns));
  }

  /**
   * The only columns to take as features ({@code --use}), in the order of the file. None means all.
   */
  public DataReader withUsed(List<String> columns) {
    return with(o -> o.used = List.copyOf(columns));
  }

  /** Columns of dates or times, to take as days since 1970 ({@code --date}). */
  public DataReader withDates(List<String> columns) {
    return with(o -> o.dates = List.copyOf(columns));
  }

  /** Replaces the words that mean missing ({@code --na}). An empty cell always does. */
  public DataReader withMissingWords(List<String> words) {
    return with(o -> o.missingWords = List.copyOf(words));
  }

  /**
   * Pools each column's levels that have fewer rows into one, which new ones join ({@code
   * --min-count}).
   */
  public DataReader withMinCount(int rows) {
    if (rows < 1) {
      throw new IllegalArgumentException("the least count must be 1 or more, not " + rows);
    }
    return with(o -> o.minCount = rows);
  }

  /** For some columns of categories, the level that gets no feature ({@code --baseline}). */
  public DataReader withBaselines(Map<String, String> levelByColumn) {
    return with(o -> o.baselines = new TreeMap<>(Map.copyOf(levelByColumn)));
  }

  /** Gives the first level a feature too ({@code --all-levels}). */
  public DataReader withAllLevels(boolean all) {
    return with(o -> o.allLevels = all);
  }

  /** Of two classes, the one that is label 1 ({@code --positive}). */
  public DataReader withPositive(String label) {
    return with(o -> o.positive = Objects.requireNonNull(label));
  }

  /**
   * Takes each {@link Decision} that would otherwise be refused, and the advisable ones ({@code
   * --auto}). Other settings overrule it. A table may then be read several times, and a stream is
   * kept in a temporary file for that.
   */
  public DataReader withAuto(boolean auto) {
    return with(o -> o.auto = auto);
  }

  /** Columns whose texts each {@link Batch} carries along ({@code --keep}). */
  public DataReader withKept(List<String> columns) {
    return with(o -> o.kept = List.copyOf(columns));
  }

  /**
   * What to do with a missing cell ({@code --missing}). Without this its row is dropped, but a
   * table is refused if that leaves under a tenth of it.
   */
  public DataReader withMissing(Missing missing) {
    return with(o -> o.missing = Objects.requireNonNull(missing));
  }

  /** Rounds the features to floats, in half the memory ({@code --float}). Labels stay doubles. */
  public DataReader withFloats(boolean floats) {
    return with(o -> o.floats = floats);
  }

  /** The most threads that parse, the caller's included. They end before {@link #read} returns. */
  public DataReader withThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be 1 or more, not " + threads);
    }
    return with(o -> o.threads = threads);
  }

  /** Reports how far the reading has come. */
  public DataReader withProgress(Progress progress) {
    return with(o -> o.progress = Objects.requireNonNull(progress));
  }

  DataReader with(Consumer<Options> change) {
    Options copy = options.copy();
    change.accept(copy);
    return new DataReader(copy);
  }

  /**
   * Reads all the rows into memory, or maps them.
   *
   * @throws DataException if the source is unreadable, malformed, ambiguous or too large
   * @throws java.io.InterruptedIOException if the calling thread is interrupted
   */
  public Dataset read(Source source) throws IOException {
    return Settling.read(source.origin, options);
  }

  /**
   * Opens rows to predict, to be read batch by batch in constant memory on the calling thread. The
   * caller closes them. The model says which columns matter and how they are encoded, so only the
   * settings from {@link #withFormat} to {@link #withEncoding} apply, {@link #withLabelFile},
   * {@link #withKept} and {@link #withProgress}.
   *
   * @throws DataException if the source is unreadable, or lacks a column that the model needs
   */
  public Batches stream(Source source, SavedModel model) throws IOException {
    return new Batches(Formats.feed(source.origin, options, model.schema().encoding()), model);
  }
}
