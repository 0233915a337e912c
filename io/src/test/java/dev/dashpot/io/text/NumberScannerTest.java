package dev.dashpot.io.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberScannerTest {
  private final NumberScanner scanner = new NumberScanner();

  private int scan(String text) {
    return scanner.scan((text + "\n" + "\0".repeat(8)).getBytes(US_ASCII), 0);
  }

  private void assertReadsAsTheJdk(String text) {
    scanner.mark = '.';
    assertEquals(text.length(), scan(text), text);
    assertEquals(Double.parseDouble(text), scanner.value, text);
    if (text.matches(".*\\d\\.\\d.*")) {
      scanner.mark = ',';
      assertEquals(text.length(), scan(text.replace('.', ',')), text);
      assertEquals(Double.parseDouble(text), scanner.value, text);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "-0",
        "+1",
        "-1.0",
        ".5",
        "5.",
        "1e5",
        "1E-5",
        "1.e+5",
        "0.12345678",
        "1e22",
        "1e23",
        "9007199254740993",
        "9007199254740992.5",
        "18446744073709551617",
        "0.18446744073709551617",
        "4.9e-324",
        "2.2250738585072011e-308",
        "1.7976931348623157e308",
        "1e309",
        "1e-400",
        "1e99999999999",
        "0e99999999999",
        "0.00000000000000000000000000000000001",
        "1e4294967297"
      })
  void readsEdgeCases(String text) {
    assertReadsAsTheJdk(text);
  }

  @Test
  void readsRandomDigits() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 40_000; i++) {
      StringBuilder text = new StringBuilder(random.nextBoolean() ? "-" : "");
      random.ints(random.nextInt(1, 12), 0, 10).forEach(text::append);
      text.append('.');
      random.ints(random.nextInt(20), 0, 10).forEach(text::append);
      text.append(random.nextInt(3) == 0 ? "e" + random.nextInt(-40, 40) : "");
      assertReadsAsTheJdk(text.toString());
    }
  }

  @Test
  void roundsNumbersThatLieNextToATie() {
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 20_000; i++) {
      double value = Math.scalb(1 + random.nextDouble(), random.nextInt(-30, 64));
      BigDecimal tie = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
      MathContext digits = new MathContext(random.nextInt(16, 21));
      assertReadsAsTheJdk(tie.round(digits).toPlainString());
      assertReadsAsTheJdk(Double.toString(value));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-|-1", ".|-1", "e5|-1", "1e|-1", "1e+|-1", "--1|-1", "NaN|-1", "0x10|1", "1d|1", "1,5|1",
        "1.2.3|3"
      })
  void stopsWhereTheNumberDoes(String text, int end) {
    assertThat(scan(text)).isEqualTo(end);
  }
}
