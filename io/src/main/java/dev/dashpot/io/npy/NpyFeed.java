package dev.dashpot.io.npy;

import dev.dashpot.io.DataException;
import dev.dashpot.io.common.Options;
import dev.dashpot.io.common.Report;
import dev.dashpot.io.common.Texts;
import dev.dashpot.io.rows.Encoding;
import dev.dashpot.io.rows.RowFeed;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The rows of a NumPy matrix, whose columns are the model's features in order. NaN is missing. */
public final class NpyFeed implements RowFeed {
  private final NpyFile file;
  private final Options options;
  private final Report report = new Report();
  private final double @Nullable [] labels;
  private double[] cells = {};
  private int at;
  private int row;

  private NpyFeed(NpyFile file, Options options, Encoding model) throws IOException {
    this.file = file;
    this.options = options;
    if (file.header.columns() != model.features()) {
      throw new DataException(
          name()
              + " has "
              + Texts.count(file.header.columns(), "column")
              + ", but the model has "
              + Texts.count(model.features(), "feature"));
    }
    if (model instanceof Encoding.Table table && table.offset() != null) {
      throw new DataException(
          name()
              + ": the model needs an offset, which a NumPy array cannot name. Use delimited text");
    }
    labels = NpyReader.labels(file, options, report);
  }

  public static NpyFeed open(Path path, Options options, Encoding model) throws IOException {
    NpyFile file = NpyFile.open(path);
    try {
      return new NpyFeed(file, options, model);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  @Override
  public boolean next(Sink sink) throws IOException {
    if (isFinished()) {
      return false;
    }
    NpyHeader header = file.header;
    if (at == cells.length) {
      int count = Math.min(file.rowsReadAtOnce(), header.rows() - row);
      cells = file.read(row, count);
      at = 0;
      if (options.progress != null) {
        options.progress.update(header.end() / header.rows() * (row + count), header.end());
      }
    }
    boolean complete = true;
    for (int j = 0; j < header.columns(); j++) {
      complete &= !Double.isNaN(cells[at + j]);
      if (Double.isInfinite(cells[at + j])) {
        throw new DataException(
            name() + ": the cell at row " + row + ", column " + j + " is infinite");
      }
    }
    for (int j = 0; complete && j < header.columns(); j++) {
      if (cells[at + j] != 0) {
        sink.cells().add(j, cells[at + j]);
      }
    }
    sink.endRow(
        complete, labels == null || Double.isInfinite(labels[row]) ? Double.NaN : labels[row], 0);
    at += header.columns();
    row++;
    return true;
  }

  @Override
  public String name() {
    return file.path.toString();
  }

  @Override
  public String form() {
    return NpyReader.form(file.header);
  }

  @Override
  public Report report() {
    return report.copy();
  }

  @Override
  public boolean isFinished() {
    return row == file.header.rows();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
