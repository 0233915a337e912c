package dev.dashpot.algebra;

/** Selection by size. */
public final class Ranks {
  private Ranks() {}

  /**
   * Returns the places of the {@code count} greatest scores, ascending. Earlier ones win ties, and
   * NaN comes last.
   */
  public static int[] greatest(double[] scores, int count) {
    int[] places = new int[Math.min(count, scores.length)];
    if (places.length == 0) {
      return places;
    }
    double[] keys = new double[scores.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = key(scores[i]);
    }
    double least = select(keys, keys.length - places.length);
    int ties = places.length;
    for (double key : keys) {
      ties -= key > least ? 1 : 0;
    }
    for (int place = 0, found = 0; found < places.length; place++) {
      double key = key(scores[place]);
      if (key > least || (key == least && ties-- > 0)) {
        places[found++] = place;
      }
    }
    return places;
  }

  private static double key(double score) {
    return Double.isNaN(score) ? Double.NEGATIVE_INFINITY : score;
  }

  /** Hoare's Find (1961): returns the key of a rank from 0, and reorders the keys. */
  private static double select(double[] keys, int rank) {
    for (int low = 0, high = keys.length - 1; low < high; ) {
      double pivot = keys[rank];
      int i = low;
      int j = high;
      while (i <= j) {
        while (keys[i] < pivot) {
          i++;
        }
        while (keys[j] > pivot) {
          j--;
        }
        if (i <= j) {
          double kept = keys[i];
          keys[i++] = keys[j];
          keys[j--] = kept;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
    return keys[rank];
  }
}
