package dev.dashpot.kernel;

import static java.lang.Math.fma;

/**
 * Exponential and logarithm. The JDK's quick versions give other bits once compiled, and its vector
 * ones are scalar on some processors.
 */
final class PlainElementary {
  static final double LOG2_E = 1 / StrictMath.log(2);

  /** The first 32 bits of log 2, so that a whole multiple of it is exact, and the remainder. */
  static final double LN2_HIGH = 0x1.62e42feep-1;

  static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Added to a small number, it rounds it to a whole one and leaves that in the lowest bits. */
  static final double ROUNDER = 0x1.8p52;

  static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);
  static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
  static final int FRACTION_BITS = 52;

  private PlainElementary() {}

  /** exp(k·log 2 + r) = 2^k · exp(r). For |r| ≤ (log 2)/2, 14 Taylor terms leave 0.05 ulp. */
  static double decay(double in) {
    double x = -Math.abs(in);
    if (x < -Kernel.DECAY_LIMIT) {
      return 0;
    }
    double rounded = fma(x, LOG2_E, ROUNDER);
    double k = rounded - ROUNDER;
    double r = fma(k, -LN2_LOW, fma(k, -LN2_HIGH, x));
    double square = r * r;
    double even = fma(fma(square, 1.0 / 479001600, 1.0 / 3628800), square, 1.0 / 40320);
    even = fma(fma(fma(even, square, 1.0 / 720), square, 1.0 / 24), square, 1.0 / 2);
    double odd = fma(fma(square, 1.0 / 6227020800L, 1.0 / 39916800), square, 1.0 / 362880);
    odd = fma(fma(fma(odd, square, 1.0 / 5040), square, 1.0 / 120), square, 1.0 / 6);
    long power = (Double.doubleToRawLongBits(rounded) + Double.MAX_EXPONENT) << FRACTION_BITS;
    return (fma(fma(odd, r, even), square, r) + 1) * Double.longBitsToDouble(power);
  }

  /** 1 + x = 2^k · (1 + f) with 1 + f in [√½, √2), and log(1 + f) = 2·atanh(s), s = f/(2 + f). */
  static double log1p(double x) {
    double whole = x + 1;
    double lostInRounding = (x - (whole - 1)) / whole;
    long bits = Double.doubleToRawLongBits(whole);
    long exponent = (bits - ROOT_HALF_BITS) >>> FRACTION_BITS;
    double k = (double) exponent;
    double f = Double.longBitsToDouble(bits - (exponent << FRACTION_BITS)) - 1;
    double s = f / (f + 2);
    double square = s * s;
    double series = fma(fma(fma(square, 2.0 / 21, 2.0 / 19), square, 2.0 / 17), square, 2.0 / 15);
    series = fma(fma(fma(series, square, 2.0 / 13), square, 2.0 / 11), square, 2.0 / 9);
    series = fma(fma(fma(series, square, 2.0 / 7), square, 2.0 / 5), square, 2.0 / 3);
    // 2s = f − s·f, so the exact f leads, and only a small correction carries rounding.
    return fma(k, LN2_HIGH, f) + fma(s, fma(series, square, -f), fma(k, LN2_LOW, lostInRounding));
  }
}
