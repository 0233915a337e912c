package dev.dashpot.cli.options;

import dev.dashpot.cli.console.FlagGroup;
import dev.dashpot.cli.console.UsageException;
import dev.dashpot.io.DataReader;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Flags that choose the level without a feature. Only {@code fit} has them: {@code bench} has a
 * --baseline of its own.
 */
public final class BaselineOptions implements FlagGroup {
  @Option(
      names = "--baseline",
      paramLabel = "NAME=LEVEL",
      description = "The level that gets no feature. Default: the first. Repeatable.")
  @Nullable Map<String, String> baselines;

  @Option(names = "--all-levels", description = "Give every level a feature.")
  boolean allLevels;

  @Override
  public String heading() {
    return DataOptions.HEADING;
  }

  /** The reader with these flags set. */
  public DataReader applyTo(DataReader reader) {
    if (allLevels && baselines != null) {
      throw new UsageException("--baseline leaves a level out, so it cannot go with --all-levels");
    }
    return Flag.apply(
        reader.withAllLevels(allLevels), "--baseline", baselines, DataReader::withBaselines);
  }
}
