package dev.dashpot.bench.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs other programs. */
public final class Shell {
  private Shell() {}

  /**
   * Returns what a command prints.
   *
   * @throws IOException with that text, if the command fails
   */
  public static String run(Path folder, String... command) throws IOException {
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toAbsolutePath().toFile())
            .redirectErrorStream(true)
            .start();
    process.getOutputStream().close();
    try (InputStream output = process.getInputStream()) {
      String text = new String(output.readAllBytes(), UTF_8).strip();
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException(command[0] + " failed: " + text);
      }
      return text;
    }
  }

  /** Makes a temporary folder, which goes when the JVM ends, also if the user interrupts. */
  public static Path scratchFolder() throws IOException {
    Path folder = Files.createTempDirectory("dashpot-bench");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(folder.toFile())));
    return folder;
  }

  private static void remove(File file) {
    Stream.ofNullable(file.listFiles()).flatMap(Stream::of).forEach(Shell::remove);
    file.delete();
  }
}
