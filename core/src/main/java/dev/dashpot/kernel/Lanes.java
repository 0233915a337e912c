package dev.dashpot.kernel;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector shape, and the constants that add lanes in the order that {@link Kernel} states, which
 * {@code reduceLanes} does not promise. Two lanes have only one order, which is as well: JDK 17
 * cannot shuffle them.
 *
 * <p>The SIMD classes never pass a vector to a method of ours. Whether such a call is inlined
 * depends on the order of compilation, and when it is not, each vector is boxed and the loop runs
 * ten times slower. That is why a few lines recur in them. The same happens when a caller inlines
 * several heavy kernels and runs out of budget, and each copy takes tens of milliseconds to
 * compile. So kernels are kept above 325 bytecodes, which C2 never inlines.
 *
 * <p>A vector that a loop carries should be an argument and not a receiver, and is never updated
 * under a condition that is not constant. Otherwise C2 may not know its class when it compiles the
 * loop again.
 */
final class Lanes {
  static final VectorSpecies<Double> DOUBLES =
      VectorSpecies.of(double.class, VectorShape.forBitSize(Support.FOUND.bits()));
  static final int LANES = DOUBLES.length();

  /** A loop that holds the 8 lanes in two vectors moves by this, and at 2 lanes runs twice. */
  static final int STEP = Math.max(LANES, Kernel.PADDING / 2);

  /** As many floats as there are doubles in a vector. */
  static final VectorSpecies<Float> FLOATS =
      VectorSpecies.of(float.class, VectorShape.forBitSize(Math.max(64, LANES * Float.SIZE)));

  static final VectorShuffle<Double> SWAP_ONES = swap(1);
  static final VectorShuffle<Double> SWAP_TWOS = swap(2);
  static final VectorShuffle<Double> SWAP_FOURS = swap(4);
  static final VectorShuffle<Double> EVENS =
      VectorShuffle.fromOp(DOUBLES, lane -> 2 * lane % LANES);
  static final VectorMask<Double> ODD_ONES = VectorMask.fromLong(DOUBLES, 0b10101010);
  static final VectorMask<Double> ODD_TWOS = VectorMask.fromLong(DOUBLES, 0b11001100);

  static final VectorMask<Double> ODD_FOURS = VectorMask.fromLong(DOUBLES, 0b11110000);

  /** Less a count, its sign marks the lanes before a tail. */
  static final LongVector INDICES =
      LongVector.fromArray(DOUBLES.withLanes(long.class), new long[] {0, 1, 2, 3, 4, 5, 6, 7}, 0);

  private Lanes() {}

  private static VectorShuffle<Double> swap(int distance) {
    return VectorShuffle.fromOp(DOUBLES, lane -> (lane ^ distance) % LANES);
  }
}
