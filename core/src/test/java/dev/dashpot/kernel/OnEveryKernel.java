package dev.dashpot.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dashpot.linear.loss.LogisticLoss;
import dev.dashpot.linear.loss.SquaredLoss;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Marks tests that the build repeats with each kernel. They fail if the JVM got another kernel than
 * was asked for, which by default is a SIMD one. Keep them small: a width that the processor lacks
 * is emulated, slowly.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Tag("kernel")
@ExtendWith(OnEveryKernel.Check.class)
public @interface OnEveryKernel {
  /** Refuses a silent fall-back. */
  final class Check implements BeforeAllCallback {
    @Override
    public void beforeAll(ExtensionContext context) {
      // Unless a width is forced, loops would start plain. Whether they box does not matter here.
      Kernels.warmUp(false);
      List.of(LogisticLoss.LOOP, SquaredLoss.LOOP).forEach(Objects::requireNonNull);
      if (Kernels.KERNEL instanceof TieredKernel && Kernels.whyScalar().isEmpty()) {
        for (Tier tier : Promoter.ONLY.tiers()) {
          tier.rehearsal().run();
          tier.promoted = true;
        }
      }
      String forced = System.getProperty(Kernels.PROPERTY, "simd-(128|256|512)");
      assertThat(Kernels.name())
          .as(Kernels.whyScalar().orElse("the kernel"))
          .matches(System.getProperty("expected.kernel", forced));
    }
  }
}
