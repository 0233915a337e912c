package dev.dashpot.io.libsvm;

import dev.dashpot.io.common.Options;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.rows.Encoding;
import dev.dashpot.io.rows.RowFeed;
import dev.dashpot.io.rows.SparseRows;
import dev.dashpot.io.text.ChunkCursor;
import dev.dashpot.io.text.Chunker;
import dev.dashpot.io.text.TextInput;
import java.io.IOException;

/** LIBSVM rows under the model's index base, whichever indices this file happens to use. */
public final class LibsvmFeed implements RowFeed {
  private final TextInput input;
  private final Chunker chunker;
  private final ChunkCursor chunks;
  private final Encoding.Indexed encoding;
  private final LibsvmParser parser = new LibsvmParser(false, false);

  /** The next row to deliver, among those that were last parsed. */
  private int row;

  private long unseenCells;
  private boolean belowBase;

  public LibsvmFeed(TextInput input, Options options, Encoding.Indexed encoding) {
    this.input = input;
    this.chunker = new Chunker(input, options, null);
    this.chunks = new ChunkCursor(input, chunker);
    this.encoding = encoding;
  }

  @Override
  public boolean next(Sink sink) throws IOException {
    while (row == parser.rows.rows && !chunker.isFinished()) {
      row = 0;
      chunks.parseNext(parser);
      if (parser.rows.rows > 0) {
        input.noteHeadway();
      }
    }
    if (isFinished()) {
      return false;
    }
    SparseRows rows = parser.rows;
    SparseRows cells = sink.cells();
    for (int k = rows.starts[row]; k < rows.starts[row + 1]; k++) {
      int column = rows.indices[k] - encoding.base();
      if (column >= 0 && column < encoding.features()) {
        cells.add(column, rows.values[k]);
      } else {
        unseenCells++;
        belowBase |= column < 0;
      }
    }
    sink.endRow(true, parser.labels[row++], 0);
    return true;
  }

  @Override
  public boolean isFinished() {
    return row == parser.rows.rows && chunker.isFinished();
  }

  @Override
  public String name() {
    return input.name();
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  @Override
  public String form() {
    return "LIBSVM";
  }

  @Override
  public Report report() {
    Report report = new Report();
    if (unseenCells > 0) {
      report.warn(
          "ignored "
              + Texts.count(unseenCells, "value")
              + " at an index that the model has not seen: it has "
              + encoding.base()
              + " to "
              + (encoding.base() + encoding.features() - 1));
    }
    if (belowBase) {
      report.warn("this file uses index 0, and the training file did not. Do both count alike?");
    }
    return report;
  }
}
