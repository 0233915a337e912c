package dev.dashpot.linear.lasso;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.linear.rows.Chunking;
import dev.dashpot.threads.Workers;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A copy of one column of the matrix, with the products that a solver takes of it. Vectors have a
 * cell for each row.
 */
abstract class Column {
  /** Its place in the matrix. The intercept's follows the others. */
  final int index;

  /** Its place in the working set, and in the Gram matrix or else −1. */
  int position;

  int slot = -1;

  /** Σ curvature·x and Σ curvature·x², and which curvatures those were. */
  double sum;

  double squares;
  int version = -1;

  private Column(int index) {
    this.index = index;
  }

  static Column dense(int index, double[] values) {
    return new Dense(index, values);
  }

  /** One-hot and word data keep no values, which leaves a third of the memory to read. */
  static Column sparse(int index, int[] rows, double[] values) {
    for (double value : values) {
      if (value != 1) {
        return new Sparse(index, rows, values);
      }
    }
    return new Indicator(index, rows);
  }

  /** Returns the product of each column with a vector. */
  static double[] multiply(Column[] columns, double[] vector, Workers workers) {
    double[] products = new double[columns.length];
    share(columns, workers, a -> products[a] = columns[a].dot(vector));
    return products;
  }

  /** Has the threads do a little work on each column. */
  static void share(Column[] columns, Workers workers, IntConsumer work) {
    long entries = 0;
    for (Column column : columns) {
      entries += column.entries();
    }
    int tasks = Chunking.chunks(entries, columns.length);
    workers.run(
        tasks,
        (task, worker) -> {
          for (int a = (int) ((long) columns.length * task / tasks);
              a < (long) columns.length * (task + 1) / tasks;
              a++) {
            work.accept(a);
          }
        });
  }

  abstract int entries();

  abstract double dot(double[] vector);

  /** vector += factor·x. */
  abstract void add(double factor, double[] vector);

  /** vector += factor·weights·x, cell by cell. */
  abstract void add(double factor, double[] weights, double[] vector);

  /** Sets {@link #sum} and {@link #squares}. */
  abstract void takeMoments(double[] curvatures);

  /** Returns all cells, unless it is sparse. */
  double @Nullable [] cells() {
    return null;
  }

  private static final class Dense extends Column {
    private final double[] values;

    Dense(int index, double[] values) {
      super(index);
      this.values = values;
    }

    @Override
    int entries() {
      return values.length;
    }

    @Override
    double dot(double[] vector) {
      return KERNEL.dot(values, vector);
    }

    @Override
    void add(double factor, double[] vector) {
      KERNEL.addScaled(factor, values, vector);
    }

    @Override
    void add(double factor, double[] weights, double[] vector) {
      for (int i = 0; i < values.length; i++) {
        vector[i] += factor * weights[i] * values[i];
      }
    }

    @Override
    void takeMoments(double[] curvatures) {
      double first = 0;
      double second = 0;
      for (int i = 0; i < values.length; i++) {
        double weighted = curvatures[i] * values[i];
        first += weighted;
        second += weighted * values[i];
      }
      sum = first;
      squares = second;
    }

    @Override
    double[] cells() {
      return values;
    }
  }

  private static final class Sparse extends Column {
    private final int[] rows;
    private final double[] values;

    Sparse(int index, int[] rows, double[] values) {
      super(index);
      this.rows = rows;
      this.values = values;
    }

    @Override
    int entries() {
      return rows.length;
    }

    /** Two sums, for each addition waits for the last. */
    @Override
    double dot(double[] vector) {
      double even = 0;
      double odd = 0;
      int k = 0;
      for (; k + 1 < rows.length; k += 2) {
        even += values[k] * vector[rows[k]];
        odd += values[k + 1] * vector[rows[k + 1]];
      }
      return even + odd + (k < rows.length ? values[k] * vector[rows[k]] : 0);
    }

    @Override
    void add(double factor, double[] vector) {
      for (int k = 0; k < rows.length; k++) {
        vector[rows[k]] += factor * values[k];
      }
    }

    @Override
    void add(double factor, double[] weights, double[] vector) {
      for (int k = 0; k < rows.length; k++) {
        vector[rows[k]] += factor * values[k] * weights[rows[k]];
      }
    }

    @Override
    void takeMoments(double[] curvatures) {
      double first = 0;
      double second = 0;
      for (int k = 0; k < rows.length; k++) {
        double weighted = curvatures[rows[k]] * values[k];
        first += weighted;
        second += weighted * values[k];
      }
      sum = first;
      squares = second;
    }
  }

  private static final class Indicator extends Column {
    private final int[] rows;

    Indicator(int index, int[] rows) {
      super(index);
      this.rows = rows;
    }

    @Override
    int entries() {
      return rows.length;
    }

    @Override
    double dot(double[] vector) {
      double even = 0;
      double odd = 0;
      int k = 0;
      for (; k + 1 < rows.length; k += 2) {
        even += vector[rows[k]];
        odd += vector[rows[k + 1]];
      }
      return even + odd + (k < rows.length ? vector[rows[k]] : 0);
    }

    @Override
    void add(double factor, double[] vector) {
      for (int row : rows) {
        vector[row] += factor;
      }
    }

    @Override
    void add(double factor, double[] weights, double[] vector) {
      for (int row : rows) {
        vector[row] += factor * weights[row];
      }
    }

    @Override
    void takeMoments(double[] curvatures) {
      sum = dot(curvatures);
      squares = sum;
    }
  }
}
