package dev.dashpot.io;

import java.io.IOException;

/** LIBSVM rows under the model's index base, whichever indices this file happens to use. */
final class LibsvmFeed extends TextFeed {
  private final Encoding.Indexed encoding;
  private final LibsvmParser parser = new LibsvmParser(false, false);
  private long unseenCells;
  private boolean belowBase;

  LibsvmFeed(TextInput input, Options options, Encoding.Indexed encoding) {
    super(input, new Chunker(input, options, null));
    this.encoding = encoding;
  }

  @Override
  public boolean next(Sink sink) throws IOException {
    if (!fill()) {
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
  int parse(Chunk chunk, long firstLine) throws LineError {
    return parser.parse(chunk);
  }

  @Override
  int parsedRows() {
    return parser.rows.rows;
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
