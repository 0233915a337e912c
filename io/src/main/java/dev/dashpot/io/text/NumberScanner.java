package dev.dashpot.io.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.dashpot.io.common.Limits;

/**
 * Finds the end of a plain decimal number and its correctly rounded value, in one scan.
 *
 * <p>FastDoubleParser must be told where a number ends, so it would scan each one a second time.
 * That makes the whole of {@code fit} a tenth slower, and results/reading.md shows no time to
 * spare. It gets the numbers that {@link PowersOfTen} cannot decide.
 */
public final class NumberScanner {
  /** A decimal mark that no byte equals, so that only whole numbers are taken. */
  public static final int NO_MARK = 256;

  private static final int EXACT_DIGITS = 15;
  private static final int LONG_DIGITS = 19;
  private static final long[] SHIFTS = {
    1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000
  };

  public int mark = '.';

  /** What the last successful scan found. It is infinite if the number is too large. */
  public double value;

  /** Returns the position after the number that begins at {@code start}, or -1 if none does. */
  public int scan(byte[] bytes, int start) {
    int negative = isSign(bytes[start], '-');
    int digitsStart = start + negative + isSign(bytes[start], '+');
    int at = digitsStart;
    long digits = 0;
    for (; Bytes.isDigit(bytes[at]); at++) {
      digits = 10 * digits + (bytes[at] - '0');
    }
    int whole = at - digitsStart;
    int markAt = at;
    int decimals = 0;
    if (bytes[at] == mark) {
      at++;
      int run;
      do {
        long word = Bytes.word(bytes, at) ^ 0x3030303030303030L;
        long notDigits = ((word + 0x7676767676767676L) | word) & 0x8080808080808080L;
        run = Long.numberOfTrailingZeros(notDigits) >>> 3;
        // Two shifts, since one of 64 bits would be none.
        int half = 32 - 4 * run;
        digits = digits * SHIFTS[run] + eightDigits(word << half << half);
        at += run;
      } while (run == Long.BYTES);
      decimals = at - markAt - 1;
      if (mark == ',' && (whole == 0 || decimals == 0)) {
        return -1;
      }
    }
    if (whole + decimals == 0) {
      return -1;
    }
    if (whole + decimals <= EXACT_DIGITS && (bytes[at] | 0x20) != 'e') {
      value = withSign((double) digits / PowersOfTen.exact(decimals), negative);
      return at;
    }
    return finish(bytes, start, markAt, at, digits, whole + decimals);
  }

  /** Reads any exponent, and converts a number that the short way does not reach. */
  private int finish(byte[] bytes, int start, int markAt, int digitsEnd, long digits, int count) {
    int at = digitsEnd;
    int power = Math.min(0, markAt + 1 - digitsEnd);
    if ((bytes[at] | 0x20) == 'e') {
      int sign = bytes[++at];
      at += sign == '-' || sign == '+' ? 1 : 0;
      if (!Bytes.isDigit(bytes[at])) {
        return -1;
      }
      int exponent = 0;
      for (; Bytes.isDigit(bytes[at]); at++) {
        exponent = Math.min(10 * exponent + (bytes[at] - '0'), 2 * Limits.LINE_BYTES);
      }
      power += sign == '-' ? -exponent : exponent;
    }
    boolean fits =
        count <= LONG_DIGITS || count - leadingZeros(bytes, start, digitsEnd) <= LONG_DIGITS;
    double size = fits ? PowersOfTen.scale(digits, power) : Double.NaN;
    value =
        Double.isNaN(size)
            ? parseInFull(bytes, start, markAt, at)
            : withSign(size, isSign(bytes[start], '-'));
    return at;
  }

  private static int leadingZeros(byte[] bytes, int start, int end) {
    int zeros = 0;
    for (int at = start; at < end && bytes[at] <= '0'; at++) {
      zeros += bytes[at] == '0' ? 1 : 0;
    }
    return zeros;
  }

  private static double parseInFull(byte[] bytes, int start, int markAt, int end) {
    byte mark = bytes[markAt];
    bytes[markAt] = mark == ',' ? (byte) '.' : mark;
    double value = JavaDoubleParser.parseDouble(bytes, start, end - start);
    bytes[markAt] = mark;
    return value;
  }

  /** 1 or 0. Signs are as good as random, so no branch may depend on them. */
  private static int isSign(int b, char sign) {
    return (((b ^ sign) & 0xFF) - 1) >>> 31;
  }

  private static double withSign(double size, int negative) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(size) | ((long) negative << 63));
  }

  /** Joins eight digit values, the first in the lowest byte: in pairs, fours, and then all. */
  private static long eightDigits(long word) {
    long pairs = (word * 10 + (word >>> 8)) & 0x00FF00FF00FF00FFL;
    long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
    return (fours * 10_000 + (fours >>> 32)) & 0xFFFFFFFFL;
  }
}
