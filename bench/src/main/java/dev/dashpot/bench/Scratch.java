package dev.dashpot.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder. It is removed when closed, and also if the user interrupts. */
final class Scratch implements AutoCloseable {
  final Path folder = Files.createTempDirectory("dashpot-bench");

  Scratch() throws IOException {
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  @Override
  public synchronized void close() {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException alreadyRemoved) {
      // The hook runs after a normal end too.
    }
  }
}
