package dev.dashpot.cli.fit;

import dev.dashpot.cli.console.FlagGroup;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The flags of a path that only {@code fit} has. Other commands have their own of these names. */
final class FitPathOptions implements FlagGroup {
  @Option(names = "--seed", paramLabel = "N", description = "Draws the folds. Default: 1.")
  long seed = 1;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "Where the path's chart and CSV go. Default: ${DEFAULT-VALUE}.")
  Path folder = Path.of("dashpot-fit");

  @Override
  public String heading() {
    return PathOptions.HEADING;
  }
}
