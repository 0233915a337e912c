package dev.dashpot.formats;

import java.util.Objects;

/** The values that a chunk's pages name by index. They lie in some cells, from an offset. */
record Dictionary(Cells cells, int offset, int size) {
  static final Dictionary NONE = new Dictionary(new Cells(0), 0, 0);

  /**
   * Room for the dictionaries of doubles. pyarrow gives each such column one of a megabyte, which
   * the collector would copy. Any threads may take room at once.
   */
  static final class Arena {
    /** As large as a block of the matrix, which no collector copies while it is young. */
    private static final int MOST_CELLS = (1 << 22) - 16;

    private final int columns;
    private Cells cells = new Cells(0);
    private int used;

    Arena(int columns) {
      this.columns = columns;
    }

    synchronized Dictionary take(int size) {
      if (size > cells.numbers.length - used) {
        cells = new Cells((int) Math.max(size, Math.min(MOST_CELLS, (long) size * columns)));
        used = 0;
      }
      used += size;
      return new Dictionary(cells, used - size, size);
    }
  }

  /** Puts the values that the first indices name into the target. */
  void lookUp(int[] indices, int count, Cells target, int from) {
    double[] numbers = cells.numbers;
    for (int i = 0; i < count; i++) {
      target.numbers[from + i] = numbers[offset + Objects.checkIndex(indices[i], size)];
    }
    for (int i = 0; i < count && (cells.hasTexts() || target.hasTexts()); i++) {
      target.copy(from + i, cells, offset + indices[i]);
    }
  }
}
