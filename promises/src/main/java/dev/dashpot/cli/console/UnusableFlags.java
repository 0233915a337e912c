package dev.dashpot.cli.console;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** Reaches the flags that a command parses only to refuse them, and that so promise nothing. */
public final class UnusableFlags {
  private UnusableFlags() {}

  /** Their long names. */
  public static List<String> of(CommandSpec command) {
    return command.userObject() instanceof BaseCommand base ? base.unusableFlags() : List.of();
  }
}
