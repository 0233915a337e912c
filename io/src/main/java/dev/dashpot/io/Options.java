package dev.dashpot.io;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a {@link DataReader}, which changes only fresh copies. Null or 0 means detect.
 */
final class Options implements Cloneable {
  Format format = Format.AUTO;
  char delimiter;
  char decimalMark;
  @Nullable Boolean header;
  @Nullable Integer skippedLines;
  @Nullable Charset encoding;
  @Nullable String label;
  @Nullable Path labelFile;
  @Nullable String weights;
  @Nullable String offset;
  List<String> dropped = List.of();
  List<String> categorical = List.of();
  Missing missing = Missing.DROP;
  boolean floats;
  int threads = Runtime.getRuntime().availableProcessors();
  @Nullable Progress progress;

  /** A chunk and its numbers stay in a core's cache. Tests shrink it to cross many boundaries. */
  int chunkBytes = 1 << 19;

  /** Just under 32 MB of doubles: G1 never moves such an array, and wastes none of its regions. */
  int blockCells = (1 << 22) - 16;

  /** Returns a flag that was given and that only delimited text has a use for, if there is one. */
  @Nullable String tableFlag() {
    if (weights != null || offset != null) {
      return weights != null ? "--weights" : "--offset";
    }
    if (!dropped.isEmpty() || !categorical.isEmpty()) {
      return dropped.isEmpty() ? "--categorical" : "--drop";
    }
    if (Boolean.TRUE.equals(header)) {
      return "--header";
    }
    return delimiter != 0 && !Bytes.isBlank(delimiter) ? "--delimiter" : null;
  }

  Options copy() {
    try {
      return (Options) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
