package dev.dashpot.linear;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.kernel.Kernels;
import java.util.Optional;

/** Which kernel this JVM runs. It is chosen once, at first use, and any thread may ask. */
public final class Platform {
  private Platform() {}

  /** Returns "simd-128", "simd-256", "simd-512" or "scalar". */
  public static String kernel() {
    return KERNEL.name();
  }

  /** Returns why the slower scalar kernel was chosen, if it was. */
  public static Optional<String> whyScalar() {
    return Kernels.whyScalar();
  }
}
