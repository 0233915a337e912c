package dev.dashpot.io.libsvm;

import dev.dashpot.io.DataException;
import dev.dashpot.io.common.Limits;
import dev.dashpot.io.common.LineError;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.rows.DoubleList;
import dev.dashpot.io.rows.Encoding;
import dev.dashpot.io.rows.FloatRounding;
import dev.dashpot.io.rows.Loaded;
import dev.dashpot.io.rows.RowStore;
import dev.dashpot.io.text.Chunk;
import dev.dashpot.io.text.ChunkPipeline;
import dev.dashpot.io.text.Chunker;
import dev.dashpot.io.text.TextInput;
import dev.dashpot.matrix.Matrix;
import java.io.IOException;
import java.util.List;

/** Reads a whole LIBSVM file. Indices count from 1, unless an index 0 stands anywhere in it. */
public final class LibsvmReader {
  /** The leanest fit holds more than this many vectors with a double for each column. */
  private static final long VECTORS = 24;

  private final TextInput input;
  private final Options options;
  private final RowStore store;
  private final DoubleList labels = new DoubleList();

  private LibsvmReader(TextInput input, Options options) {
    this.input = input;
    this.options = options;
    this.store = new RowStore(options, 1, 0);
  }

  public static Loaded read(TextInput input, Options options) throws IOException {
    return new LibsvmReader(input, options).read();
  }

  private Loaded read() throws IOException {
    refuseColumnOptions();
    ChunkPipeline.run(input, new Chunker(input, options, null), options.threads, Worker::new);
    if (labels.size() == 0) {
      throw input.error("there are no rows");
    }
    if (store.columns() == 0) {
      throw input.error(
          "there are labels, but no features. If this is a table of several columns, name the --delimiter and --format csv");
    }
    Matrix features = store.toMatrix();
    Encoding encoding = new Encoding.Indexed(store.base(), store.columns());
    Report report = new Report();
    report.note("indices from " + store.base());
    Loaded.Rows rows = new Loaded.Rows(features, labels.drain());
    if (options.floats) {
      FloatRounding.warnOfCoarseColumns(features, encoding.featureNames(), report);
    }
    return new Loaded(input.name(), "LIBSVM", rows, encoding, false, report);
  }

  private void refuseColumnOptions() throws DataException {
    boolean otherLabel = options.label != null && !List.of("1", "label").contains(options.label);
    String flag = otherLabel ? "--label" : options.tableFlag();
    if (flag != null) {
      throw input.error(
          flag
              + " is for a table. This is LIBSVM: a label, then features by index. If that is a misreading, use --format csv");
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
      if (parser.rows.rows > 0) {
        input.noteHeadway();
      }
    }
  }
}
