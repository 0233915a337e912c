package dev.dashpot.linear.lasso;

import static dev.dashpot.kernel.Kernels.KERNEL;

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

  abstract int entries();

  abstract double dot(double[] vector);

  /** vector += factor·x. */
  abstract void add(double factor, double[] vector);

  /** vector += factor·weights·x, cell by cell. */
  abstract void add(double factor, double[] weights, double[] vector);

  /** Returns Σ weights·x². */
  abstract double squares(double[] weights);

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
    double squares(double[] weights) {
      double even = 0;
      double odd = 0;
      int i = 0;
      for (; i + 1 < values.length; i += 2) {
        even += weights[i] * values[i] * values[i];
        odd += weights[i + 1] * values[i + 1] * values[i + 1];
      }
      return even + odd + (i < values.length ? weights[i] * values[i] * values[i] : 0);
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
    double squares(double[] weights) {
      double sum = 0;
      for (int k = 0; k < rows.length; k++) {
        sum += values[k] * values[k] * weights[rows[k]];
      }
      return sum;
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
    double squares(double[] weights) {
      return dot(weights);
    }
  }
}
