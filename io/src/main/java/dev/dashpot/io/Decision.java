package dev.dashpot.io;

import java.util.List;

/**
 * Something about a table that flags must settle. Immutable.
 *
 * @param cause the place, and what was found there
 * @param advice the ways to settle it, for a person
 * @param flags the way that {@link DataReader#withAuto} takes, each as one argument of the command
 *     line, such as {@code --drop=id}; empty if no flag can settle it
 */
public record Decision(String cause, String advice, List<String> flags) {
  /** Copies the flags. */
  public Decision {
    flags = List.copyOf(flags);
  }

  /** The cause and the advice, on one line. */
  public String message() {
    return advice.isEmpty() ? cause : cause + ". " + advice;
  }
}
