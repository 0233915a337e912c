package dev.dashpot.algebra;

import java.util.PriorityQueue;

/** Selection by size. */
public final class Ranks {
  private Ranks() {}

  /** Returns the places of the {@code count} greatest scores, ascending. Earlier ones win ties. */
  public static int[] greatest(double[] scores, int count) {
    PriorityQueue<Integer> kept =
        new PriorityQueue<>(
            (a, b) -> scores[a] == scores[b] ? b - a : Double.compare(scores[a], scores[b]));
    double least = Double.NaN;
    for (int place = 0; place < scores.length; place++) {
      if (!(scores[place] <= least)) {
        kept.add(place);
        least = kept.size() > count ? scores[kept.remove()] : least;
      }
    }
    return kept.stream().mapToInt(place -> place).sorted().toArray();
  }
}
