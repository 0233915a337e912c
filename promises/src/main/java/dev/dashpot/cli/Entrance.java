package dev.dashpot.cli;

import java.io.OutputStream;
import picocli.CommandLine.Model.CommandSpec;

/** Reaches the commands without {@link Main#main}, which would end the JVM. */
public final class Entrance {
  private Entrance() {}

  /** The {@code dashpot} command, as it is set up for these arguments. */
  public static CommandSpec command(OutputStream out, String... arguments) {
    return new Main(out).withCommands(arguments);
  }
}
