package dev.dashpot.bench.run;

import dev.dashpot.cli.console.Numbers;
import dev.dashpot.linear.Platform;
import java.io.IOException;
import java.lang.management.ManagementFactory;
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
        "%s; %s, %.0f GiB; %s %s; %s %s; kernel %s%s",
        processor(),
        Numbers.count(Runtime.getRuntime().availableProcessors(), "core"),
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

  /** A virtual machine often hides all of the name but the brand, so the numbers go with it. */
  private static String processor() {
    String facts =
        output("env", "LC_ALL=C", "lscpu")
            .lines()
            .map(line -> line.strip().replaceAll(":? +", " "))
            .filter(line -> line.matches("(Model|CPU family|Hypervisor|L2|L3) .*"))
            .collect(Collectors.joining(", "));
    String name = facts.isEmpty() ? output("sysctl", "-n", "machdep.cpu.brand_string") : facts;
    return name.isEmpty() ? "Unknown processor" : name.replace("Model name ", "");
  }

  private static String output(String... command) {
    try {
      return Shell.run(Path.of(""), command);
    } catch (IOException notInstalledOrNoAnswer) {
      return "";
    }
  }
}
