package dev.dashpot.kernel;

import static dev.dashpot.kernel.Kernel.PADDING;
import static dev.dashpot.kernel.Lanes.LANES;

/**
 * Finds where a row's cache lines begin, so that loads can follow them. It never changes a bit.
 *
 * <p>Two things make that half as fast again from memory. A load that straddles two lines takes two
 * of the core's places for loads in flight. And each load in a loop then moves by one vector from
 * row to row too, so the prefetcher never loses its stride.
 *
 * <p>G1 starts a large array on a line, and its cells after a header of 16 bytes. Where an array
 * lies otherwise, as under other collectors, loads are as unaligned as they would have been.
 */
final class Alignment {
  /** The header, in cells of a {@code double[]} and of a {@code float[]}. */
  static final int DOUBLE_HEADER = 2;

  static final int FLOAT_HEADER = 4;

  /**
   * Narrower loads straddle too seldom to repay a row's head: at 256 bits it costs up to a sixth.
   */
  static final boolean PAYS = LANES == PADDING;

  private Alignment() {}

  /** Returns how far the i-th row, and those that lie alike, start past a whole vector. */
  static int lead(RowList rows, int i, int header) {
    return PAYS && rows.aligned ? (rows.start(i) + header) & (LANES - 1) : 0;
  }
}
