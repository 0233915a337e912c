package dev.dashpot.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** See {@link Lanes} for why heavy kernels must not be inlined. */
class InliningTest {
  private static final int LARGEST_INLINED = 325;

  @ParameterizedTest
  @CsvSource({
    "SimdElementary, decay",
    "SimdElementary, log1p",
    "LogisticLoop$Simd, logistic",
    "LogisticLoop$Simd, weightedLogistic",
    "SquaredLoop$Simd, add",
    "SimdNarrowAccumulation, accumulate",
    "SimdVectors, dot",
    "SimdVectors, addScaled",
    "SimdDots, dots",
    "SimdDots, dotsOfPair",
    "SimdFold, fold",
    "SimdGram, tile",
    "SimdVectors, momentum",
    "SimdNarrowDots, dots",
    "SimdAccumulation, accumulate"
  })
  void aHeavyKernelIsTooLongToInline(String type, String method) {
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing, true);
    ToolProvider.findFirst("javap")
        .orElseThrow()
        .run(out, out, "-c", "-p", "target/classes/dev/dashpot/kernel/" + type + ".class");
    Pattern end = Pattern.compile("(?s)\\b" + method + "\\(.*?(\\d+): d?return");
    assertThat(end.matcher(listing.toString()).results())
        .isNotEmpty()
        .allSatisfy(
            last ->
                assertThat(Integer.valueOf(last.group(1))).isGreaterThanOrEqualTo(LARGEST_INLINED));
  }
}
