package dev.dashpot.cli;

import dev.dashpot.cli.compare.CompareCommand;
import dev.dashpot.cli.console.BaseCommand;
import dev.dashpot.cli.console.Commands;
import dev.dashpot.cli.console.UsageException;
import dev.dashpot.cli.dynamics.DynamicsCommand;
import dev.dashpot.cli.fit.FitCommand;
import dev.dashpot.cli.fit.HeadStart;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Unmatched;

/** The {@code dashpot} command. */
@Command(
    name = "dashpot",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    description = "Fits least squares and logistic regression, and compares momentum methods.",
    synopsisSubcommandLabel = "COMMAND",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:done; a fit converged",
      "1:bad data or file",
      "2:wrong usage",
      "3:a fit ended without converging"
    },
    footerHeading = "%nExample:%n",
    footer = "  dashpot compare")
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          CompareCommand.class,
          FitCommand.class,
          PredictCommand.class,
          GenerateCommand.class,
          DynamicsCommand.class,
          Bench.class,
          Profile.class);

  /** Standard output as bytes, for the commands that write many rows. */
  final OutputStream bytes;

  Main() {
    this(new FileOutputStream(FileDescriptor.out));
  }

  Main(OutputStream bytes) {
    this.bytes = bytes;
  }

  /** Runs one command and exits with its code. */
  public static void main(String[] arguments) {
    if (arguments.length > 0 && arguments[0].equals("fit")) {
      HeadStart.begin();
    }
    Commands.runAndExit(new Main().withCommands(arguments), arguments);
  }

  /** Adds the command that is asked for, or else all: inspecting the others slows the start. */
  CommandSpec withCommands(String... arguments) {
    CommandLine line = new CommandLine(this);
    for (Class<?> command : COMMANDS) {
      if (arguments.length > 0
          && command.getAnnotation(Command.class).name().equals(arguments[0])) {
        return line.addSubcommand(command).getCommandSpec();
      }
    }
    COMMANDS.forEach(line::addSubcommand);
    return line.addSubcommand(HelpCommand.class).getCommandSpec();
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"dashpot " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }

  /**
   * In a checkout the launcher hands these to the bench module, so they run only outside one. Their
   * flags live there too, and {@code help} can only point to them.
   */
  abstract static class NeedsCheckout extends BaseCommand {
    static final String NOTE = "It runs only in a checkout, where --help lists its flags.";

    @Unmatched String[] ignored = {};

    @Override
    public Integer call() {
      throw new UsageException(
          "bench and profile are built from source: run them with ./dashpot in a checkout");
    }
  }

  @Command(
      name = "bench",
      description = {"Runs the JMH benchmarks and writes their report.", NeedsCheckout.NOTE},
      footer = "  ./dashpot bench --help")
  static final class Bench extends NeedsCheckout {}

  @Command(
      name = "profile",
      description = {"Draws a flame graph and a thread-scaling table.", NeedsCheckout.NOTE},
      footer = "  ./dashpot profile --help")
  static final class Profile extends NeedsCheckout {}
}
