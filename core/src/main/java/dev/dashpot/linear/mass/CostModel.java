package dev.dashpot.linear.mass;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.linear.hessian.HessianSweep;
import dev.dashpot.linear.pass.ColumnRanges;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Chunking;

/**
 * What a mass costs and saves, from the data's shape alone, so that choices do not depend on a
 * clock or on the threads. The unit is the time that a pass spends on one dense cell.
 */
public final class CostModel {
  /** A multiply-add in the Gram kernel, in Cholesky's, and scattered from a sparse row. */
  private static final double PACKED = 0.1;

  private static final double FACTORED = 0.2;
  private static final double SCATTERED = 3;

  /** What any pass costs, however small: the hand-over and the solver's bookkeeping. */
  private static final double OVERHEAD = 20_000;

  /**
   * A mass of this dimension, 32 MB, is allowed for any data. A larger one must not outweigh the
   * data.
   */
  static final int SMALL_DIMENSION = 2048;

  private static final int LARGEST_DIMENSION = 8192;

  /** Each task of a cluster sends a whole matrix, which is 134 MB at this dimension. */
  private static final int LARGEST_SENT = 4096;

  /** Rows with a non-zero that a sample must hold for each column. */
  private static final double LEAST_SUPPORT = 16;

  /** Passes are also rounds of communication and energy, so one is worth more than its time. */
  private static final double PASS_WORTH = 2;

  /** A sample that would need more steps than this is too small to trust. */
  private static final double MOST_STEPS = 13;

  private final Sweeper sweeper;
  private final ColumnRanges ranges;
  private final double roundTrip;
  private final double rarest;

  CostModel(Sweeper sweeper, ColumnRanges ranges, boolean distributed) {
    this.sweeper = sweeper;
    this.ranges = ranges;
    roundTrip = distributed ? 4 : 1;
    double fewest = ranges.rows();
    for (int j = 0; j < sweeper.layout.columns(); j++) {
      fewest = ranges.isConstant(j) ? fewest : Math.min(fewest, ranges.nonZeros(j));
    }
    rarest = fewest * ranges.stride / sweeper.stride;
  }

  private int outputs() {
    return sweeper.layout.outputs();
  }

  private double entriesInRow() {
    return sweeper.labels.cells() / sweeper.labels.rows();
  }

  private double rows() {
    return ranges.rows() * ranges.stride / sweeper.stride;
  }

  private double pass() {
    double row =
        entriesInRow() * (sweeper.labels.isSparse() ? Chunking.SPARSE_ENTRY : 1) + Chunking.ROW;
    return roundTrip
        * (OVERHEAD + rows() * row * (1 + outputs()) / 2 + 40.0 * sweeper.layout.dimension());
  }

  /** Returns the most columns, with the intercept, that a full mass may cover. */
  int widestFull() {
    double largest = roundTrip > 1 ? LARGEST_SENT : LARGEST_DIMENSION;
    return (int) Math.max(SMALL_DIMENSION, Math.min(largest, Math.sqrt(sweeper.labels.cells())))
        / outputs();
  }

  public boolean mayFactor(int width) {
    return width <= widestFull();
  }

  private double packedRow(int width) {
    return PACKED * width * (width + Kernel.STRIP) / 2 + 2.0 * width + 2 * Chunking.ROW;
  }

  private double scatteredRow(int width) {
    return SCATTERED * Math.min(ranges.squaredLength(), (double) width * width) / 2
        + 8 * entriesInRow()
        + 2 * Chunking.ROW;
  }

  boolean scatters(int width) {
    return width == 1
        || (sweeper.labels.isSparse()
            && scatteredRow(width) < packedRow(width) + 8 * entriesInRow());
  }

  /** Returns the cost of building and factoring a full mass, in passes' worth. */
  double build(int width, int stride) {
    double dimension = (double) width * outputs();
    double row =
        HessianSweep.links(outputs()) * (scatters(width) ? scatteredRow(width) : packedRow(width));
    double work =
        rows() / stride * row
            + FACTORED * dimension * dimension * dimension / 6
            + 10 * dimension * dimension;
    return (roundTrip > 1 ? 1 : 1.0 / stride)
        + work / (PASS_WORTH * (pass() + dimension * dimension));
  }

  /** Returns the cost of a mass by QR of all rows, in passes. It has no use for sparse rows. */
  double buildByQr(int width) {
    double dimension = (double) width * outputs();
    return rows() * HessianSweep.links(outputs()) * FACTORED * dimension * dimension / pass();
  }

  /**
   * Returns the factor by which a step lowers the gap, with a sample's Hessian for the mass: about
   * columns over rows, by Marchenko and Pastur's law. A classifier's rows count only while in
   * doubt, which its mean loss {@code value} measures.
   */
  public double sampleRate(int width, int stride, double value) {
    double informative =
        rows()
            * (sweeper.isQuadratic()
                ? 1
                : Math.min(0.7, 1.5 * value / StrictMath.log(Math.max(2, outputs())) * 0.7));
    return (double) width * Math.max(1, outputs() - 1) * (stride - 1) / informative;
  }

  /** Returns the stride, up to {@code most}, that reaches a relative gap at the least cost. */
  int stride(int width, double value, double tolerance, int most) {
    double digits = -StrictMath.log(Math.max(tolerance, 1e-14));
    double builds = sweeper.isQuadratic() ? 1 : 1.5;
    int best = 1;
    double least = builds * build(width, 1) + (sweeper.isQuadratic() ? 1 : 1 + digits / 9);
    for (int stride = 2;
        stride <= Math.min(most, rarest / LEAST_SUPPORT);
        stride += Math.max(1, stride / 3)) {
      double rate = sampleRate(width, stride, value);
      double steps = (digits + StrictMath.log(stride)) / -StrictMath.log(Math.max(rate, 1e-4));
      if (!(rate < 0.3 && steps <= MOST_STEPS)) {
        break;
      }
      double cost = builds * build(width, stride) + steps;
      if (cost < least) {
        least = cost;
        best = stride;
      }
    }
    return best;
  }

  /**
   * Returns whether to fit the sample first: it must pin the answer down, and save a real share.
   */
  public boolean startsOnSample(int stride, double value) {
    return roundTrip == 1
        && stride >= 4
        && sampleRate(sweeper.layout.width(), stride, value) < 0.05
        && pass() > 20 * OVERHEAD;
  }
}
