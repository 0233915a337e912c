package dev.dashpot.kernel;

import java.util.Optional;

/** The kernel of this JVM, and what is known of it. */
public final class Kernels {
  /** Forces "scalar", "simd-128", "simd-256" or "simd-512" from the first call, however slow. */
  static final String PROPERTY = "dashpot.kernel";

  /** Being a constant, calls on it are direct. */
  public static final Kernel KERNEL = choose();

  private Kernels() {}

  /** It reads none of the JVM's flags and loads no vector class, unless a width is forced. */
  private static Kernel choose() {
    if (System.getProperty(PROPERTY, "").isEmpty()) {
      return new TieredKernel();
    }
    return Support.FOUND.whyScalar() == null ? simd() : Fused.plainKernel();
  }

  static Kernel simd() {
    return load("dev.dashpot.kernel.SimdKernel", Kernel.class);
  }

  /** By name, so that nothing links against the vector module before it is wanted. */
  static <T> T load(String name, Class<T> type) {
    // A "requires" would make every compiler that sees this module warn of an incubating one.
    Kernels.class.getModule().addReads(ModuleLayer.boot().findModule(Support.MODULE).orElseThrow());
    try {
      return Class.forName(name).asSubclass(type).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError("cannot load " + name, missing);
    }
  }

  /** Returns "scalar", or "simd-" and the bits of the vectors that hot loops come to use. */
  public static String name() {
    return whyScalar().isPresent() ? "scalar" : "simd-" + Support.FOUND.bits();
  }

  public static Optional<String> whyScalar() {
    String reason = Support.FOUND.whyScalar();
    return Optional.ofNullable(reason != null ? reason : Promoter.ONLY.whyNonePromoted());
  }

  /** Brings every loop, or those that have run, to their vector forms, and waits for that. */
  public static void warmUp(boolean all) {
    Promoter.ONLY.promote(all);
  }
}
