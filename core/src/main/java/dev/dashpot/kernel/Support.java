package dev.dashpot.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What this JVM's flags say of vector code. Finding it loads no vector class.
 *
 * @param bits the width of the vectors to use
 * @param whyScalar why there are to be none, or null
 */
record Support(int bits, @Nullable String whyScalar) {
  static final String MODULE = "jdk.incubator.vector";
  static final Support FOUND = find();

  private static Support find() {
    String forced = System.getProperty(Kernels.PROPERTY, "");
    if (!forced.isEmpty() && !List.of("simd-128", "simd-256", "simd-512").contains(forced)) {
      String what =
          forced.equals("scalar") ? "asks for it" : "is not scalar, simd-128, simd-256 or simd-512";
      return scalar("-D" + Kernels.PROPERTY + "=" + forced + " " + what);
    }
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
      return scalar("the vector module is missing: start Java with --add-modules " + MODULE);
    }
    if (!forced.isEmpty()) {
      return new Support(Integer.parseInt(forced.substring("simd-".length())), null);
    }
    if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
      return scalar(
          "the module jdk.management, which tells how vector code is compiled, is missing: add it to the image");
    }
    try {
      return fromFlags();
    } catch (LinkageError | SecurityException e) {
      return scalar("the JVM's flags could not be read: " + e);
    }
  }

  private static Support fromFlags() {
    String vm = System.getProperty("java.vm.name", "");
    if (vm.contains("J9")) {
      return scalar(vm + " does not compile vector code well");
    }
    HotSpotDiagnosticMXBean flags =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    if (flags == null) {
      return scalar(vm + " is not HotSpot, so it may not compile vector code");
    }
    if (flag(flags, "UseJVMCICompiler").equals("true") && Runtime.version().feature() < 25) {
      return scalar("Graal compiles vector code only from JDK 25");
    }
    boolean stopsEarly =
        flag(flags, "TieredCompilation").equals("true")
            && !flag(flags, "TieredStopAtLevel").equals("4");
    String mode = System.getProperty("java.vm.info", "");
    if (stopsEarly || mode.contains("interpreted") || mode.contains("emulated-client")) {
      return scalar(
          "the C2 compiler is off, and without it vector code is far slower than plain loops");
    }
    if (!Fused.IN_HARDWARE) {
      return scalar("the processor has no fused multiply-add, or -XX:-UseFMA turned it off");
    }
    int bytes = Integer.parseInt("0" + flag(flags, "MaxVectorSize"));
    // AVX without AVX2 has wide vectors of doubles, but not of the longs that exp works on.
    int most = flag(flags, "UseAVX").equals("1") ? 2 : Kernel.PADDING;
    int lanes = Math.min(most, Integer.highestOneBit(bytes / Double.BYTES));
    return lanes < 2
        ? scalar("this JVM's vectors hold only one double")
        : new Support(lanes * Double.SIZE, null);
  }

  private static String flag(HotSpotDiagnosticMXBean flags, String name) {
    try {
      return flags.getVMOption(name).getValue();
    } catch (IllegalArgumentException absentFromThisJvm) {
      return "";
    }
  }

  private static Support scalar(String reason) {
    return new Support(0, reason);
  }
}
