package dev.dashpot.io.bytes;

import java.io.IOException;
import java.io.InputStream;

/** A stream that only has to read blocks. */
abstract class BlockStream extends InputStream {
  @Override
  public abstract int read(byte[] target, int offset, int length) throws IOException;

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
  }
}
