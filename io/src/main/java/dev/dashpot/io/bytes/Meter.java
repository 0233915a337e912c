package dev.dashpot.io.bytes;

import java.io.IOException;
import java.io.InputStream;

/** Counts the bytes that are taken from a source. */
final class Meter extends BlockStream {
  private final InputStream in;
  private volatile long count;
  private boolean failed;

  Meter(InputStream in) {
    this.in = in;
  }

  long count() {
    return count;
  }

  /** Whether the source itself threw, as opposed to what unpacks it. */
  boolean hasFailed() {
    return failed;
  }

  @Override
  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread reads at a time.
  public int read(byte[] target, int offset, int length) throws IOException {
    failed = true;
    int read = in.read(target, offset, length);
    failed = false;
    count += Math.max(read, 0);
    return read;
  }

  /**
   * GZIPInputStream looks for a further member only if bytes are available, and a slow pipe has
   * none: the rest of a concatenated file would be lost without a word.
   */
  @Override
  public int available() {
    return 1;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
