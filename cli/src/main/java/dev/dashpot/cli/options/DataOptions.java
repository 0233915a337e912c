package dev.dashpot.cli.options;

import dev.dashpot.cli.console.FlagGroup;
import dev.dashpot.cli.console.Progress;
import dev.dashpot.cli.console.Shell;
import dev.dashpot.cli.console.Text;
import dev.dashpot.io.DataReader;
import dev.dashpot.io.Dataset;
import dev.dashpot.io.Decision;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Flags that say how a file becomes training data. */
public final class DataOptions implements FlagGroup {
  static final String HEADING = "Reading the file";

  @Option(
      names = "--auto",
      description =
          "Settle what would be refused or have no optimum, and print each choice as a flag.")
  boolean auto;

  @Option(
      names = "--label",
      paramLabel = "COLUMN",
      description = "The column to predict, by name or by number from 1. Default: the last.")
  @Nullable String label;

  @Option(names = "--weights", paramLabel = "COLUMN", description = "The rows' weights.")
  @Nullable String weights;

  @Option(names = "--offset", paramLabel = "COLUMN", description = "Added to each row's margin.")
  @Nullable String offset;

  @Option(names = "--drop", paramLabel = "COLUMN", description = "Leave a column out. Repeatable.")
  @Nullable List<String> dropped;

  @Option(
      names = "--use",
      paramLabel = "COLUMN",
      description = "Take only these features. Repeatable.")
  @Nullable List<String> used;

  @Mixin CodingOptions coding = new CodingOptions();

  @Mixin LayoutOptions layout = new LayoutOptions();

  @Option(
      names = "--float",
      description = "Store the matrix as floats, in half the memory. Arithmetic stays in double.")
  boolean floats;

  @Mixin ThreadOption threading;

  /** With a --threads that takes one count. */
  public DataOptions() {
    this(new ThreadOption.One());
  }

  /** With another form of --threads. */
  public DataOptions(ThreadOption threading) {
    this.threading = threading;
  }

  @Override
  public String heading() {
    return HEADING;
  }

  /** The threads to read and fit on. */
  public int threads() {
    return threading.most();
  }

  /** The file, and that of its labels if it is a NumPy matrix. */
  public Locations inputs(@Nullable Path file) {
    return new Locations().reads(file).reads(labelFile(file));
  }

  /** See {@link LayoutOptions#labelFile}. */
  public @Nullable Path labelFile(@Nullable Path features) {
    return layout.labelFile(features);
  }

  /** Whether --auto was given. */
  public boolean isAuto() {
    return auto;
  }

  /** Whether the matrix is stored as floats. */
  public boolean floats() {
    return floats;
  }

  /** Reads a file, or standard input for "-", and says on {@code err} what was read. */
  public Dataset read(Path file, PrintWriter err) throws IOException {
    return read(file, UnaryOperator.identity(), err);
  }

  /** The same, under the flags of another mixin too. */
  public Dataset read(Path file, UnaryOperator<DataReader> more, PrintWriter err)
      throws IOException {
    DataReader reader =
        more.apply(coding.applyTo(layout.reader()))
            .withAuto(auto)
            .withFloats(floats)
            .withThreads(threads());
    reader = Flag.apply(reader, "--label", label, DataReader::withLabel);
    reader = Flag.apply(reader, "--weights", weights, DataReader::withWeights);
    reader = Flag.apply(reader, "--offset", offset, DataReader::withOffset);
    reader = Flag.apply(reader, "--drop", dropped, DataReader::withDropped);
    reader = Flag.apply(reader, "--use", used, DataReader::withUsed);
    Dataset data;
    try (Progress bar = new Progress("Reading (MB)", -1)) {
      data = reader.withProgress(bar::updateBytes).read(Locations.source(file));
    }
    for (Decision decision : data.decisions()) {
      err.println(Shell.chosen(decision.flags(), decision.cause()));
    }
    err.println(Text.oneLine(data.summary()));
    Text.warn(err, data.warnings());
    return data;
  }
}
