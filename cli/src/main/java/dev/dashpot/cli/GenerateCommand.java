package dev.dashpot.cli;

import dev.dashpot.cli.console.BaseCommand;
import dev.dashpot.cli.console.ExitCode;
import dev.dashpot.cli.console.Numbers;
import dev.dashpot.cli.console.Progress;
import dev.dashpot.cli.options.Locations;
import dev.dashpot.cli.options.ShapeOptions;
import dev.dashpot.cli.options.Values;
import dev.dashpot.io.Format;
import dev.dashpot.io.Synthetic;
import dev.dashpot.linear.Loss;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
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
          "csv or libsvm. Default: by the name's ending (csv, svm or libsvm), or else libsvm if sparse.")
  Format format = Format.AUTO;

  @Override
  public Integer call() throws IOException {
    Synthetic data = shape.synthetic(loss, shape.draw());
    Format chosen = format == Format.AUTO ? impliedFormat() : format;
    if (destination.isStandardOutput()) {
      // A bar would be torn by the rows, should both go to the terminal.
      destination.write(new Locations(), main.bytes, bytes -> data.write(bytes, chosen));
      return ExitCode.OK;
    }
    try (Progress bar = new Progress("Writing", shape.rows())) {
      destination.write(
          new Locations(), main.bytes, bytes -> data.write(new LineCounter(bytes, bar), chosen));
    }
    err().println("Wrote " + Numbers.count(shape.rows(), "row") + " to " + destination.file);
    return ExitCode.OK;
  }

  private Format impliedFormat() {
    String name = destination.plainName();
    boolean libsvm = name.endsWith(".svm") || name.endsWith(".libsvm") || shape.isSparse();
    return libsvm && !name.endsWith(".csv") ? Format.LIBSVM : Format.CSV;
  }

  private final class LineCounter extends FilterOutputStream {
    private final Progress bar;
    private long lines;

    LineCounter(OutputStream out, Progress bar) {
      super(out);
      this.bar = bar;
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      out.write(bytes, from, length);
      for (int i = from; i < from + length; i++) {
        lines += bytes[i] == '\n' ? 1 : 0;
      }
      bar.update(Math.min(lines, shape.rows()), shape.rows());
    }
  }
}
