package dev.dashpot.io;

import dev.dashpot.io.arff.ArffTable;
import dev.dashpot.io.bytes.Extension;
import dev.dashpot.io.bytes.Origin;
import dev.dashpot.io.bytes.Unpacked;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.delimited.DelimitedTable;
import dev.dashpot.io.libsvm.LibsvmFeed;
import dev.dashpot.io.libsvm.LibsvmReader;
import dev.dashpot.io.npy.NpyFeed;
import dev.dashpot.io.npy.NpyHeader;
import dev.dashpot.io.npy.NpyReader;
import dev.dashpot.io.rows.Encoding;
import dev.dashpot.io.rows.Loaded;
import dev.dashpot.io.rows.RowFeed;
import dev.dashpot.io.sniff.FormatGuess;
import dev.dashpot.io.sniff.HeaderGuess;
import dev.dashpot.io.sniff.TableFinder;
import dev.dashpot.io.table.Roles;
import dev.dashpot.io.table.Table;
import dev.dashpot.io.table.TableFeed;
import dev.dashpot.io.table.TableReader;
import dev.dashpot.io.text.TextInput;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens a source in the format that a flag names, or else that its content shows. */
final class Formats {
  private static final String PARQUET_MARK = "PAR1";

  private Formats() {}

  static Loaded read(Origin origin, Options options) throws IOException {
    Path npy = npy(origin, options);
    if (npy != null) {
      return NpyReader.read(npy, options);
    }
    try (Unpacked bytes = Unpacked.open(origin)) {
      if (isParquet(bytes, options)) {
        try (Table table = parquet(bytes, options)) {
          return TableReader.read(table, options);
        }
      }
      TextInput input = new TextInput(bytes, options);
      // A table of one column cannot be fitted, so a long run of lone numbers is rows without
      // features.
      Format format = formatOf(input, options, input.outlastsHead() ? Format.LIBSVM : Format.CSV);
      return format == Format.LIBSVM
          ? LibsvmReader.read(input, options)
          : TableReader.read(
              textTable(input, options, format, Roles.mentioned(options), false), options);
    }
  }

  /** Opens rows to predict. */
  static RowFeed feed(Origin origin, Options given, Encoding model) throws IOException {
    Options options = given.copy();
    options.threads = 1;
    options.missingWords =
        model instanceof Encoding.Table table ? table.missingWords().sorted() : null;
    Path npy = npy(origin, options);
    if (npy != null) {
      refuseKept(origin, options);
      return NpyFeed.open(npy, options, model);
    }
    Unpacked bytes = Unpacked.open(origin);
    Closeable open = bytes;
    try {
      if (isParquet(bytes, options)) {
        Encoding.Table encoding = tableOf(model, bytes.name(), "Parquet");
        Table table = parquet(bytes, options);
        open = table;
        bytes.close();
        return new TableFeed(table, options, encoding);
      }
      TextInput input = new TextInput(bytes, options);
      Format format =
          formatOf(input, options, model instanceof Encoding.Table ? Format.CSV : Format.LIBSVM);
      if (format != Format.LIBSVM) {
        Encoding.Table encoding =
            tableOf(model, input.name(), format == Format.ARFF ? "ARFF" : "delimited text");
        return new TableFeed(
            textTable(input, options, format, TableFeed.neededNames(encoding), true),
            options,
            encoding);
      }
      if (!(model instanceof Encoding.Indexed indexed)) {
        throw input.error(
            "this is LIBSVM, but the model was fitted to a table, such as delimited text. If that is a misreading, use --format csv");
      }
      refuseKept(origin, options);
      return new LibsvmFeed(input, options, indexed);
    } catch (IOException | RuntimeException e) {
      open.close();
      throw e;
    }
  }

  private static Encoding.Table tableOf(Encoding model, String name, String form)
      throws DataException {
    if (model instanceof Encoding.Table table) {
      return table;
    }
    throw new DataException(
        name
            + ": this is "
            + form
            + ", but the model was fitted to LIBSVM. If that is a misreading, use --format libsvm");
  }

  private static void refuseKept(Origin origin, Options options) throws DataException {
    if (!options.kept.isEmpty()) {
      throw new DataException(
          origin.name() + ": --keep is for a table, and this has no named columns");
    }
  }

  /** Returns the file, if it is to be read as a NumPy array. */
  private static @Nullable Path npy(Origin origin, Options options) throws IOException {
    Path file = origin.regularFile();
    if (file != null
        && Files.isReadable(file)
        && (options.format == Format.NPY || NpyHeader.opens(file))) {
      return file;
    }
    if (options.format == Format.NPY || options.labelFile != null) {
      // A file that cannot be opened has its own message.
      Unpacked.open(origin).close();
      throw new DataException(
          origin.name()
              + ": "
              + (options.labelFile != null ? "--label-file" : "--format npy")
              + " is for a NumPy array in a plain file, and this is none");
    }
    return null;
  }

  /** A column of text may well be called PAR1, but no control code follows its name. */
  private static boolean isParquet(Unpacked bytes, Options options) {
    String start = bytes.start();
    return options.format == Format.PARQUET
        || (start.startsWith(PARQUET_MARK)
            && start.length() > PARQUET_MARK.length()
            && start.indexOf('\0') > 0);
  }

  private static Table parquet(Unpacked bytes, Options options) throws IOException {
    return Extension.of(Table.Library.class, bytes.name(), "a Parquet file")
        .openParquet(bytes.toChannel(), bytes.name(), options);
  }

  private static Format formatOf(TextInput input, Options options, Format whenInDoubt) {
    return options.format != Format.AUTO
        ? options.format
        : FormatGuess.of(input.head(), whenInDoubt);
  }

  private static Table textTable(
      TextInput input,
      Options options,
      Format format,
      List<String> expectedNames,
      boolean predicting)
      throws IOException {
    if (format == Format.ARFF) {
      return ArffTable.open(input, options);
    }
    HeaderGuess headers = new HeaderGuess(input, options, expectedNames, predicting);
    return new DelimitedTable(input, options, TableFinder.find(input, options, headers));
  }
}
