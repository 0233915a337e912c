package dev.dashpot.kernel;

import org.jspecify.annotations.Nullable;

/**
 * The inner loops. Every implementation gives the same bits, at any vector width and whether it is
 * interpreted or compiled, so a process may change between them at any moment.
 *
 * <p>For that, a sum along an array is taken in {@link #PADDING} lanes: cell j goes to lane j mod 8
 * by a fused multiply-add, and lanes are then added 4, 2 and 1 apart. Rotating the lanes does not
 * change that tree, so loads may start anywhere. A sum over rows takes them in order.
 *
 * <p>A <em>padded</em> range may be read and written up to {@link #padded} of its length, so that a
 * loop needs no scalar tail. Coefficients and sums of rows have room up to their {@link #pitch},
 * for a loop that follows the matrix's cache lines starts late and ends later. What lands past a
 * range's length is meaningless.
 */
public interface Kernel {
  /** Doubles in the widest vector that is used, and in a cache line. */
  int PADDING = 8;

  /** Columns in one strip of a packed panel: three of the widest vectors. */
  int STRIP = 3 * PADDING;

  /** Below e to the minus this, {@link #decay} gives 0, for subnormals are slow. */
  double DECAY_LIMIT = 708;

  static int padded(int length) {
    return (length + PADDING - 1) & -PADDING;
  }

  static int pitch(int length) {
    return padded(length) + PADDING;
  }

  /**
   * out[i] = bias + the i-th listed row of x · w. Rows are read padded. w is filled with zeros up
   * to its pitch, and out has 8 cells to spare.
   */
  void dots(double[] x, RowList rows, double[] w, double bias, double[] out);

  /** As {@link #dots(double[], RowList, double[], double, double[])}, widening x. */
  void dots(float[] x, RowList rows, double[] w, double bias, double[] out);

  /** The dots of vectors k and k + 1, which share each load of x. */
  void dotsOfPair(double[] x, RowList rows, double[][] w, double[] bias, double[][] out, int k);

  /** sum[at, at + width) += Σ factors[i] · the i-th listed row of x. Rows are padded. */
  void accumulate(double[] x, RowList rows, double[] factors, double[] sum, int at);

  /** As {@link #accumulate(double[], RowList, double[], double[], int)}, widening x. */
  void accumulate(float[] x, RowList rows, double[] factors, double[] sum, int at);

  /** Accumulates {@code first} at {@code at}, and {@code second} at {@code at + pitch(stride)}. */
  void accumulatePair(
      double[] x, RowList rows, double[] first, double[] second, double[] sum, int at);

  /** out[i] = exp(−|in[i]|) within 2 ulp, or 0 past {@link #DECAY_LIMIT}. Both are padded. */
  void decay(double[] in, double[] out, int count);

  /** out[i] = log(1 + in[i]) within 2 ulp, for finite in[i] ≥ 0. Both are padded. */
  void log1p(double[] in, double[] out, int count);

  /** Returns a[aFrom, aFrom + length) · b[bFrom, bFrom + length). */
  double dot(double[] a, int aFrom, double[] b, int bFrom, int length);

  default double dot(double[] a, double[] b) {
    return dot(a, 0, b, 0, a.length);
  }

  /** y[yFrom, yFrom + length) += factor · x[xFrom, xFrom + length). */
  void addScaled(double factor, double[] x, int xFrom, double[] y, int yFrom, int length);

  default void addScaled(double factor, double[] x, double[] y) {
    addScaled(factor, x, 0, y, 0, x.length);
  }

  /**
   * In one sweep of [from, to): p ← keep·p − push·g, q ← q + timeStep·p and, unless it is null,
   * ahead ← q + look·p. Returns g·p with the new p.
   */
  double momentum(
      double keep,
      double push,
      double timeStep,
      double look,
      double[] q,
      double[] p,
      double[] g,
      double @Nullable [] ahead,
      int from,
      int to);

  /** Adds weight·x and weight·x² of a padded row to two padded ranges of out, from {@code at}. */
  void moments(double[] row, int width, double weight, double[] out, int at);

  /** Writes scale · source[from, from + strips·STRIP) to panel[at + strip·stripLength, …). */
  void pack(
      double[] source, int from, int strips, double scale, double[] panel, int at, int stripLength);

  /**
   * c[at + i·stride + j] += sign · Σ panel[left + r·STRIP + i] · panel[right + r·STRIP + j] over r
   * below {@code depth}, for i below {@code rows} and j below {@code columns} of two strips. Other
   * cells of the strips' square, and those below its diagonal if they are one strip, are undefined.
   */
  void gramBlock(
      double[] panel,
      int left,
      int right,
      int rows,
      int columns,
      int depth,
      double sign,
      double[] c,
      int at,
      int stride);
}
