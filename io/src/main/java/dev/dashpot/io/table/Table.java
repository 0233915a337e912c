package dev.dashpot.io.table;

import dev.dashpot.io.DataException;
import dev.dashpot.io.common.Options;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;

/**
 * An open file of rows under named columns. A format implements this, and has no say in the coding.
 */
public interface Table extends Closeable {
  /** Opens a format that is read in any order. The module of further formats provides it. */
  interface Library {
    /** The table closes the channel. */
    Table openParquet(FileChannel file, String name, Options options) throws IOException;
  }

  /** Takes parsed rows in the order of the file, one call at a time. */
  interface Sink {
    /** Returns whether any row was kept. */
    boolean take(ParsedRows rows) throws DataException;

    /** Work that any thread may do meanwhile, to shorten a later call. */
    void prepare();
  }

  /** Gives parsed rows on demand. */
  interface Cursor {
    /** Fills the buffer anew, with no rows perhaps. */
    void advance() throws IOException;

    boolean isFinished();
  }

  Outline outline();

  /** Parses every row, on as many threads as the options allow. */
  void read(Plan plan, Sink sink) throws IOException;

  /**
   * Parses into this buffer, on the calling thread. A table is read once, in one way or the other.
   */
  Cursor cursor(ParsedRows rows);
}
