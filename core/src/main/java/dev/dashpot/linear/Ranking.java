package dev.dashpot.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The area under the ROC curve: from the scores, or from a histogram once they are too many. */
final class Ranking {
  /** A float's sign, its exponent and 11 bits of its fraction. */
  static final int BIN_BITS = 20;

  private final int exactRows;
  private final double[][] scores = new double[2][1];
  private final int[] counts = new int[2];
  private long @Nullable [][] bins;

  Ranking(int exactRows) {
    this.exactRows = exactRows;
  }

  void add(int own, double score) {
    if (bins == null && counts[0] + counts[1] == exactRows) {
      bins = new long[2][1 << BIN_BITS];
      for (int k = 0; k < 2; k++) {
        for (int i = 0; i < counts[k]; i++) {
          bins[k][bin(scores[k][i])]++;
        }
        scores[k] = new double[0];
      }
    }
    if (bins != null) {
      bins[own][bin(score)]++;
      return;
    }
    if (counts[own] == scores[own].length) {
      scores[own] =
          Arrays.copyOf(
              scores[own], (int) Math.min(2L * counts[own], Integer.MAX_VALUE - Long.BYTES));
    }
    scores[own][counts[own]++] = score;
  }

  /** Flips bits so that their order as unsigned numbers is that of the scores. */
  private static int bin(double score) {
    int bits = Float.floatToRawIntBits((float) score + 0f);
    return (bits < 0 ? ~bits : bits | Integer.MIN_VALUE) >>> (Integer.SIZE - BIN_BITS);
  }

  double area() {
    double wins = 0;
    if (bins != null) {
      double negatives = 0;
      double positives = 0;
      for (int bin = 0; bin < 1 << BIN_BITS; bin++) {
        wins += bins[1][bin] * (negatives + bins[0][bin] / 2.0);
        negatives += bins[0][bin];
        positives += bins[1][bin];
      }
      return wins / (negatives * positives);
    }
    Arrays.sort(scores[0], 0, counts[0]);
    Arrays.sort(scores[1], 0, counts[1]);
    for (int i = 0, below = 0, notAbove = 0; i < counts[1]; i++) {
      while (below < counts[0] && scores[0][below] < scores[1][i]) {
        below++;
      }
      while (notAbove < counts[0] && scores[0][notAbove] <= scores[1][i]) {
        notAbove++;
      }
      wins += (below + (double) notAbove) / 2;
    }
    return wins / ((double) counts[0] * counts[1]);
  }
}
