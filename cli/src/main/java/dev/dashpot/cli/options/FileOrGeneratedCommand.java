package dev.dashpot.cli.options;

import dev.dashpot.cli.console.BaseCommand;
import dev.dashpot.io.Dataset;
import dev.dashpot.linear.Loss;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that works on the user's file, or else on generated data. */
public abstract class FileOrGeneratedCommand extends BaseCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "A table, LIBSVM or a NumPy .npy; - for standard input. Default: generated data.")
  protected @Nullable Path file;

  @Mixin protected ProblemOptions objective = new ProblemOptions();
  @Mixin protected ShapeOptions shape;
  @Mixin protected DataOptions reading;

  /** Takes the flags of the generated data, with this command's defaults. */
  protected FileOrGeneratedCommand(ShapeOptions shape) {
    this(shape, new DataOptions());
  }

  /** Also takes the flags for reading. */
  protected FileOrGeneratedCommand(ShapeOptions shape, DataOptions reading) {
    this.shape = shape;
    this.reading = reading;
  }

  /** The value of --seed. */
  protected final long seed() {
    return shape.draw().seed();
  }

  /** Reads or generates the data, and refuses the flags of the other source but those named. */
  protected final Dataset data(String... usedWithFile) throws IOException {
    return data(shape.draw(), usedWithFile);
  }

  /** The same, for one of several draws. */
  protected final Dataset data(ShapeOptions.Draw draw, String... usedWithFile) throws IOException {
    if (file != null) {
      refuse("describes generated data, so it cannot go with a FILE", flagsOf(shape, usedWithFile));
      return reading.read(file, err());
    }
    refuse("needs a FILE", flagsOf(reading, "--threads", "--float"));
    return shape
        .synthetic(objective.settleLoss(Loss.LOGISTIC), draw)
        .withFloats(reading.floats())
        .generate();
  }
}
