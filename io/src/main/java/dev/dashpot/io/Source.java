package dev.dashpot.io;

import dev.dashpot.io.bytes.Origin;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Where data comes from. A pipe serves as well as a file. A source of a file is safe to share
 * between threads; one of a stream is not.
 */
public final class Source {
  final Origin origin;

  private Source(Origin origin) {
    this.origin = origin;
  }

  /** A file, which is opened anew for each reading. */
  public static Source of(Path file) {
    return new Source(Origin.of(file));
  }

  /** A stream, which is good for one reading and which the caller closes. */
  public static Source of(InputStream stream, String name) {
    return new Source(Origin.of(Objects.requireNonNull(stream), Objects.requireNonNull(name)));
  }
}
