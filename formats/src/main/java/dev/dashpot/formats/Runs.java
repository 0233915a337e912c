package dev.dashpot.formats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import org.apache.parquet.bytes.BytesUtils;

/**
 * Parquet's hybrid of repeated and bit-packed integers, which holds the nulls and the indices into
 * a dictionary. The library's decoder gives one at a time and allocates for each run, which made
 * Parquet slower to load than CSV.
 */
final class Runs {
  private final ByteBuffer in;
  private final int bits;
  private boolean packed;
  private long left;
  private int repeated;

  /** In a packed run, the place of the next integer, in bits. */
  private long bit;

  Runs(int bits, ByteBuffer bytes) {
    this.bits = Objects.checkIndex(bits, Integer.SIZE + 1);
    this.in = bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Passes the next integers, if they are one run of this value. */
  boolean skipRun(int value, int count) {
    open();
    boolean found = !packed && repeated == value && left >= count;
    left -= found ? count : 0;
    return found;
  }

  /** Puts the next integers in the first places. */
  void read(int[] target, int count) {
    for (int at = 0, end; at < count; at = end) {
      open();
      end = at + (int) Math.min(left, count - at);
      left -= end - at;
      if (packed) {
        unpack(target, at, end);
      } else {
        Arrays.fill(target, at, end, repeated);
      }
    }
  }

  private void open() {
    while (left == 0) {
      long header = varint();
      packed = (header & 1) == 1;
      left = (header >>> 1) * (packed ? Byte.SIZE : 1);
      int bytes = BytesUtils.paddedByteCountFromBits(bits);
      bit = (long) in.position() * Byte.SIZE;
      repeated = packed ? 0 : (int) (wordAt(in.position()) & mask());
      // A writer may leave out the padding of the last packed run.
      in.position(
          packed
              ? (int) Math.min(in.limit(), in.position() + (header >>> 1) * bits)
              : in.position() + bytes);
    }
  }

  private void unpack(int[] target, int from, int to) {
    long next = bit;
    long mask = mask();
    Objects.checkIndex(next + (long) (to - from) * bits, (long) in.limit() * Byte.SIZE + 1);
    for (int at = from; at < to; at++, next += bits) {
      target[at] = (int) ((wordAt((int) (next >>> 3)) >>> (next & 7)) & mask);
    }
    bit = next;
  }

  private long mask() {
    return (1L << bits) - 1;
  }

  /** Eight bytes, of which those past the end are 0. */
  private long wordAt(int position) {
    if (position <= in.limit() - Long.BYTES) {
      return in.getLong(position);
    }
    long word = 0;
    for (int at = in.limit() - 1; at >= position; at--) {
      word = (word << Byte.SIZE) | Byte.toUnsignedLong(in.get(at));
    }
    return word;
  }

  /** Seven bits to a byte, the lowest first, and 32 at most. */
  private long varint() {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & Byte.MAX_VALUE) << shift;
      if (next >= 0) {
        return Integer.toUnsignedLong(value);
      }
    }
  }
}
