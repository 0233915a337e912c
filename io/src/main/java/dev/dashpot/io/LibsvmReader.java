package dev.dashpot.io;

import dev.dashpot.matrix.Matrix;
import java.io.IOException;
import java.util.List;

/** Reads a whole LIBSVM file. Indices count from 1, unless an index 0 stands anywhere in it. */
final class LibsvmReader {
  /** A fit holds at least this many vectors with a double for each column. */
  private static final long VECTORS = 4;

  private final TextInput input;
  private final Options options;
  private final RowStore store;
  private final DoubleList labels = new DoubleList();

  private LibsvmReader(TextInput input, Options options) {
    this.input = input;
    this.options = options;
    this.store = new RowStore(options, 1, 0);
  }

  static Dataset read(TextInput input, Options options) throws IOException {
    return new LibsvmReader(input, options).read();
  }

  private Dataset read() throws IOException {
    refuseColumnOptions();
    ChunkPipeline.run(input, new Chunker(input, options, null), options.threads, Worker::new);
    if (labels.size() == 0) {
      throw input.error("there are no rows");
    }
    if (store.columns() == 0) {
      throw input.error("there are labels, but no features");
    }
    Matrix features = store.toMatrix();
    Encoding encoding = new Encoding.Indexed(store.base(), store.columns());
    Report report = new Report();
    report.note("indices from " + store.base());
    Dataset.Rows rows = new Dataset.Rows(features, labels.drain(), null, null);
    if (options.floats) {
      FloatRounding.warnOfCoarseColumns(features, new Schema(encoding, false), report);
    }
    return new Dataset(input.name(), "LIBSVM", rows, encoding, false, report);
  }

  private void refuseColumnOptions() throws DataException {
    boolean otherLabel = options.label != null && !List.of("1", "label").contains(options.label);
    String flag = otherLabel ? "--label" : options.tableFlag();
    if (flag != null) {
      throw input.error(
          flag
              + " is for delimited text. This is LIBSVM: a label, then features by index. If that is a misreading, use --format csv");
    }
  }

  private final class Worker implements ChunkPipeline.Worker {
    private final LibsvmParser parser = new LibsvmParser(true, options.floats);

    @Override
    public int parse(Chunk chunk) throws LineError {
      return parser.parse(chunk);
    }

    @Override
    public void commit(long firstLine) throws DataException {
      if (VECTORS * Double.BYTES * parser.highestIndex > Runtime.getRuntime().maxMemory()) {
        throw input.error(
            firstLine + parser.highestIndexLine,
            Limits.pastHeap("a model that reaches index " + parser.highestIndex)
                + ", or renumber the features");
      }
      if (parser.rows.rows > Limits.ROWS - labels.size()) {
        throw input.error("there are more rows than the limit of " + Limits.ROWS);
      }
      store.cover(parser.lowestIndex, parser.highestIndex);
      store.add(parser.rows);
      for (int row = 0; row < parser.rows.rows; row++) {
        labels.add(parser.labels[row]);
      }
    }
  }
}
