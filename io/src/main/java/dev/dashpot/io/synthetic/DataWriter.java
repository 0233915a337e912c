package dev.dashpot.io.synthetic;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.dashpot.io.Format;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.rows.SparseRows;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Writes rows so that they read back exactly: as CSV with the header {@code x1,...,xn,y}, or as
 * LIBSVM with indices from 1.
 */
public final class DataWriter {
  private static final int BUFFERED_CHARS = 1 << 16;

  private final OutputStream out;
  private final boolean libsvm;
  private final int columns;
  private final StringBuilder text = new StringBuilder();
  private boolean first = true;

  public DataWriter(OutputStream out, Format format, int columns) {
    if (format != Format.CSV && format != Format.LIBSVM) {
      throw new IllegalArgumentException("the format to write must be csv or libsvm");
    }
    this.out = out;
    this.libsvm = format == Format.LIBSVM;
    this.columns = columns;
    for (int column = 0; column < columns && !libsvm; column++) {
      text.append('x').append(column + 1).append(',');
    }
    text.append(libsvm ? "" : "y\n");
  }

  /** Writes all the buffer's cells as one row. */
  public void row(SparseRows cells, double label) throws IOException {
    if (libsvm) {
      text.append(Texts.number(label));
      for (int k = 0; k < cells.size; k++) {
        text.append(' ')
            .append(cells.indices[k] + 1)
            .append(':')
            .append(Texts.number(cells.values[k]));
      }
      // LIBSVM has no other way to state its width.
      if (first && (cells.size == 0 || cells.indices[cells.size - 1] < columns - 1)) {
        text.append(' ').append(columns).append(":0");
      }
    } else {
      for (int column = 0, k = 0; column < columns; column++) {
        boolean stored = k < cells.size && cells.indices[k] == column;
        text.append(stored ? Texts.number(cells.values[k++]) : "0").append(',');
      }
      text.append(Texts.number(label));
    }
    text.append('\n');
    first = false;
    if (text.length() > BUFFERED_CHARS) {
      drain();
    }
  }

  public void flush() throws IOException {
    drain();
    out.flush();
  }

  private void drain() throws IOException {
    out.write(text.toString().getBytes(US_ASCII));
    text.setLength(0);
  }
}
