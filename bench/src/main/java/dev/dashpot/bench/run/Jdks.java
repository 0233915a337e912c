package dev.dashpot.bench.run;

import dev.dashpot.cli.console.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds JDKs of other releases than the running one. */
public final class Jdks {
  private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d{1,3})");
  private static final int OLDEST = 17;

  private Jdks() {}

  /** The given homes, by feature release. */
  public static Map<Integer, Path> named(List<Path> homes) {
    Map<Integer, Path> jdks = new TreeMap<>();
    for (Path home : homes) {
      int release = release(home);
      if (!isOther(release)) {
        throw new UsageException(
            "--jdk %s is not the home of a JDK from %d on, other than the running %d"
                .formatted(home, OLDEST, Runtime.version().feature()));
      }
      jdks.put(release, home);
    }
    return jdks;
  }

  /** Those that are installed in the same folder as the running one. */
  public static Map<Integer, Path> neighbours() {
    try (Stream<Path> homes = Files.list(Path.of(System.getProperty("java.home"), ".."))) {
      return named(homes.sorted().filter(home -> isOther(release(home))).toList());
    } catch (IOException unreadable) {
      // The report then shows this JDK alone, and --jdk names others.
      return Map.of();
    }
  }

  private static boolean isOther(int release) {
    return release >= OLDEST && release != Runtime.version().feature();
  }

  /** Returns 0 if the folder holds no JDK. */
  private static int release(Path home) {
    try {
      Matcher version = VERSION.matcher(Files.readString(home.resolve("release")));
      boolean runs = Files.isExecutable(home.resolve("bin/java"));
      return runs && version.find() ? Integer.parseInt(version.group(1)) : 0;
    } catch (IOException noJdk) {
      return 0;
    }
  }
}
