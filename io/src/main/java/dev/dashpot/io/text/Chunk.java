package dev.dashpot.io.text;

import java.util.Arrays;

/**
 * A reusable buffer of whole lines. The last one has its line end and zeros follow it, so a parser
 * needs no check for the end inside a line, and may load eight bytes at any position.
 */
public final class Chunk {
  private static final int PADDING = 16;

  public byte[] bytes = new byte[PADDING];
  public int length;

  void reserve(int capacity) {
    if (bytes.length < capacity + PADDING) {
      bytes = Arrays.copyOf(bytes, capacity + PADDING);
    }
  }

  /** Ends the chunk at {@code end}, adding the line end that a file's last line may lack. */
  void endAt(int end) {
    length = end;
    if (end > 0 && !Bytes.isLineEnd(bytes[end - 1])) {
      bytes[length++] = '\n';
    }
    Arrays.fill(bytes, length, length + Long.BYTES, (byte) 0);
  }
}
