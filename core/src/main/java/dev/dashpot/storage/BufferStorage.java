package dev.dashpot.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.List;

/**
 * Dense cells in buffers, which may be direct or mapped. The kernels read only arrays, so each
 * block of rows is first copied to a thread's {@link Staging}. All reads are absolute, and so safe
 * from many threads.
 */
public abstract class BufferStorage extends DenseRows {
  private BufferStorage(int rows, int columns) {
    super(rows, columns);
  }

  public static BufferStorage of(DoubleBuffer values, int rows, int columns) {
    return new Doubles(values.slice(), rows, columns);
  }

  public static BufferStorage of(FloatBuffer values, int rows, int columns) {
    return new Floats(values.slice(), rows, columns);
  }

  /** Each column is a buffer of doubles or of floats. */
  public static BufferStorage ofColumns(List<? extends Buffer> columns, int rows) {
    return new Columns(columns.stream().map(Buffer::slice).toArray(Buffer[]::new), rows);
  }

  /** Copies the staging's runs of rows, one after another, and returns where they now lie. */
  abstract DenseStorage copyRuns(Staging staging);

  /**
   * Has rows visited, and fails if their memory is gone. HotSpot goes on past a fault on a mapped
   * page, and throws only when the thread next calls into the JVM. Making an array of arrays is
   * such a call.
   */
  public final void visit(Visitor visitor, int firstRow, int from, int to) {
    try {
      visitor.visit(this, firstRow, from, to);
      int[][] unused = new int[Math.min(0, to)][Math.min(0, to)];
    } catch (InternalError fault) {
      String message =
          "a mapped file was cut short, or its device failed, while rows "
              + (firstRow + from)
              + " to "
              + (firstRow + to - 1)
              + " were being read";
      throw new UncheckedIOException(message, new IOException(message, fault));
    }
  }

  @Override
  public void copyValues(int row, double[] out, int at) {
    for (int j = 0; j < columns; j++) {
      out[at + j] = get(row, j);
    }
  }

  private static final class Doubles extends BufferStorage {
    private final DoubleBuffer values;

    Doubles(DoubleBuffer values, int rows, int columns) {
      super(rows, columns);
      this.values = values;
    }

    @Override
    public double get(int row, int column) {
      return values.get(row * columns + column);
    }

    @Override
    DenseStorage copyRuns(Staging staging) {
      DenseStorage.Doubles copy = staging.doubles();
      for (int run = 0; run < staging.runs; run++) {
        values.get(
            staging.firsts[run] * columns,
            copy.values,
            staging.place(run) * columns,
            staging.length(run) * columns);
      }
      return copy;
    }
  }

  private static final class Floats extends BufferStorage {
    private final FloatBuffer values;

    Floats(FloatBuffer values, int rows, int columns) {
      super(rows, columns);
      this.values = values;
    }

    @Override
    public double get(int row, int column) {
      return values.get(row * columns + column);
    }

    @Override
    DenseStorage copyRuns(Staging staging) {
      DenseStorage.Floats copy = staging.floats();
      for (int run = 0; run < staging.runs; run++) {
        values.get(
            staging.firsts[run] * columns,
            copy.values,
            staging.place(run) * columns,
            staging.length(run) * columns);
      }
      return copy;
    }
  }

  private static final class Columns extends BufferStorage {
    private final Buffer[] values;

    Columns(Buffer[] values, int rows) {
      super(rows, values.length);
      this.values = values;
    }

    @Override
    public double get(int row, int column) {
      return values[column] instanceof DoubleBuffer doubles
          ? doubles.get(row)
          : ((FloatBuffer) values[column]).get(row);
    }

    @Override
    DenseStorage copyRuns(Staging staging) {
      DenseStorage.Doubles copy = staging.doubles();
      for (int j = 0; j < columns; j++) {
        for (int run = 0; run < staging.runs; run++) {
          copyRun(
              values[j],
              staging.firsts[run],
              staging.length(run),
              copy.values,
              staging.place(run) * columns + j);
        }
      }
      return copy;
    }

    private void copyRun(Buffer column, int first, int length, double[] out, int at) {
      if (column instanceof DoubleBuffer doubles) {
        for (int i = 0; i < length; i++) {
          out[at + i * columns] = doubles.get(first + i);
        }
      } else {
        FloatBuffer floats = (FloatBuffer) column;
        for (int i = 0; i < length; i++) {
          out[at + i * columns] = floats.get(first + i);
        }
      }
    }
  }
}
