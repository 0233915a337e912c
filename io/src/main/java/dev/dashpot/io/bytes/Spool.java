package dev.dashpot.io.bytes;

import dev.dashpot.io.DataException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** Keeps what is read of a pipe in a temporary file, so that it can be read again. */
public final class Spool implements Closeable {
  private final String name;
  private final InputStream pipe;
  private final FileChannel copy;
  private long copied;

  public Spool(Origin origin) throws IOException {
    name = origin.name();
    copy = temporaryFile(name);
    try {
      pipe = origin.opener().open();
    } catch (IOException e) {
      copy.close();
      throw DataException.cannot("read", name, e);
    }
  }

  /** Where the system allows it the file has no name, so not even a kill leaves it behind. */
  static FileChannel temporaryFile(String name) throws DataException {
    try {
      return FileChannel.open(
          Files.createTempFile("dashpot-", ".tmp"),
          StandardOpenOption.READ,
          StandardOpenOption.WRITE,
          StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw DataException.cannot("make a temporary copy of", name, e);
    }
  }

  /** The pipe's bytes, for one reading after another. */
  public Origin origin() {
    return new Origin(name, null, Replay::new);
  }

  @Override
  public void close() throws IOException {
    try (copy) {
      pipe.close();
    }
  }

  private final class Replay extends BlockStream {
    private long position;

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count;
      if (position < copied) {
        count = copy.read(ByteBuffer.wrap(target, offset, length), position);
      } else {
        count = pipe.read(target, offset, length);
        ByteBuffer fresh = ByteBuffer.wrap(target, offset, Math.max(count, 0));
        while (fresh.hasRemaining()) {
          copied += copy.write(fresh, copied);
        }
      }
      position += Math.max(count, 0);
      return count;
    }
  }
}
