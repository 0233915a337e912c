package dev.dashpot.io;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads delimited text or LIBSVM, plain or gzip, or maps NumPy's {@code .npy}. It finds the form
 * from the content.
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
    return features.resolveSibling(
        String.valueOf(features.getFileName()).replaceFirst("(?i)(\\.npy)?$", ".labels.npy"));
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

  /** What to do with a missing cell ({@code --missing}). */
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
    Path npy = npy(source);
    try {
      return npy != null ? NpyReader.read(npy, options) : readText(source);
    } catch (OutOfMemoryError e) {
      String advice = options.floats ? "" : ", or halve the need with --float";
      throw new DataException(Limits.pastHeap(source.name()) + advice, e);
    }
  }

  private Dataset readText(Source source) throws IOException {
    try (TextInput input = TextInput.open(source, options)) {
      return formatOf(input, Format.CSV) == Format.LIBSVM
          ? LibsvmReader.read(input, options)
          : DelimitedReader.read(input, options);
    }
  }

  /** Returns the file, if it is to be read as a NumPy array. */
  private @Nullable Path npy(Source source) throws IOException {
    Path file = source.regularFile();
    if (file != null
        && Files.isReadable(file)
        && (options.format == Format.NPY || NpyHeader.opens(file))) {
      return file;
    }
    if (options.format == Format.NPY || options.labelFile != null) {
      // A file that cannot be opened has its own message.
      TextInput.open(source, options).close();
      throw new DataException(
          source.name()
              + ": "
              + (options.labelFile != null ? "--label-file" : "--format npy")
              + " is for a NumPy array in a plain file, and this is none");
    }
    return null;
  }

  /**
   * Opens rows to predict, to be read batch by batch in constant memory on the calling thread. The
   * caller closes them. The model says which columns matter and how they are encoded, so only the
   * settings from {@link #withFormat} to {@link #withEncoding} apply, {@link #withLabelFile} and
   * {@link #withProgress}.
   *
   * @throws DataException if the source is unreadable, or lacks a column that the model needs
   */
  public Batches stream(Source source, SavedModel model) throws IOException {
    Path npy = npy(source);
    if (npy != null) {
      return new Batches(NpyFeed.open(npy, options, model.schema()), model);
    }
    TextInput input = TextInput.open(source, options);
    try {
      Schema schema = model.schema();
      Format format = formatOf(input, schema.format());
      if (format != schema.format()) {
        throw input.error(
            "this is "
                + (format == Format.CSV ? "delimited text" : "LIBSVM")
                + ", but the model was fitted to "
                + (format == Format.CSV ? "LIBSVM" : "delimited text")
                + ". If that is a misreading, use --format "
                + schema.format().id());
      }
      RowFeed feed =
          schema.encoding() instanceof Encoding.Table table
              ? DelimitedFeed.open(input, options, table)
              : new LibsvmFeed(input, options, (Encoding.Indexed) schema.encoding());
      return new Batches(feed, model);
    } catch (IOException | RuntimeException e) {
      input.close();
      throw e;
    }
  }

  private Format formatOf(TextInput input, Format whenInDoubt) {
    if (options.format != Format.AUTO) {
      return options.format;
    }
    return FormatGuess.of(input.head(), whenInDoubt);
  }
}
