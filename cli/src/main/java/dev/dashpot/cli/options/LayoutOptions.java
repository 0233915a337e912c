package dev.dashpot.cli.options;

import dev.dashpot.cli.console.FlagGroup;
import dev.dashpot.io.DataReader;
import dev.dashpot.io.Format;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Flags that overrule what the reader finds out about a file's layout. */
public final class LayoutOptions implements FlagGroup {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      converter = Values.FormatName.class,
      description =
          "csv, libsvm, npy, parquet or arff. This and the next five are found from the content by default.")
  @Nullable Format format;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "One character, or comma, semicolon, tab, pipe or space.")
  @Nullable String delimiter;

  @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
  @Nullable String decimalMark;

  @Option(names = "--header", negatable = true, description = "Whether the first row holds names.")
  @Nullable Boolean header;

  @Option(names = "--skip", paramLabel = "LINES", description = "Lines above the table.")
  @Nullable Integer skippedLines;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as UTF-8, UTF-16LE or windows-1252.")
  @Nullable String encoding;

  @Option(
      names = "--label-file",
      paramLabel = "FILE",
      description = "The labels of a NumPy matrix, as an .npy. Default for x.npy: x.labels.npy.")
  @Nullable Path labelFile;

  /** The file that may hold the labels of a NumPy matrix, which no output may replace. */
  public @Nullable Path labelFile(@Nullable Path features) {
    return labelFile != null || features == null ? labelFile : DataReader.labelFileOf(features);
  }

  @Override
  public String heading() {
    return "The file's layout";
  }

  /** A reader with these flags set. */
  public DataReader reader() {
    DataReader reader = DataReader.create();
    reader = Flag.apply(reader, "--format", format, DataReader::withFormat);
    reader = Flag.apply(reader, "--label-file", labelFile, DataReader::withLabelFile);
    reader = Flag.apply(reader, "--delimiter", delimiter, DataReader::withDelimiter);
    reader = Flag.apply(reader, "--decimal", decimalMark, DataReader::withDecimalMark);
    reader = Flag.apply(reader, "--header", header, DataReader::withHeader);
    reader = Flag.apply(reader, "--skip", skippedLines, DataReader::withSkippedLines);
    return Flag.apply(reader, "--encoding", encoding, LayoutOptions::withEncoding);
  }

  private static DataReader withEncoding(DataReader reader, String name) {
    if (!Charset.isSupported(name)) {
      throw new IllegalArgumentException("Java knows no encoding named '" + name + "'");
    }
    return reader.withEncoding(Charset.forName(name));
  }
}
