package dev.dashpot.io.bytes;

import dev.dashpot.io.DataException;
import dev.dashpot.io.common.Limits;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** One layer of compression, undone. It refuses data that expands as no table does. */
final class Expansion extends BlockStream {
  /** Small beside what a stretch takes, so that reading ahead does not blur the ratio. */
  private static final int BUFFER_BYTES = 1 << 12;

  private final String name;
  private final Compression compression;
  private final Meter source;
  private InputStream in = InputStream.nullInputStream();
  private volatile long expanded;
  private Mark stretch = new Mark(0, 0);
  private volatile Mark lastRow = new Mark(0, 0);

  private record Mark(long expanded, long packed) {}

  Expansion(String name, Compression compression, Meter source) {
    this.name = name;
    this.compression = compression;
    this.source = source;
  }

  /** Starts on the packed bytes, which are the whole of the file if one is given. */
  void open(InputStream packed, @Nullable Path file) throws IOException {
    try {
      in =
          switch (compression) {
            case GZIP -> new GZIPInputStream(packed, BUFFER_BYTES);
            case ZIP -> new ZippedFile(inSmallSteps(packed), name, file);
            default ->
                Extension.of(Compression.Library.class, name, "compressed by " + compression.id())
                    .unpack(compression, inSmallSteps(packed));
          };
    } catch (IOException | IllegalArgumentException e) {
      throw reword(e);
    }
  }

  private static InputStream inSmallSteps(InputStream packed) {
    return new BufferedInputStream(packed, BUFFER_BYTES) {
      @Override
      public synchronized int read(byte[] target, int offset, int length) throws IOException {
        return super.read(target, offset, Math.min(length, BUFFER_BYTES));
      }
    };
  }

  @Override
  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread reads at a time.
  public int read(byte[] target, int offset, int length) throws IOException {
    int count;
    try {
      count = in.read(target, offset, Math.min(length, Limits.STRETCH_BYTES));
    } catch (IOException | IllegalArgumentException e) {
      throw reword(e);
    }
    expanded += Math.max(count, 0);
    if (expanded - stretch.expanded() > Limits.STRETCH_BYTES) {
      if (ratioSince(stretch) > Limits.EXPANSION) {
        throw endless("more than the limit of " + Limits.EXPANSION + " times");
      }
      stretch = now();
    }
    Mark row = lastRow;
    if (expanded - row.expanded() > Limits.IDLE_BYTES && ratioSince(row) > Limits.IDLE_EXPANSION) {
      throw endless("past the limit of " + (Limits.IDLE_BYTES >> 20) + " MB without a usable row");
    }
    return count;
  }

  void noteHeadway() {
    lastRow = now();
  }

  private Mark now() {
    return new Mark(expanded, source.count());
  }

  /** At least: up to two buffers may have been read before the mark, and used after it. */
  private long ratioSince(Mark mark) {
    return (expanded - mark.expanded()) / (source.count() - mark.packed() + 2 * BUFFER_BYTES);
  }

  private DataException endless(String how) {
    return new DataException(
        name
            + ": the "
            + compression.id()
            + " data expands "
            + how
            + ". If it really is data, unpack it first");
  }

  /** The libraries have no common type for bad data, so all is that but a failure of the source. */
  private IOException reword(Exception e) {
    if (e instanceof IOException own && (source.hasFailed() || e instanceof DataException)) {
      return own;
    }
    String detail =
        e instanceof EOFException || e.getMessage() == null ? "" : " (" + e.getMessage() + ")";
    return new DataException(
        name + ": the " + compression.id() + " data is damaged or cut short" + detail, e);
  }

  /** See {@link Meter#available}. */
  @Override
  public int available() {
    return 1;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
