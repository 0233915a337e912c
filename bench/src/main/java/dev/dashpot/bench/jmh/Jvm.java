package dev.dashpot.bench.jmh;

import dev.dashpot.cli.options.Catalogue;
import dev.dashpot.cli.options.MethodChoice;
import dev.dashpot.cli.timing.WarmUp;
import dev.dashpot.linear.Platform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/** What every benchmark asks of its JVM: the right kernel, and a compiler that has finished. */
@State(Scope.Benchmark)
public abstract class Jvm {
  static final String VECTORS = "--add-modules=jdk.incubator.vector";

  /** ND4J and OpenBLAS load native code, of which JDK 24 and later would warn. */
  static final String NATIVE_CODE = "--enable-native-access=ALL-UNNAMED";

  private static final String KERNEL_PROPERTY = "dashpot.kernel";
  private static final String ANY_SIMD = "simd";

  /** "simd" is the widest that the processor has; or simd-128, simd-256, simd-512 or scalar. */
  @Param(ANY_SIMD)
  public String kernel = ANY_SIMD;

  /** Several times what the compiler needs on an idle machine. */
  double mostSettlingSeconds = 10;

  private @Nullable Runnable rehearsal;

  /** Makes the benchmark's inputs, and returns a brief run of the code that will be timed. */
  abstract Runnable prepare() throws IOException;

  static MethodChoice method(String name, String plugin) throws IOException {
    return new Catalogue(plugin.isEmpty() ? List.of() : List.of(Path.of(plugin))).find(name);
  }

  @Setup
  public void start() throws IOException {
    if (!kernel.equals(ANY_SIMD)) {
      // Dashpot reads it once, at first use.
      System.setProperty(KERNEL_PROPERTY, kernel);
    }
    String wanted = System.getProperty(KERNEL_PROPERTY, ANY_SIMD);
    if (!Platform.kernel().startsWith(wanted)) {
      throw new IllegalStateException(
          "the kernel is %s, not %s: %s. To time the scalar kernel, pass -p kernel=scalar"
              .formatted(
                  Platform.kernel(), wanted, Platform.whyScalar().orElse("it needs a fork")));
    }
    rehearsal = prepare();
  }

  /** The first warm-up iteration waits for the compiler. So {@code -wi 0} times cold code. */
  @Setup(Level.Iteration)
  public void settle(IterationParams iteration) {
    if (iteration.getType() == IterationType.WARMUP && rehearsal != null) {
      WarmUp.untilCalm(rehearsal, mostSettlingSeconds);
      rehearsal = null;
    }
  }
}
