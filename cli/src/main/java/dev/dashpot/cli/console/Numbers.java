package dev.dashpot.cli.console;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers for people to read, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Rounds to so many significant digits and drops trailing zeros: 0.25, 1200, 1.5e-9. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal number = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = number.precision() - number.scale() - 1;
    if (exponent >= -3 && exponent < Math.max(6, digits)) {
      return number.toPlainString();
    }
    return number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** A measurement, to the three digits that a clock can give. */
  public static String figure(double value) {
    return rounded(value, 3);
  }

  /** A duration to three digits, in the unit that suits it: 41.2 us, 3.5 ms, 12 s. */
  public static String duration(double seconds) {
    if (seconds < 0.9995e-3) {
      return rounded(seconds * 1e6, 3) + " us";
    }
    return seconds < 0.9995 ? rounded(seconds * 1e3, 3) + " ms" : rounded(seconds, 3) + " s";
  }

  /** A share in per cent, with a decimal below 10%: 42%, 3.1%. */
  public static String percent(double share) {
    return String.format(Locale.ROOT, Math.abs(share) < 0.0995 ? "%.1f%%" : "%.0f%%", 100 * share);
  }

  /** A count with its noun: "1 row", "32,561 rows". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** A number of passes, to a tenth, since work on a sample of the rows counts in proportion. */
  public static String passes(double passes) {
    return String.format(Locale.ROOT, "%.1f", passes).replaceFirst("\\.0$", "");
  }
}
