package dev.dashpot.cli.console;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A subcommand with {@code --help} and the two output streams. It returns an {@link ExitCode}. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    descriptionHeading = "%n",
    parameterListHeading = "%n",
    footerHeading = "%nExample:%n")
public abstract class BaseCommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Standard output, for results alone. It is buffered until the command ends. */
  protected final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** Standard error, for progress, notes and warnings. */
  protected final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  /** Whether the user typed this option, as opposed to leaving it at its default. */
  protected final boolean given(String option) {
    return spec.commandLine().getParseResult().hasMatchedOption(option);
  }

  /** The words that the user typed. */
  protected final List<String> arguments() {
    return spec.root().commandLine().getParseResult().originalArgs();
  }

  /**
   * Prints the command to try next: the one that was typed, with these flags, each as one argument.
   */
  protected final void suggest(List<String> flags) {
    err().println("Try: " + Shell.amended(spec, arguments(), flags));
  }

  /**
   * The flags with which a refused command is to be tried again, given those that settle the file.
   */
  protected List<String> retryFlags(List<String> settling) {
    return settling;
  }

  /** Ends with wrong usage, "FLAG reason", if the user typed any of these flags. */
  protected final void refuse(String reason, String... flags) {
    for (String flag : flags) {
      if (given(flag)) {
        throw new UsageException(flag + " " + reason);
      }
    }
  }

  /** Warns "FLAG reason" for each of these flags that the user typed. */
  protected final void warn(String reason, String... flags) {
    Text.warn(
        err(), Stream.of(flags).filter(this::given).map(flag -> flag + " " + reason).toList());
  }

  /** Flags that come with a mixin, but that this command always refuses. Its help omits them. */
  protected List<String> unusableFlags() {
    return List.of();
  }

  /** The flags of one of this command's mixins, but for those that are left out. */
  protected final String[] flagsOf(FlagGroup group, String... leftOut) {
    return spec.mixins().values().stream()
        .filter(mixin -> group.equals(mixin.userObject()))
        .flatMap(mixin -> mixin.options().stream())
        .map(OptionSpec::longestName)
        .filter(flag -> !List.of(leftOut).contains(flag))
        .toArray(String[]::new);
  }
}
