package dev.dashpot.cli.timing;

import com.sun.management.OperatingSystemMXBean;
import dev.dashpot.linear.Platform;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;

/**
 * Repeats a call until the JVM has stopped compiling it. A fixed warm-up would be too long for most
 * cases or too short for some. The loops that it runs are moved to their vector forms at once.
 */
public final class WarmUp {
  /** Longer than the lulls in which C1's code gathers a profile for C2. */
  private static final double WINDOW_SECONDS = 0.4;

  /** Above the error of the process's clock, which ticks every 10 ms. */
  private static final double CALM_SHARE = 0.1;

  private WarmUp() {}

  /**
   * Calls at least once, and begins no call after {@code mostSeconds} of calls. Returns whether the
   * JVM was calm: over the last 0.4 s or more, its compiler and collector had under a tenth of a
   * core.
   */
  public static boolean untilCalm(Runnable call, double mostSeconds) {
    double deadline = now() + mostSeconds;
    double from = now();
    double before = backgroundSeconds();
    boolean first = true;
    do {
      call.run();
      if (first || now() - from >= WINDOW_SECONDS) {
        double asked = now();
        Platform.warmUp(() -> {});
        deadline += now() - asked;
      }
      first = false;
      double window = now() - from;
      if (window >= WINDOW_SECONDS) {
        double after = backgroundSeconds();
        if (after - before < CALM_SHARE * window) {
          return true;
        }
        from = now();
        before = after;
      }
    } while (now() < deadline);
    return false;
  }

  private static double now() {
    return System.nanoTime() / 1e9;
  }

  /** The time of all but Java's threads. The compiler's own clock misses a method in progress. */
  private static double backgroundSeconds() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long process =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime();
    long java = Arrays.stream(threads.getAllThreadIds()).map(threads::getThreadCpuTime).sum();
    return (process - java) / 1e9;
  }
}
