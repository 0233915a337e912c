package dev.dashpot.io.text;

import java.math.BigInteger;

/** Rounds digits times a power of ten to the nearest double, where that can be done cheaply. */
final class PowersOfTen {
  private static final int LARGEST_EXACT = 22;
  private static final int LARGEST = 48;
  private static final double[] EXACT = new double[LARGEST_EXACT + 1];

  /** At {@code p + LARGEST}: 10^p is (mantissa + a fraction) × 2^exponent, with 63 bits. */
  private static final long[] MANTISSAS = new long[2 * LARGEST + 1];

  private static final int[] EXPONENTS = new int[2 * LARGEST + 1];

  static {
    int headroom = 4 * LARGEST + Long.SIZE;
    BigInteger one = BigInteger.ONE.shiftLeft(headroom);
    BigInteger power = BigInteger.ONE;
    for (int p = 0; p <= LARGEST; p++, power = power.multiply(BigInteger.TEN)) {
      store(p, one.multiply(power), headroom);
      store(-p, one.divide(power), headroom);
      if (p <= LARGEST_EXACT) {
        EXACT[p] = power.doubleValue();
      }
    }
  }

  private PowersOfTen() {}

  private static void store(int power, BigInteger scaled, int headroom) {
    int surplus = scaled.bitLength() - 63;
    MANTISSAS[power + LARGEST] = scaled.shiftRight(surplus).longValueExact();
    EXPONENTS[power + LARGEST] = surplus - headroom;
  }

  /** 10^power, for a power from 0 to 22. Dividing digits below 2^53 by it rounds correctly. */
  static double exact(int power) {
    return EXACT[power];
  }

  /** Returns NaN where it cannot be sure. The digits are unsigned. */
  static double scale(long digits, int power) {
    if (power < -LARGEST || power > LARGEST) {
      return Double.NaN;
    }
    int shift = Long.numberOfLeadingZeros(digits);
    long low = Math.multiplyHigh((digits << shift) >>> 1, MANTISSAS[power + LARGEST]);
    // Each factor was cut by less than 1, which costs less than a half here, and the product by
    // less than 1. Rounding is monotonic: if both ends round alike, so does all between them.
    double rounded = (double) low;
    if (rounded != (double) (low + 2)) {
      return digits == 0 ? 0 : Double.NaN;
    }
    long exponent = EXPONENTS[power + LARGEST] + Long.SIZE + 1L - shift;
    return Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) + (exponent << 52));
  }
}
