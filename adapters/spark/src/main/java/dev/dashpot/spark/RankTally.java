package dev.dashpot.spark;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.jspecify.annotations.Nullable;

/**
 * The areas of {@link BinaryClassificationEvaluator}. An answer is a list of points in ascending
 * order, each a score with the weights of its negatives and positives. As in MLlib, a curve of
 * fewer than 2·{@code bins} points is exact, and a longer one is thinned.
 */
record RankTally(LogisticRegressionModel model, HeldOut rows, boolean isRoc, int bins)
    implements Tally {
  private static final Set<String> NAMES = Set.of("areaUnderROC", "areaUnderPR");

  private static final int SCORE = 0;
  private static final int NEGATIVE = 1;
  private static final int POSITIVE = 2;
  private static final int POINT = 3;

  /** With no bins the curve has a point for each row, which only a distributed sort can hold. */
  static @Nullable Tally of(
      BinaryClassificationEvaluator asked, LogisticRegressionModel model, HeldOut rows) {
    String name = asked.getMetricName();
    return NAMES.contains(name)
            && asked.getNumBins() > 0
            && model.numClasses() == 2
            && asked.getRawPredictionCol().equals(model.getRawPredictionCol())
        ? new RankTally(model, rows, name.equals("areaUnderROC"), asked.getNumBins())
        : null;
  }

  @Override
  public double[] over(Slab slab) {
    List<Slab.Example> examples = rows.in(slab);
    double[] scores = new double[examples.size()];
    // Adding 0 makes −0 and 0 one score.
    Arrays.setAll(scores, i -> model.predictRaw(examples.get(i).features()).apply(1) + 0.0);
    double[] sorted = scores.clone();
    Arrays.sort(sorted);
    int distinct = 0;
    for (double score : sorted) {
      if (distinct == 0 || score != sorted[distinct - 1]) {
        sorted[distinct++] = score;
      }
    }
    double[] points = new double[POINT * distinct];
    for (int i = 0; i < scores.length; i++) {
      int at = POINT * Arrays.binarySearch(sorted, 0, distinct, scores[i]);
      Slab.Example row = examples.get(i);
      points[at + SCORE] = scores[i];
      points[at + (row.label() > 0 ? POSITIVE : NEGATIVE)] += rows.weight(row);
    }
    return thinned(points);
  }

  @Override
  public double[] merge(double[] first, double[] second) {
    double[] points = new double[first.length + second.length];
    int length = 0;
    for (int i = 0, j = 0; i < first.length || j < second.length; length += POINT) {
      boolean fromFirst = j == second.length || (i < first.length && first[i] <= second[j]);
      boolean fromSecond = i == first.length || (j < second.length && !(first[i] < second[j]));
      points[length + SCORE] = fromFirst ? first[i] : second[j];
      for (int kind = NEGATIVE; kind <= POSITIVE; kind++) {
        points[length + kind] =
            (fromFirst ? first[i + kind] : 0) + (fromSecond ? second[j + kind] : 0);
      }
      i += fromFirst ? POINT : 0;
      j += fromSecond ? POINT : 0;
    }
    return thinned(Arrays.copyOf(points, length));
  }

  /**
   * Pools neighbours at their mean score, while they hold at most 1/bins of either class. So a rare
   * class keeps its detail, and a score that many rows share stays exact, to tie with other parts.
   */
  private double[] thinned(double[] points) {
    if (points.length / POINT < 2L * bins) {
      return points;
    }
    double mostNegative = total(points, NEGATIVE) / bins;
    double mostPositive = total(points, POSITIVE) / bins;
    int last = 0;
    for (int at = POINT; at < points.length; at += POINT) {
      double negative = points[last + NEGATIVE] + points[at + NEGATIVE];
      double positive = points[last + POSITIVE] + points[at + POSITIVE];
      if (negative > mostNegative || positive > mostPositive) {
        last += POINT;
        System.arraycopy(points, at, points, last, POINT);
      } else if (negative + positive > 0) {
        double share = (points[at + NEGATIVE] + points[at + POSITIVE]) / (negative + positive);
        points[last + SCORE] += share * (points[at + SCORE] - points[last + SCORE]);
        points[last + NEGATIVE] = negative;
        points[last + POSITIVE] = positive;
      }
    }
    return Arrays.copyOf(points, last + POINT);
  }

  private static double total(double[] points, int kind) {
    double total = 0;
    for (int at = kind; at < points.length; at += POINT) {
      total += points[at];
    }
    return total;
  }

  @Override
  public int length(int columns) {
    return (int) Math.min(Integer.MAX_VALUE, 2L * bins * POINT);
  }

  /** Sums trapezia from the greatest score down, with MLlib's rules for the ends of each curve. */
  @Override
  public double metric(double[] points) {
    double negatives = total(points, NEGATIVE);
    double positives = total(points, POSITIVE);
    double wrong = 0;
    double right = 0;
    double x = 0;
    double y = 0;
    double area = 0;
    for (int at = points.length - POINT; at >= 0; at -= POINT) {
      wrong += points[at + NEGATIVE];
      right += points[at + POSITIVE];
      double recall = positives > 0 ? right / positives : 0;
      double fallout = negatives > 0 ? wrong / negatives : 0;
      double precision = right + wrong > 0 ? right / (right + wrong) : 1;
      double nextX = isRoc ? fallout : recall;
      double nextY = isRoc ? recall : precision;
      boolean level = !isRoc && at == points.length - POINT;
      area += (nextX - x) * (level ? nextY : (y + nextY) / 2);
      x = nextX;
      y = nextY;
    }
    return isRoc ? area + (1 - x) * (y + 1) / 2 : area;
  }
}
