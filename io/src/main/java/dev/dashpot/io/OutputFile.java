package dev.dashpot.io;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes a file whole or not at all: to a temporary file beside it, which is synced and renamed.
 * Any threads may write at once: of two writes to one path, one wins whole.
 */
public final class OutputFile {
  private static final int MOST_LINKS = 40;

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes to a buffered stream, which it need not close. */
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFile() {}

  /**
   * Refuses, before any long work, an output that cannot be written or would replace an input.
   *
   * @throws DataException also if the output is a link to one of the inputs
   */
  public static void check(Path output, Path... inputs) throws IOException {
    try {
      for (Path input : inputs) {
        if (Files.isRegularFile(input) && Files.exists(output) && Files.isSameFile(output, input)) {
          throw refusal(output, "it is the input file " + input + ". Choose another path");
        }
      }
      if (Files.isDirectory(output)) {
        throw refusal(output, "it is a folder");
      }
      if (isStream(output)) {
        return;
      }
      Path folder = Objects.requireNonNull(followLinks(output).getParent());
      if (!Files.isDirectory(folder)) {
        throw refusal(output, "the folder " + folder + " does not exist");
      }
      if (!Files.isWritable(folder) || (Files.exists(output) && !Files.isWritable(output))) {
        throw refusal(output, "permission denied");
      }
    } catch (IOException e) {
      throw DataException.cannot("write", output, e);
    }
  }

  /**
   * Creates or replaces the file. If this fails or the process dies, an earlier file stays whole. A
   * link is followed, and permissions are kept. A device or a pipe is written directly.
   *
   * @throws DataException if the file cannot be written, or as the content throws it
   */
  public static void write(Path file, Content content) throws IOException {
    check(file);
    try {
      if (isStream(file)) {
        try (OutputStream out =
            new BufferedOutputStream(Files.newOutputStream(file, WRITE, APPEND))) {
          content.writeTo(out);
        }
      } else {
        replace(followLinks(file), content);
      }
    } catch (IOException e) {
      throw DataException.cannot("write", file, e);
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path temporary = target.resolveSibling(".dashpot-" + unique + ".tmp");
    Thread cleaner = new Thread(() -> discard(temporary), "dashpot-cleaner");
    setHook(cleaner, true);
    try {
      try (FileChannel channel = FileChannel.open(temporary, CREATE_NEW, WRITE)) {
        copyPermissions(target, temporary);
        OutputStream out =
            new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16) {
              @Override
              public void close() throws IOException {
                flush();
              }
            };
        content.writeTo(out);
        out.flush();
        channel.force(false);
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      discard(temporary);
      setHook(cleaner, false);
    }
  }

  /** Ctrl-C skips finally blocks, but runs hooks. */
  private static void setHook(Thread cleaner, boolean on) {
    try {
      if (on) {
        Runtime.getRuntime().addShutdownHook(cleaner);
      } else {
        Runtime.getRuntime().removeShutdownHook(cleaner);
      }
    } catch (IllegalStateException shuttingDown) {
      // A program may well save its model from a hook of its own.
    }
  }

  private static void discard(Path temporary) {
    try {
      Files.deleteIfExists(temporary);
    } catch (IOException e) {
      // The failure that left the file behind is the one to report.
    }
  }

  private static void copyPermissions(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view != null && Files.exists(from)) {
      try {
        view.setPermissions(Files.getPosixFilePermissions(from));
      } catch (FileSystemException e) {
        // Some mounts, such as FAT and SMB, show permissions but refuse to change them.
      }
    }
  }

  /** Standard output may lead to a plain file, but the shell holds that open. */
  private static boolean isStream(Path file) {
    String path = file.toAbsolutePath().normalize().toString();
    return path.matches("/dev/(stdout|stderr|fd/\\d+)|/proc/[^/]+/fd/\\d+")
        || (Files.exists(file) && !Files.isRegularFile(file));
  }

  private static Path followLinks(Path file) throws IOException {
    Path target = file.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MOST_LINKS) {
        throw refusal(file, "its links form a loop");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  private static DataException refusal(Path output, String cause) {
    return new DataException("cannot write " + output + ": " + cause);
  }
}
