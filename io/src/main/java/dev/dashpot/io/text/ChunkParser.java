package dev.dashpot.io.text;

import dev.dashpot.io.common.LineError;

/** Parses chunks into buffers of its own, on one thread. */
public interface ChunkParser {
  /** Returns the chunk's number of lines. */
  int parse(Chunk chunk) throws LineError;
}
