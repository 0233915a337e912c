package dev.dashpot.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A file cannot be read or written. The message is complete and fit to show to a user: it names the
 * file, the place, the cause and, where one helps, the command line's flag. {@link DataReader} has
 * a method for each such flag.
 */
public final class DataException extends IOException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable List<Decision> decisions;

  /** With a message as the class describes it. */
  public DataException(String message) {
    this(message, null);
  }

  /** With such a message, and the failure behind it. */
  public DataException(String message, @Nullable Throwable cause) {
    super(message, cause);
    decisions = null;
  }

  /** For things that need a decision, each of which has a line in the message. */
  public DataException(List<Decision> decisions) {
    super(decisions.stream().map(Decision::message).collect(Collectors.joining("\n")));
    this.decisions = List.copyOf(decisions);
  }

  /**
   * What needs a decision, if that is why a table was refused. Where each has flags, together they
   * let a file be read. A stream cannot be read again, so it may need more.
   */
  public List<Decision> decisions() {
    return decisions == null ? List.of() : decisions;
  }

  /**
   * Rewords a failure of the system, whose own message is often just the path, as "cannot VERB
   * FILE: reason".
   */
  public static DataException cannot(String verb, Object file, IOException cause) {
    if (cause instanceof DataException worded) {
      return worded;
    }
    String reason = cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      reason = "no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof FileSystemException system) {
      reason = system.getReason();
    }
    reason = Objects.requireNonNullElse(reason, "input or output failed");
    return new DataException("cannot " + verb + " " + file + ": " + reason, cause);
  }
}
