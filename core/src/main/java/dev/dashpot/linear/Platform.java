package dev.dashpot.linear;

import dev.dashpot.kernel.Kernels;
import dev.dashpot.linear.loss.LossFunction;
import java.util.Optional;

/**
 * Which kernel this JVM runs. Every loop starts as plain Java, and one that has worked for a while
 * moves to its vector form, once a daemon thread has had that compiled. Both give the same bits.
 */
public final class Platform {
  private Platform() {}

  /** Returns what hot loops come to run: "simd-128", "simd-256", "simd-512" or "scalar". */
  public static String kernel() {
    return Kernels.name();
  }

  /** Returns why the slower scalar kernel was chosen, if it was. */
  public static Optional<String> whyScalar() {
    return Kernels.whyScalar();
  }

  /**
   * Has every loop's vector form compiled, and returns when that is done, after a second or two. A
   * service calls it once, before its first request. An interrupt ends the wait, and stays set.
   */
  public static void warmUp() {
    // A loss brings its loop when it is first made.
    for (Loss loss : Loss.values()) {
      LossFunction unused = loss.function();
    }
    Kernels.warmUp(true);
  }

  /** Runs the work once, and warms up only the loops that have run by then. It suits a timing. */
  public static void warmUp(Runnable work) {
    work.run();
    Kernels.warmUp(false);
  }
}
