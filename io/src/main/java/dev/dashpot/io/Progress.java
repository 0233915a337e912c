package dev.dashpot.io;

/** Follows the reading of a file. Always called on the thread that asked for the data. */
@FunctionalInterface
public interface Progress {
  /**
   * Called every few megabytes, and at the end. An exception from it ends the reading.
   *
   * @param bytesRead bytes taken from the source, before any decompression
   * @param totalBytes the size of the source, or -1 for a stream or a pipe
   */
  void update(long bytesRead, long totalBytes);
}
