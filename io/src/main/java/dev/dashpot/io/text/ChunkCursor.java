package dev.dashpot.io.text;

import dev.dashpot.io.common.LineError;
import java.io.IOException;

/** Parses chunk after chunk on the calling thread, when asked. */
public final class ChunkCursor {
  private final TextInput input;
  private final Chunker chunker;
  private final Chunk chunk = new Chunk();
  private long line;

  public ChunkCursor(TextInput input, Chunker chunker) {
    this.input = input;
    this.chunker = chunker;
    this.line = input.firstLine();
  }

  /** Returns the number of the chunk's first line. */
  public long parseNext(ChunkParser parser) throws IOException {
    long first = line;
    try {
      chunker.next(chunk);
      line += parser.parse(chunk);
    } catch (LineError e) {
      throw e.in(input.name(), first);
    }
    input.reportProgress();
    return first;
  }
}
