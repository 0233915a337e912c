package dev.dashpot.kernel;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Made-up calls of one loop. They must take every branch that a real call can, for C2 leaves out
 * the others, and throws its code away when one is taken after all.
 */
final class Rehearsal {
  /** Each side of every width at which a loop changes its ways, and some as long as real rows. */
  private static final int[] WIDTHS = {0, 1, 3, 8, 11, 16, 21, 30, 37, 47, 64, 75, 131, 256};

  /** A round makes enough calls that a few rounds reach the compiler's thresholds. */
  private static final int CALLS = 8 * WIDTHS.length;

  private static final int ROWS = 16;
  private static final int LONGEST = Kernel.pitch(WIDTHS[WIDTHS.length - 1]);

  private final double[] x = filled((ROWS + 2) * LONGEST);
  private final float[] floats = new float[x.length];
  private final double[][] in = {filled(LONGEST), filled(LONGEST)};
  private final double[][] out = new double[4][2 * LONGEST];
  private final RowList[] lists = new RowList[2 * WIDTHS.length];

  Rehearsal() {
    int[] rows = IntStream.rangeClosed(1, ROWS).toArray();
    for (int k = 0; k < lists.length; k++) {
      int width = WIDTHS[k % WIDTHS.length];
      boolean second = k >= WIDTHS.length;
      lists[k] = new RowList(width, rows, second ? ROWS : 1 + k, second && width >= Kernel.PADDING);
    }
  }

  private static double[] filled(int length) {
    return new SplittableRandom(length).doubles(length).toArray();
  }

  private static int width(int call) {
    return WIDTHS[call % WIDTHS.length];
  }

  private RowList rows(int call) {
    return lists[call % lists.length];
  }

  Runnable of(Kernel kernel, TieredKernel.Loop loop) {
    return round(
        switch (loop) {
          case DOTS -> k -> kernel.dots(x, rows(k), in[0], 1, out[0]);
          case FLOAT_DOTS -> k -> kernel.dots(floats, rows(k), in[0], 1, out[0]);
          case PAIR_DOTS -> k -> kernel.dotsOfPair(x, rows(k), in, x, out, 0);
          case SUMS -> k -> kernel.accumulate(x, rows(k), in[0], out[0], 0);
          case FLOAT_SUMS -> k -> kernel.accumulate(floats, rows(k), in[0], out[0], 0);
          case PAIR_SUMS -> k -> kernel.accumulatePair(x, rows(k), in[0], in[1], out[0], 0);
          case DECAY -> k -> kernel.decay(x, out[0], width(k));
          case LOG1P -> k -> kernel.log1p(x, out[0], width(k));
          case DOT -> k -> out[0][0] = kernel.dot(x, k, in[0], 0, width(k));
          case ADD_SCALED -> k -> kernel.addScaled(1, x, k, out[0], 0, width(k));
          case MOMENTUM -> momentum(kernel);
          case MOMENTS -> k -> kernel.moments(x, width(k), 1, out[0], 0);
          case PACK -> k -> kernel.pack(x, 0, k % Kernel.PADDING, 1, out[0], 0, Kernel.STRIP);
          case GRAM -> gram(kernel);
        });
  }

  private static IntConsumer momentum(Kernel kernel) {
    double[][][] states =
        Arrays.stream(WIDTHS).mapToObj(width -> new double[4][width]).toArray(double[][][]::new);
    return k -> {
      double[][] state = states[k % states.length];
      kernel.momentum(
          1,
          1,
          1,
          1,
          state[0],
          state[1],
          state[2],
          k < CALLS / 2 ? state[3] : null,
          0,
          state[0].length);
    };
  }

  private IntConsumer gram(Kernel kernel) {
    int strip = Kernel.STRIP;
    double[] square = new double[strip * strip];
    return k ->
        kernel.gramBlock(
            x, 0, k % 2 * strip, 1 + k % 5, 1 + k % strip, 1 + width(k) / 2, 1, square, 0, strip);
  }

  Runnable of(LossLoop loop) {
    return round(
        k -> {
          Arrays.fill(out[2], 0, LossLoop.SUMS, 0);
          loop.add(x, in[0], k < CALLS / 2 ? in[1] : null, 1, width(k), out[0], out[1], out[2], 0);
        });
  }

  private static Runnable round(IntConsumer call) {
    return () -> {
      for (int k = 0; k < CALLS; k++) {
        call.accept(k);
      }
    };
  }
}
