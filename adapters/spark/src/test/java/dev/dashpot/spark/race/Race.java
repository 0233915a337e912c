package dev.dashpot.spark.race;

import dev.dashpot.spark.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.spark.SparkConf;

/** Times Dashpot beside MLlib, and writes results/spark.md. The script {@code race} starts it. */
public final class Race {
  /** Room for the cached data set and for a contestant's own copy, so that nothing spills. */
  static final int ROOMY_MEGABYTES = 4096;

  private Race() {}

  /** Takes the file a9a, the page, and the races to run, by default all. */
  public static void main(String[] args) throws IOException {
    List<String> names = List.of(args).subList(2, args.length);
    Path page = Path.of(args[1]);
    for (String name : names.isEmpty() ? List.of("fit", "search", "small") : names) {
      switch (name) {
        case "prepare" -> FitRace.run(args[0], false);
        case "fit" -> replace(page, FitRace.run(args[0], true));
        case "search" -> replace(page, SearchRace.run(args[0]));
        case "small" -> replace(page, SmallRace.run());
        default -> throw new IllegalArgumentException(name + " is not fit, search or small");
      }
    }
  }

  /** Puts a section in the place of the one with its heading, or else at the end. */
  private static void replace(Path page, String section) throws IOException {
    String text = Files.readString(page);
    int start = text.indexOf(section.substring(0, section.indexOf('\n') + 1));
    int end = text.indexOf("\n## ", start);
    Files.writeString(
        page,
        start < 0
            ? text + "\n" + section
            : text.substring(0, start) + section + (end < 0 ? "" : text.substring(end)));
  }

  /** MLlib would take any libblas.so.3, and that is often the unoptimised reference BLAS. */
  static SparkConf settings(int megabytes) {
    return Cluster.settings(megabytes)
        .set(
            "spark.executor.extraJavaOptions",
            Cluster.VECTORS + " -Ddev.ludovic.netlib.blas.allowNative=false");
  }

  /** Returns the median of all but the first. */
  static double warmMedian(List<Double> laps) {
    double[] seconds = laps.stream().skip(1).mapToDouble(lap -> lap).sorted().toArray();
    return (seconds[(seconds.length - 1) / 2] + seconds[seconds.length / 2]) / 2;
  }

  static String machine() throws IOException {
    return format(
        "%s, %d cores shared by the driver and the executors, JDK %s",
        processor(),
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("java.version"));
  }

  private static String processor() throws IOException {
    Path linux = Path.of("/proc/cpuinfo");
    List<String> lines = Files.exists(linux) ? Files.readAllLines(linux) : List.of();
    return lines.stream()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse(System.getProperty("os.arch"));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
