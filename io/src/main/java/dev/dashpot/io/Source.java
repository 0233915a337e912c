package dev.dashpot.io;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where data comes from. It is read once, from start to end, so a pipe serves as well as a file. A
 * source of a file is safe to share between threads; one of a stream is not.
 */
public final class Source {
  private final @Nullable Path file;
  private final @Nullable InputStream stream;
  private final String name;

  private Source(@Nullable Path file, @Nullable InputStream stream, String name) {
    this.file = file;
    this.stream = stream;
    this.name = name;
  }

  /** A file, which is opened anew for each reading. */
  public static Source of(Path file) {
    return new Source(file, null, file.toString());
  }

  /** A stream, which is good for one reading and which the caller closes. */
  public static Source of(InputStream stream, String name) {
    return new Source(null, Objects.requireNonNull(stream), Objects.requireNonNull(name));
  }

  /** What messages call this source. */
  String name() {
    return name;
  }

  InputStream open() throws IOException {
    if (file == null) {
      return new FilterInputStream(stream) {
        @Override
        public void close() {}
      };
    }
    if (Files.isDirectory(file)) {
      throw new DataException("cannot read " + name + ": it is a folder");
    }
    return Files.newInputStream(file);
  }

  /** The path, if this is a file that can be mapped. */
  @Nullable Path regularFile() {
    return file != null && Files.isRegularFile(file) ? file : null;
  }

  long size() throws IOException {
    return file != null && Files.isRegularFile(file) ? Files.size(file) : -1;
  }
}
