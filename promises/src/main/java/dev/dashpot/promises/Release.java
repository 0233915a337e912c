package dev.dashpot.promises;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * The record of one release. Most of it is facts, one to a line. A later release may add facts, and
 * may continue one after a comma, as with a new last column or enum constant.
 */
record Release(Path folder) {
  static List<Release> all() throws IOException {
    List<Release> all =
        children(Path.of("releases")).stream()
            .filter(Files::isDirectory)
            .map(Release::new)
            .toList();
    if (all.isEmpty()) {
      throw new IOException("promises/releases holds no record");
    }
    return all;
  }

  static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children.sorted().toList();
    }
  }

  /** A file's lines, without comments. An empty file is refused, for it would pass any check. */
  static List<String> lines(Path file) throws IOException {
    List<String> lines =
        Files.readAllLines(file).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .toList();
    if (lines.isEmpty()) {
      throw new IOException(file + " is empty");
    }
    return lines;
  }

  /** The promised facts that no longer hold. */
  static List<String> lost(Collection<String> promised, Collection<String> today) {
    return promised.stream()
        .filter(fact -> today.stream().noneMatch(now -> (now + ",").startsWith(fact + ",")))
        .toList();
  }

  Path stubs() {
    return folder.resolve("api");
  }

  Path modules() {
    return folder.resolve("modules.txt");
  }

  Path enums() {
    return folder.resolve("enums.txt");
  }

  Path flags() {
    return folder.resolve("flags.txt");
  }

  Path defaults() {
    return folder.resolve("defaults.txt");
  }

  Path calls() {
    return folder.resolve("calls.txt");
  }

  Path words() {
    return folder.resolve("words.txt");
  }

  Path models() {
    return folder.resolve("models");
  }

  @Override
  public String toString() {
    return "release " + folder.getFileName();
  }
}
