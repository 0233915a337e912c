package dev.dashpot.io.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches in the bytes of a {@link Chunk}, whose last line end and padding stop every scan. */
public final class Bytes {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;

  private Bytes() {}

  /** Eight bytes, the first of them lowest. */
  static long word(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  public static boolean isLineEnd(int b) {
    return b == '\n' || b == '\r';
  }

  public static boolean isBlank(int b) {
    return b == ' ' || b == '\t';
  }

  public static boolean isDigit(int b) {
    return (char) (b - '0') < 10;
  }

  public static int lineEnd(byte[] bytes, int from) {
    int at = from;
    while (!isLineEnd(bytes[at])) {
      at++;
    }
    return at;
  }

  /** The position after the LF, CR or CRLF that begins at {@code lineEnd}. */
  public static int nextLine(byte[] bytes, int lineEnd) {
    return lineEnd + (bytes[lineEnd] == '\r' && bytes[lineEnd + 1] == '\n' ? 2 : 1);
  }

  /** The position after the last CR or LF in the range, or -1. */
  static int afterLastLineEnd(byte[] bytes, int from, int to) {
    for (int at = to - 1; at >= from; at--) {
      if (isLineEnd(bytes[at])) {
        return at + 1;
      }
    }
    return -1;
  }

  static int countLines(byte[] bytes, int from, int to) {
    int lines = 0;
    for (int at = from; at < to; at++) {
      if (bytes[at] == '\n' || (bytes[at] == '\r' && bytes[at + 1] != '\n')) {
        lines++;
      }
    }
    return lines;
  }

  /** The first position of an ASCII character in the range, or {@code to}. */
  public static int indexOf(byte[] bytes, char wanted, int from, int to) {
    long pattern = wanted * ONES;
    for (int at = from; at < to; at += Long.BYTES) {
      long difference = word(bytes, at) ^ pattern;
      long zeros = (difference - ONES) & ~difference & (ONES << 7);
      if (zeros != 0) {
        return Math.min(to, at + (Long.numberOfTrailingZeros(zeros) >>> 3));
      }
    }
    return to;
  }
}
