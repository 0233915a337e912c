package dev.dashpot.linear;

import dev.dashpot.kernel.Kernels;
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

  /** Moves each loop that has run to its vector form, and waits. Call it before timing anything. */
  public static void warmUp() {
    Kernels.warmUp();
  }
}
