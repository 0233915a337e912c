package dev.dashpot.bench.run;

import dev.dashpot.cli.console.Numbers;
import dev.dashpot.linear.Platform;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes the hardware and the JVM, without naming the host or any path. */
public final class Machine {
  private static final Pattern LIBRARY =
      Pattern.compile(
          "(jmh-core|liblinear|nd4j-api|openblas)-(\\d[\\d.]*(?:-M[\\d.]+)?)[-.][-\\w.]*jar");

  private Machine() {}

  /** One line: the processor, its caches, the memory, the system, the JDK and the kernel. */
  public static String describe() {
    var system =
        ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class);
    return String.format(
        Locale.ROOT,
        "%s, %s%s, %.0f GiB; %s %s; %s %s; kernel %s%s",
        processor(),
        Numbers.count(
            Runtime.getRuntime().availableProcessors(),
            cpuInfo("flags").contains("hypervisor") ? "virtual core" : "core"),
        caches(),
        system.getTotalMemorySize() / 0x1p30,
        system.getName(),
        system.getArch(),
        System.getProperty("java.vm.name"),
        System.getProperty("java.version"),
        Platform.kernel(),
        blasSettings().stream()
            .map(name -> "; " + name + "=" + System.getenv(name))
            .collect(Collectors.joining()));
  }

  /** Prints the origin of a measurement that a script makes, in the checkout that it names. */
  public static void main(String[] arguments) {
    System.out.println("at commit " + commit(Path.of(arguments[0])) + ", on " + describe());
  }

  /** Adds to {@link #describe} the collector, the JVM's tuning flags, JMH and the peers. */
  static String describeRun() {
    return String.join("; ", describe(), tuning(), libraries());
  }

  private static String tuning() {
    String collector = ManagementFactory.getGarbageCollectorMXBeans().get(0).getName();
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> flag.matches("-X(X:|m)[^/\\\\]*"))
        .map(flag -> ", " + flag)
        .collect(
            Collectors.joining("", "collector " + collector.replace(" Young Generation", ""), ""));
  }

  /** Their versions, as their jars are named. */
  private static String libraries() {
    return LIBRARY
        .matcher(System.getProperty("java.class.path"))
        .results()
        .map(jar -> jar.group(1) + " " + jar.group(2))
        .distinct()
        .sorted()
        .collect(Collectors.joining(", "));
  }

  /** The variables of the environment that keep OpenBLAS from choosing its best code. */
  public static List<String> blasSettings() {
    return Stream.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")
        .filter(name -> System.getenv(name) != null)
        .toList();
  }

  /** The checkout's commit, marked if the sources differ from it. */
  static String commit(Path home) {
    String commit = output("git", "-C", home.toString(), "rev-parse", "--short", "HEAD");
    if (commit.isEmpty()) {
      return "unknown";
    }
    String changes =
        output("git", "-C", home.toString(), "status", "--porcelain", "--", "core", "cli", "bench");
    return changes.isEmpty() ? commit : commit + " with changes";
  }

  private static String processor() {
    String name = cpuInfo("model name");
    if (!name.isEmpty()) {
      // A virtual machine often hides all of the name but the brand.
      String family = cpuInfo("cpu family");
      return family.isEmpty()
          ? name
          : name + " (family " + family + ", model " + cpuInfo("model") + ")";
    }
    name = output("sysctl", "-n", "machdep.cpu.brand_string");
    return name.isEmpty() ? "Unknown processor" : name;
  }

  private static String cpuInfo(String key) {
    return read("/proc/cpuinfo")
        .lines()
        .map(line -> line.split("\\s*:\\s*", 2))
        .filter(pair -> pair.length == 2 && pair[0].equals(key))
        .map(pair -> pair[1])
        .findFirst()
        .orElse("");
  }

  private static String caches() {
    StringBuilder text = new StringBuilder();
    for (int index = 2; index <= 3; index++) {
      String folder = "/sys/devices/system/cpu/cpu0/cache/index" + index;
      String size = read(folder + "/size");
      if (!size.isEmpty()) {
        text.append(", L")
            .append(read(folder + "/level"))
            .append(' ')
            .append(size.replace("K", " KiB"));
      }
    }
    return text.toString();
  }

  private static String read(String file) {
    try {
      return Files.readString(Path.of(file)).strip();
    } catch (IOException notOnThisSystem) {
      return "";
    }
  }

  private static String output(String... command) {
    try {
      return Shell.run(Path.of(""), command);
    } catch (IOException notInstalledOrNoAnswer) {
      return "";
    }
  }
}
