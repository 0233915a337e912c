package dev.dashpot.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dashpot.io.DataException;
import dev.dashpot.io.Decision;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Runs a picocli command, and turns what it throws into a message and an exit code.
 *
 * <p>{@link UsageException} and picocli's own complaints are wrong usage. {@link IOException},
 * {@link IllegalArgumentException} and a full heap are bad data. Only anything else, which is a
 * bug, prints a stack trace.
 */
public final class Commands {
  private Commands() {}

  /** Runs on the process's streams, in UTF-8 and the root locale, and exits. */
  public static void runAndExit(Object command, String... arguments) {
    // Libraries format with the default locale, and the same input must give the same bytes.
    Locale.setDefault(Locale.ROOT);
    // System.out would hide a full disk or a closed pipe from checkError.
    PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    System.exit(run(command, out, err, arguments));
  }

  /** Runs on the given streams, and returns the exit code. */
  public static int run(Object command, PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine line =
        new CommandLine(command)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setUsageHelpLongOptionsMaxWidth(24)
            .setParameterExceptionHandler((wrong, unused) -> reportUsage(wrong, err))
            .setExecutionExceptionHandler((thrown, failed, unused) -> report(thrown, failed, err));
    line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, Commands::groupedFlags);
    line.setHelpSectionMap(line.getHelpSectionMap());
    int code;
    try {
      code = line.execute(arguments);
    } catch (VirtualMachineError failure) {
      code = report(failure, line, err);
    }
    if (out.checkError() && code != ExitCode.BAD_DATA) {
      code = fail(err, "standard output was closed, or its disk is full");
    }
    err.flush();
    return code;
  }

  /** The command's own flags, then those under each heading of a {@link FlagGroup}. */
  private static String groupedFlags(Help help) {
    CommandSpec command = help.commandSpec();
    List<String> unusable =
        command.userObject() instanceof BaseCommand base ? base.unusableFlags() : List.of();
    List<OptionSpec> own = new ArrayList<>(command.options());
    own.removeIf(flag -> flag.hidden() || unusable.contains(flag.longestName()));
    Map<String, List<OptionSpec>> groups = new LinkedHashMap<>();
    for (CommandSpec mixin : command.mixins().values()) {
      if (mixin.userObject() instanceof FlagGroup group) {
        List<OptionSpec> flags = mixin.options().stream().filter(own::contains).toList();
        groups.computeIfAbsent(group.heading(), unused -> new ArrayList<>()).addAll(flags);
        own.removeAll(flags);
      }
    }
    StringBuilder text = new StringBuilder(help.optionListExcludingGroups(own));
    groups.forEach(
        (heading, flags) ->
            text.append(help.createHeading("%n%s:%n", heading))
                .append(help.optionListExcludingGroups(flags)));
    return text.toString();
  }

  private static int reportUsage(ParameterException wrong, PrintWriter err) {
    CommandLine command = wrong.getCommandLine();
    if (!command.getSubcommands().isEmpty()
        && String.valueOf(wrong.getMessage()).startsWith("Missing required subcommand")) {
      command.usage(err);
      return ExitCode.USAGE;
    }
    if (wrong instanceof UnmatchedArgumentException unmatched && !unmatched.isUnknownOption()) {
      err.printf(
          "error: '%s' %s%n", Text.oneLine(unmatched.getUnmatched().get(0)), whyUnmatched(command));
    } else {
      err.println("error: " + wrong.getMessage());
      UnmatchedArgumentException.printSuggestions(wrong, err);
    }
    return pointToHelp(command, err);
  }

  private static String whyUnmatched(CommandLine command) {
    if (!command.getSubcommands().isEmpty()) {
      return "is not one of the commands: " + String.join(", ", command.getSubcommands().keySet());
    }
    return "is one argument too many. An output needs a flag, and a name with a space needs quotes.";
  }

  private static int pointToHelp(CommandLine command, PrintWriter err) {
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  private static int report(Throwable thrown, CommandLine command, PrintWriter err) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      // A reader says more: which file it was that did not fit.
      if (cause instanceof OutOfMemoryError && !(thrown instanceof DataException)) {
        return fail(err, memoryAdvice());
      }
    }
    if (thrown instanceof UsageException) {
      err.println("error: " + thrown.getMessage());
      return pointToHelp(command, err);
    }
    if (thrown instanceof DataException refusal && !refusal.decisions().isEmpty()) {
      return report(refusal.decisions(), command, err);
    }
    if (thrown instanceof UncheckedIOException wrapper) {
      return fail(err, describe(Objects.requireNonNull(wrapper.getCause())));
    }
    if (thrown instanceof IOException && "Broken pipe".equals(thrown.getMessage())) {
      // The reader has seen enough, as with "| head".
      return ExitCode.BAD_DATA;
    }
    if (thrown instanceof InternalError
        && String.valueOf(thrown.getMessage()).contains("unsafe memory access")) {
      return fail(err, "a mapped file was cut short while it was being read");
    }
    if (thrown instanceof IOException || thrown instanceof IllegalArgumentException) {
      return fail(err, describe(thrown));
    }
    int code = fail(err, "this is a bug in Dashpot; please report it with the trace below");
    thrown.printStackTrace(err);
    return code;
  }

  private static int report(List<Decision> decisions, CommandLine command, PrintWriter err) {
    decisions.forEach(decision -> fail(err, decision.message()));
    if (command.getCommand() instanceof BaseCommand base
        && decisions.stream().noneMatch(decision -> decision.flags().isEmpty())) {
      base.suggest(
          base.retryFlags(
              decisions.stream().flatMap(decision -> decision.flags().stream()).toList()));
    }
    return ExitCode.BAD_DATA;
  }

  private static int fail(PrintWriter err, String message) {
    err.println("error: " + Text.oneLine(message));
    return ExitCode.BAD_DATA;
  }

  private static String describe(Throwable thrown) {
    // These carry only a path as their message.
    if (thrown instanceof FileSystemException failure && failure.getReason() == null) {
      if (failure instanceof NoSuchFileException) {
        return failure.getFile() + ": no such file or folder";
      } else if (failure instanceof AccessDeniedException) {
        return failure.getFile() + ": permission denied";
      } else if (failure instanceof FileAlreadyExistsException) {
        return failure.getFile() + ": a file of that name is in the way";
      }
    }
    return Objects.requireNonNullElse(thrown.getMessage(), thrown.toString());
  }

  private static String memoryAdvice() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    long twice = Math.max(1, (2 * megabytes + 1023) / 1024);
    return "out of memory with a heap of "
        + megabytes
        + " MB. Give Java more, as in JAVA_OPTS=-Xmx"
        + twice
        + "g, or use fewer rows or columns. For a data file, --float halves the matrix.";
  }
}
