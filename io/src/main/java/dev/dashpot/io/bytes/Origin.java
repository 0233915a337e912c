package dev.dashpot.io.bytes;

import dev.dashpot.io.DataException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Bytes to read from the start.
 *
 * @param name what messages call them
 * @param path where they lie, if anywhere
 */
public record Origin(String name, @Nullable Path path, Opener opener) {
  /** Opens the bytes at their start. The caller closes the stream. */
  public interface Opener {
    InputStream open() throws IOException;
  }

  public static Origin of(Path file) {
    return new Origin(
        file.toString(),
        file,
        () -> {
          if (Files.isDirectory(file)) {
            throw new DataException("cannot read " + file + ": it is a folder");
          }
          return Files.newInputStream(file);
        });
  }

  /** A stream that is good for one reading, and that its owner closes. */
  public static Origin of(InputStream stream, String name) {
    return new Origin(
        name,
        null,
        () ->
            new FilterInputStream(stream) {
              @Override
              public void close() {}
            });
  }

  /** The path, if this is a file that can be mapped, and read again. */
  public @Nullable Path regularFile() {
    return path != null && Files.isRegularFile(path) ? path : null;
  }
}
