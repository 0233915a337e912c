package dev.dashpot.cli;

import dev.dashpot.cli.console.BaseCommand;
import dev.dashpot.cli.console.ExitCode;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.Progress;
import dev.dashpot.cli.console.UsageException;
import dev.dashpot.cli.options.Locations;
import dev.dashpot.cli.options.ShapeOptions;
import dev.dashpot.cli.options.Values;
import dev.dashpot.io.DataReader;
import dev.dashpot.io.Format;
import dev.dashpot.io.OutputFile;
import dev.dashpot.io.Synthetic;
import dev.dashpot.linear.Loss;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "generate",
    description = "Writes a seeded synthetic data set of a chosen shape and conditioning.",
    footer = "  dashpot generate --rows 2000 --columns 20 --condition 1e4 -o example.csv")
final class GenerateCommand extends BaseCommand {
  @ParentCommand Main main = new Main();

  @Mixin Destination destination = new Destination();

  @Option(
      names = "--loss",
      paramLabel = "LOSS",
      converter = Values.LossName.class,
      description = "What the labels suit: squared, logistic (the default) or multinomial.")
  Loss loss = Loss.LOGISTIC;

  @Mixin ShapeOptions shape = new ShapeOptions(1000, 10, 1);

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      converter = Values.FormatName.class,
      description =
          "csv, libsvm or npy. Default: by the name's ending (csv, svm, libsvm or npy), or else libsvm if sparse.")
  Format format = Format.AUTO;

  @Option(
      names = "--label-file",
      paramLabel = "FILE",
      description = "Where the labels of an .npy go. Default for x.npy: x.labels.npy.")
  @Nullable Path labelFile;

  @Option(
      names = "--float",
      description = "Round the features to floats. An .npy then holds float32.")
  boolean floats;

  @Override
  public Integer call() throws IOException {
    Synthetic data = shape.synthetic(loss, shape.draw()).withFloats(floats);
    Format chosen = format == Format.AUTO ? impliedFormat() : format;
    if (chosen == Format.PARQUET || chosen == Format.ARFF) {
      throw new UsageException(
          "--format must be csv, libsvm or npy: " + chosen.id() + " is only read");
    }
    if (chosen == Format.NPY) {
      return writeNpy(data);
    }
    refuse("is for an .npy, and other formats hold their labels", "--label-file");
    if (destination.isStandardOutput()) {
      // A bar would be torn by the rows, should both go to the terminal.
      destination.write(new Locations(), main.bytes, bytes -> data.write(bytes, chosen));
      return ExitCode.OK;
    }
    try (Progress bar = new Progress("Writing", shape.rows())) {
      destination.write(
          new Locations(), main.bytes, bytes -> data.write(new RowCounter(bytes, bar, 0), chosen));
    }
    err().println("Wrote " + Numbers.count(shape.rows(), "row") + " to " + destination.file);
    return ExitCode.OK;
  }

  private int writeNpy(Synthetic data) throws IOException {
    if (destination.isStandardOutput() || destination.isCompressed()) {
      throw new UsageException(
          "an .npy is for mapping, so it needs a plain file: name one with --output");
    }
    Path labels = labelFile != null ? labelFile : DataReader.labelFileOf(destination.file);
    new Locations().writes(destination.file).writes(labels);
    try (Progress bar = new Progress("Writing", shape.rows())) {
      // The large file is the one that may fail, so it is finished first.
      OutputFile.write(
          labels,
          y ->
              OutputFile.write(
                  destination.file, x -> data.writeNpy(x, new RowCounter(y, bar, Double.BYTES))));
    }
    err()
        .println(
            "Wrote "
                + Numbers.count(shape.rows(), "row")
                + " to "
                + destination.file
                + ", and the labels to "
                + labels);
    return ExitCode.OK;
  }

  private Format impliedFormat() {
    String name = destination.plainName();
    if (name.endsWith(".npy")) {
      return Format.NPY;
    }
    boolean libsvm = name.endsWith(".svm") || name.endsWith(".libsvm") || shape.isSparse();
    return libsvm && !name.endsWith(".csv") ? Format.LIBSVM : Format.CSV;
  }

  /** Counts rows of so many bytes or, if that is 0, lines. */
  private final class RowCounter extends FilterOutputStream {
    private final Progress bar;
    private final int rowBytes;
    private long rows;

    RowCounter(OutputStream out, Progress bar, int rowBytes) {
      super(out);
      this.bar = bar;
      this.rowBytes = rowBytes;
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      out.write(bytes, from, length);
      for (int i = from; i < from + length; i++) {
        rows += (rowBytes == 0 ? bytes[i] == '\n' : i % rowBytes == 0) ? 1 : 0;
      }
      bar.update(Math.min(rows, shape.rows()), shape.rows());
    }
  }
}
