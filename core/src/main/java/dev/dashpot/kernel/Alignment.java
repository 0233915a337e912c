package dev.dashpot.kernel;

import static dev.dashpot.kernel.Lanes.LANES;

/**
 * Cuts a row into a head of less than a vector, and whole vectors that lie within cache lines.
 *
 * <p>Two things make that half as fast again from memory. A load that straddles two lines takes two
 * of the core's places for loads in flight. And with the head out of the loop, each load in it
 * moves by one vector from row to row too, so the prefetcher never loses its stride.
 *
 * <p>G1 starts a large array on a line, and its cells after a header of 16 bytes. Where an array
 * lies otherwise, only speed is lost.
 */
final class Alignment {
  /** The header, in cells of a {@code double[]} and of a {@code float[]}. */
  static final int DOUBLE_HEADER = 2;

  static final int FLOAT_HEADER = 4;

  /** Narrower loads straddle too seldom to repay the head: at 256 bits it costs up to a sixth. */
  static final boolean PAYS = LANES == Kernel.PADDING;

  private Alignment() {}

  /** Returns the column of the first whole vector in the i-th row, and in those that lie alike. */
  static int firstWhole(RowList rows, int i, int header) {
    return PAYS && rows.aligned ? -(rows.start(i) + header) & (LANES - 1) : 0;
  }
}
