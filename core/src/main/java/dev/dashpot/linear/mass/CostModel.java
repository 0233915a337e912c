package dev.dashpot.linear.mass;

import static dev.dashpot.linear.rows.Chunking.LEAST_WORK;
import static dev.dashpot.linear.rows.Chunking.ROW;
import static dev.dashpot.linear.rows.Chunking.SPARSE_ENTRY;

import dev.dashpot.algebra.Panel;
import dev.dashpot.algebra.Rounding;
import dev.dashpot.kernel.Kernel;
import dev.dashpot.linear.hessian.HessianSweep;
import dev.dashpot.linear.pass.ColumnRanges;
import dev.dashpot.linear.pass.Sweeper;

/**
 * What a mass costs and saves, from the data's shape alone, so that choices do not depend on a
 * clock or on the threads. The unit is the time that a pass spends on one dense cell.
 */
public final class CostModel {
  /** A sample that would need more steps than this is too small to trust. */
  public static final int MOST_STEPS = 13;

  /** A multiply-add in the Gram kernel. One in a factorisation costs twice that. */
  private static final double PACKED = 0.1;

  /** A multiply-add that is scattered from a sparse row. */
  private static final double SCATTERED = 3;

  /** How many passes' time a round of communication takes. */
  private static final double ROUND_TRIP = 4;

  /** A mass of this dimension, 32 MB, is always allowed. A larger may not outweigh the data. */
  private static final int SMALL_DIMENSION = 2048;

  /** 512 MB. A cluster, each of whose tasks sends a whole matrix, gets half the dimension. */
  private static final int LARGEST_DIMENSION = 8192;

  /** Rows with a non-zero that a sample must hold for each column. */
  private static final double LEAST_SUPPORT = 16;

  /** Of a classifier's rows, at most this share still counts after its first steps. */
  private static final double MOST_DOUBT = 0.7;

  /** The fit of a denser sample than this costs as much as the steps that it saves. */
  private static final int LEAST_START_STRIDE = 4;

  private final Sweeper sweeper;
  private final ColumnRanges ranges;
  private final boolean distributed;
  private final int outputs;
  private final double rows;
  private final double entriesInRow;
  private final double rarest;
  private final double pass;

  CostModel(Sweeper sweeper, ColumnRanges ranges, boolean distributed) {
    this.sweeper = sweeper;
    this.ranges = ranges;
    this.distributed = distributed;
    outputs = sweeper.layout.outputs();
    rows = ranges.rows * ranges.stride / sweeper.stride;
    entriesInRow = sweeper.labels.cells() / sweeper.labels.rows();
    double fewest = ranges.rows;
    for (int j = 0; j < sweeper.layout.columns(); j++) {
      fewest = ranges.isConstant(j) ? fewest : Math.min(fewest, ranges.nonZeros(j));
    }
    rarest = fewest * ranges.stride / sweeper.stride;
    double row = entriesInRow * (sweeper.labels.isSparse() ? SPARSE_ENTRY : 1) + ROW;
    double bookkeeping = LEAST_WORK + 2.0 * ROW * sweeper.layout.dimension();
    pass = (distributed ? ROUND_TRIP : 1) * (bookkeeping + rows * row * (1 + outputs) / 2);
  }

  /** Returns the most columns, with the intercept, that a full mass may cover. */
  int widestFull() {
    int most =
        Math.min(LARGEST_DIMENSION / (distributed ? 2 : 1), widestFull(sweeper.labels.cells()));
    double cells = (double) sweeper.hessianBytes() / Double.BYTES;
    int width = (int) Math.min(Math.sqrt(cells), most) / outputs;
    while (width > 0 && paddedCells(width) > cells) {
      width--;
    }
    return width;
  }

  /** Returns the cells of a Hessian, or of the links that it is made from if those are more. */
  private double paddedCells(int width) {
    double links = (double) HessianSweep.links(outputs) * Panel.length(width);
    return Math.max(links, Panel.length(width * outputs));
  }

  /** Returns the greatest dimension of a full mass, for data in this JVM that has so many cells. */
  public static int widestFull(double cells) {
    return (int) Math.max(SMALL_DIMENSION, Math.min(LARGEST_DIMENSION, Math.sqrt(cells)));
  }

  public boolean mayFactor(int width) {
    return width <= widestFull();
  }

  private double packedRow(int width) {
    return PACKED * width * (width + Kernel.STRIP) / 2 + 2.0 * width;
  }

  private double scatteredRow(int width) {
    return SCATTERED * Math.min(ranges.squaredLength, (double) width * width) / 2;
  }

  public boolean scatters(int width) {
    return width == 1 || (sweeper.labels.isSparse() && scatteredRow(width) < packedRow(width));
  }

  private double factoring(double dimension, double rows) {
    return 2 * PACKED * dimension * dimension * rows;
  }

  /** Returns a full mass's cost in passes. As energy and rounds, one is worth twice its time. */
  double build(int width, int stride) {
    double dimension = (double) width * outputs;
    double listed = scatteredRow(width) + 2 * SPARSE_ENTRY * entriesInRow;
    double row = (scatters(width) ? listed : packedRow(width)) + 2 * ROW;
    double cells = dimension * dimension;
    double work = rows / stride * HessianSweep.links(outputs) * row + ROW * cells / 2;
    double cholesky = factoring(dimension, dimension / 6);
    return (distributed ? 1 : 1.0 / stride) + (work + cholesky) / (2 * (pass + cells));
  }

  /**
   * Returns whether a {@link KroneckerMass} can be had. It keeps several factors, so each may have
   * a quarter of a full mass's cells.
   */
  boolean mayFactorByClass() {
    return outputs > 1
        && outputs <= KroneckerMass.MOST_CLASSES
        && 2 * sweeper.layout.width() <= outputs * widestFull();
  }

  /** Returns a stride that leaves enough rows for each column. */
  int kroneckerStride() {
    return (int) Math.max(1, Math.min(rows / sweeper.layout.width(), rarest) / LEAST_SUPPORT);
  }

  /** Returns its cost in passes. */
  double buildKronecker() {
    int width = sweeper.layout.width();
    double row = (scatters(width) ? scatteredRow(width) : packedRow(width)) + outputs * outputs;
    return 1.0 / kroneckerStride()
        + (rows / kroneckerStride() * row + outputs * factoring(width, width / 6.0)) / pass;
  }

  /** Returns the cost of a mass by QR of all rows, in passes. It has no use for sparse rows. */
  double buildByQr(int width) {
    return factoring((double) width * outputs, rows * HessianSweep.links(outputs)) / pass;
  }

  /** Returns the full masses that a fit will need: a Hessian that moves is built once more. */
  int builds() {
    return sweeper.isQuadratic() ? 1 : 2;
  }

  /**
   * Returns the factor by which a step lowers the gap, with a sample's Hessian for the mass: about
   * columns over rows, by Marchenko and Pastur's law. A classifier's rows count only while in
   * doubt, which its mean loss {@code value} measures.
   */
  public double sampleRate(int width, int stride, double value) {
    double doubt =
        sweeper.isQuadratic()
            ? 1
            : Math.min(MOST_DOUBT, value / StrictMath.log(Math.max(2, outputs)));
    return (double) width * Math.max(1, outputs - 1) * (stride - 1) / (rows * doubt);
  }

  /** Returns the stride, up to {@code most}, that reaches a relative gap at the least cost. */
  int stride(int width, double value, double tolerance, int most) {
    double digits = -StrictMath.log(Math.max(tolerance, Rounding.GAP));
    double newtonSteps = sweeper.isQuadratic() ? 1 : StrictMath.log(digits);
    int best = 1;
    double least = builds() * build(width, 1) + newtonSteps;
    for (int stride = 2; stride <= Math.min(most, rarest / LEAST_SUPPORT); stride += stride / 2) {
      double gain = -StrictMath.log(sampleRate(width, stride, value));
      double steps = (digits + StrictMath.log(stride)) / gain;
      double cost = builds() * build(width, stride) + Math.max(steps, newtonSteps);
      if (gain > 0 && steps <= MOST_STEPS && cost < least) {
        least = cost;
        best = stride;
      }
    }
    return best;
  }

  /**
   * Returns whether to fit the sample first. It must gain what a Newton step does, and a pass must
   * outweigh the overhead of its steps.
   */
  public boolean startsOnSample(int stride, double value) {
    int width = sweeper.layout.width();
    return !distributed
        && mayFactor(width)
        && stride >= LEAST_START_STRIDE
        && sampleRate(width, stride, value) < ConvergenceRate.FRESH
        && 2 * pass > MOST_STEPS * LEAST_WORK;
  }
}
