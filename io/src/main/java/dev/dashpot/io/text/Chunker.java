package dev.dashpot.io.text;

import dev.dashpot.io.common.Limits;
import dev.dashpot.io.common.LineError;
import dev.dashpot.io.common.Options;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Cuts text into chunks of whole records, at places that depend on the text alone. */
public final class Chunker {
  private final TextInput input;
  private final int chunkBytes;
  private final @Nullable CellScanner quotes;
  private final Chunk rest = new Chunk();
  private boolean finished;

  /** With a scanner, a line end between quotes does not end a record. */
  public Chunker(TextInput input, Options options, @Nullable CellScanner quotes) {
    this.input = input;
    this.chunkBytes = options.chunkBytes;
    this.quotes = quotes;
  }

  /** Whether the last chunk has been delivered. */
  public boolean isFinished() {
    return finished;
  }

  /** Fills the chunk, which stays empty once the text has ended. */
  void next(Chunk chunk) throws IOException, LineError {
    int filled = finished ? 0 : rest.length;
    int wanted = Math.min(filled + chunkBytes, Limits.LINE_BYTES + 2);
    // The room for a carried line is rounded up, so that the buffer seldom grows.
    chunk.reserve(wanted <= 2 * chunkBytes ? 2 * chunkBytes : wanted);
    System.arraycopy(rest.bytes, 0, chunk.bytes, 0, filled);
    while (!finished) {
      filled += input.read(chunk.bytes, filled, wanted - filled);
      finished = filled < wanted;
      int cut = finished ? filled : cut(chunk.bytes, filled);
      if (cut >= 0) {
        rest.length = filled - cut;
        rest.reserve(rest.length);
        System.arraycopy(chunk.bytes, cut, rest.bytes, 0, rest.length);
        chunk.endAt(cut);
        return;
      }
      if (filled > Limits.LINE_BYTES) {
        finished = true;
        throw new LineError(0, "", TextInput.longLine());
      }
      wanted = Math.min(2 * wanted, Limits.LINE_BYTES + 2);
      chunk.reserve(wanted);
    }
    chunk.endAt(0);
  }

  private int cut(byte[] bytes, int filled) {
    // A CR in the last place may be half of a CRLF.
    int length = bytes[filled - 1] == '\r' ? filled - 1 : filled;
    return quotes == null
        ? Bytes.afterLastLineEnd(bytes, 0, length)
        : quotes.afterLastRecord(bytes, length);
  }
}
