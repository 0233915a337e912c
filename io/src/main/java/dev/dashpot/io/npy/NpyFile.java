package dev.dashpot.io.npy;

import dev.dashpot.io.DataException;
import dev.dashpot.io.common.Texts;
import dev.dashpot.matrix.Matrix;
import java.io.Closeable;
import java.io.IOException;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An open {@code .npy} file. Its mappings outlive it. */
final class NpyFile implements Closeable {
  /** Few system calls, and little heap. */
  private static final int CELLS_READ_AT_ONCE = 1 << 17;

  final Path path;
  final NpyHeader header;
  private final FileChannel channel;
  private ByteBuffer window = ByteBuffer.allocate(0);
  private long windowStart;

  private NpyFile(Path path, NpyHeader header, FileChannel channel) {
    this.path = path;
    this.header = header;
    this.channel = channel;
  }

  static NpyFile open(Path path) throws IOException {
    try {
      NpyHeader header = NpyHeader.read(path);
      checkWhole(path, header, Files.size(path));
      return new NpyFile(path, header, FileChannel.open(path));
    } catch (IOException e) {
      throw DataException.cannot("read", path, e);
    }
  }

  static void checkWhole(Path path, NpyHeader header, long size) throws DataException {
    if (size < header.end()) {
      throw new DataException(
          path
              + " is cut short: "
              + Texts.count(header.rows(), "row")
              + " of "
              + Texts.count(header.columns(), "column")
              + " need "
              + header.end()
              + " bytes, and it has "
              + size);
    }
  }

  int rowsReadAtOnce() {
    return Math.max(1, CELLS_READ_AT_ONCE / Math.max(1, header.columns()));
  }

  /** Returns some rows as row-major doubles. */
  double[] read(int first, int rows) throws IOException {
    int columns = header.columns();
    double[] cells = new double[rows * columns];
    int runs = header.fortran() ? columns : 1;
    ByteBuffer bytes =
        ByteBuffer.allocate(cells.length / Math.max(1, runs) * header.type().bytes())
            .order(header.order());
    for (int run = 0; run < runs; run++) {
      for (bytes.clear(); bytes.hasRemaining(); ) {
        if (channel.read(bytes, header.offset(first, run) + bytes.position()) < 0) {
          checkWhole(path, header, channel.size());
        }
      }
      bytes.flip();
      for (int at = run; at < cells.length; at += runs) {
        cells[at] = header.type().next(bytes);
      }
    }
    return cells;
  }

  /** Returns every cell of a single row or column. */
  double[] vector() throws IOException {
    double[] all = new double[header.rows() * header.columns()];
    for (int first = 0, count; first < header.rows(); first += count) {
      count = Math.min(rowsReadAtOnce(), header.rows() - first);
      System.arraycopy(
          read(first, count), 0, all, first * header.columns(), count * header.columns());
    }
    return all;
  }

  /**
   * Maps floats and doubles, in blocks that a buffer can hold. Other types are converted on the
   * heap.
   */
  Matrix matrix() throws IOException {
    NpyType type = header.type();
    int most =
        !type.isMapped()
            ? rowsReadAtOnce()
            : Integer.MAX_VALUE / type.bytes() / (header.fortran() ? 1 : header.columns());
    List<Matrix> blocks = new ArrayList<>();
    for (int first = 0, count; first < header.rows(); first += count) {
      count = Math.min(most, header.rows() - first);
      blocks.add(
          !type.isMapped()
              ? converted(first, count)
              : header.fortran() ? mapColumns(first, count) : mapRows(first, count));
    }
    return Matrix.stack(blocks);
  }

  private Matrix converted(int first, int rows) throws IOException {
    double[] cells = read(first, rows);
    if (header.type().bytes() >= Float.BYTES) {
      return Matrix.dense(cells, rows, header.columns());
    }
    float[] floats = new float[cells.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) cells[i];
    }
    return Matrix.dense(floats, rows, header.columns());
  }

  private Matrix mapRows(int first, int rows) throws IOException {
    ByteBuffer bytes = map(header.offset(first, 0), rows * header.columns());
    return header.type() == NpyType.F8
        ? Matrix.dense(bytes.asDoubleBuffer(), rows, header.columns())
        : Matrix.dense(bytes.asFloatBuffer(), rows, header.columns());
  }

  private Matrix mapColumns(int first, int rows) throws IOException {
    List<Buffer> columns = new ArrayList<>();
    for (int j = 0; j < header.columns(); j++) {
      ByteBuffer bytes = map(header.offset(first, j), rows);
      columns.add(header.type() == NpyType.F8 ? bytes.asDoubleBuffer() : bytes.asFloatBuffer());
    }
    return Matrix.ofColumns(columns);
  }

  /** Columns share a mapping, for a process may have only some tens of thousands. */
  private ByteBuffer map(long offset, int cells) throws IOException {
    int length = cells * header.type().bytes();
    if (offset < windowStart || offset + length > windowStart + window.capacity()) {
      windowStart = offset;
      window =
          channel.map(
              FileChannel.MapMode.READ_ONLY,
              offset,
              Math.min(Integer.MAX_VALUE, header.end() - offset));
    }
    return window.slice((int) (offset - windowStart), length).order(header.order());
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
