package dev.dashpot.linear.loss;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.linear.rows.Reduction;
import dev.dashpot.linear.rows.RowSource;
import dev.dashpot.linear.rows.Rows;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the labels and weights say, without a read of the matrix. */
public final class LabelSummary {
  /** More distinct labels than this are surely measurements. */
  static final int MOST_CLASSES = 10_000;

  private static final int ROWS = 0;
  private static final int CELLS = 1;
  private static final int SPARSE_SHARDS = 2;
  private static final int WEIGHT = 3;
  private static final int SUM = 4;
  private static final int SQUARES = 5;
  private static final int OFFSET_SHARDS = 6;
  private static final int LIGHTEST = 7;

  /** From here, pairs of a class and its weight, in order of class. */
  private static final int CLASSES = 8;

  private final double[] totals;
  public final double[] classes;
  public final double[] classWeights;

  private LabelSummary(double[] totals) {
    this.totals = totals;
    classes = new double[(totals.length - CLASSES) / 2];
    classWeights = new double[classes.length];
    for (int k = 0; k < classes.length; k++) {
      classes[k] = totals[CLASSES + 2 * k];
      classWeights[k] = totals[CLASSES + 2 * k + 1];
    }
  }

  public static LabelSummary take(LossFunction loss, RowSource partitions) {
    LabelSummary labels = new LabelSummary(partitions.run(new Count(loss)));
    if (labels.rows() == 0) {
      throw new IllegalArgumentException("there are no rows to fit");
    }
    if (!(labels.weight() >= 1 / Inputs.LARGEST && Inputs.isUsable(labels.weight()))) {
      throw new IllegalArgumentException(
          "the weights sum to "
              + labels.weight()
              + ", but their sum must be above 0, from 1e-140 to 1e140: only their ratios matter");
    }
    if (labels.mean() != 0 && labels.magnitude() < 1 / Inputs.LARGEST) {
      throw new IllegalArgumentException(
          "the labels are below 1e-140, too small to square: rescale them");
    }
    loss.check(labels);
    return labels;
  }

  public double rows() {
    return totals[ROWS];
  }

  public double cells() {
    return totals[CELLS];
  }

  public boolean isSparse() {
    return totals[SPARSE_SHARDS] > 0;
  }

  public boolean hasOffsets() {
    return totals[OFFSET_SHARDS] > 0;
  }

  public double weight() {
    return totals[WEIGHT];
  }

  /** Returns the log of each class's share of the weight. */
  double[] logShares() {
    return Arrays.stream(classWeights).map(own -> StrictMath.log(own / weight())).toArray();
  }

  /** Returns whether the rows differ in weight. */
  public boolean isWeighted() {
    return lightest() * rows() != weight();
  }

  /** Returns the least weight above 0. */
  public double lightest() {
    return totals[LIGHTEST];
  }

  /** Returns the weighted mean of label − offset, unless the labels are classes. */
  double mean() {
    return totals[SUM] / weight();
  }

  /** Returns the typical size of a label and an offset, unless the labels are classes. */
  public double magnitude() {
    return Math.sqrt(totals[SQUARES] / weight());
  }

  private static final class Count implements Reduction {
    private static final long serialVersionUID = 1;
    private final LossFunction loss;

    Count(LossFunction loss) {
      this.loss = loss;
    }

    @Override
    public double[] over(Rows shard) {
      double[] totals = new double[CLASSES];
      totals[ROWS] = shard.x.rows();
      totals[CELLS] = (double) shard.x.storedCells();
      totals[SPARSE_SHARDS] = shard.x.isSparse() ? 1 : 0;
      totals[WEIGHT] = shard.x.rows();
      totals[LIGHTEST] = 1;
      if (shard.weights != null) {
        addWeights(shard.weights, totals);
      }
      if (shard.offsets != null) {
        Inputs.usable("offset", shard.offsets);
        totals[OFFSET_SHARDS] = 1;
      }
      if (loss.hasClasses()) {
        return withClasses(totals, countClasses(shard));
      }
      addLabels(shard, totals);
      return totals;
    }

    private static void addWeights(double[] weights, double[] totals) {
      Inputs.notNegative("the weight of row", weights);
      totals[WEIGHT] = 0;
      totals[LIGHTEST] = Double.POSITIVE_INFINITY;
      for (double weight : weights) {
        totals[WEIGHT] += weight;
        if (weight > 0 && weight < totals[LIGHTEST]) {
          totals[LIGHTEST] = weight;
        }
      }
    }

    private void addLabels(Rows shard, double[] totals) {
      double sum = 0;
      double squares = 0;
      for (int row = 0; row < shard.labels.length; row++) {
        double label = shard.labels[row];
        if (!Inputs.isUsable(label)) {
          throw Inputs.unusable("the label of row " + row, label);
        }
        loss.checkLabel(label, row);
        double offset = shard.offsets == null ? 0 : shard.offsets[row];
        double weight = shard.weights == null ? 1 : shard.weights[row];
        sum += weight * (label - offset);
        squares += weight * (label * label + offset * offset);
      }
      totals[SUM] = sum;
      totals[SQUARES] = squares;
    }

    private static Map<Double, double[]> countClasses(Rows shard) {
      Map<Double, double[]> found = new HashMap<>();
      double[] labels = shard.labels;
      if (shard.weights == null && countTwoClasses(labels, found)) {
        return found;
      }
      Inputs.usable("label", labels);
      // A cache in front of the map, which would box every label.
      double[] cachedLabels = new double[256];
      double[][] cachedSums = new double[256][];
      for (int row = 0; row < labels.length; row++) {
        double weight = shard.weights == null ? 1 : shard.weights[row];
        double label = labels[row] + 0.0;
        int slot = (int) ((Double.doubleToRawLongBits(label) * 0x9e3779b97f4a7c15L) >>> 56);
        if (weight > 0) {
          if (cachedSums[slot] == null || cachedLabels[slot] != label) {
            cachedLabels[slot] = label;
            cachedSums[slot] = found.computeIfAbsent(label, first -> new double[1]);
            checkCount(found);
          }
          cachedSums[slot][0] += weight;
        }
      }
      return found;
    }

    /**
     * The common case, in integer arithmetic with no branch: on narrow data it is a share of the
     * fit.
     */
    private static boolean countTwoClasses(double[] labels, Map<Double, double[]> found) {
      int other = 1;
      while (other < labels.length && labels[other] == labels[0]) {
        other++;
      }
      if (other >= labels.length
          || !Inputs.isUsable(labels[0])
          || !Inputs.isUsable(labels[other])) {
        return false;
      }
      long first = Double.doubleToRawLongBits(labels[0]);
      long second = Double.doubleToRawLongBits(labels[other]);
      long notFirst = 0;
      long notSecond = 0;
      for (double label : labels) {
        long fromFirst = Double.doubleToRawLongBits(label) ^ first;
        long fromSecond = Double.doubleToRawLongBits(label) ^ second;
        notFirst += (fromFirst | -fromFirst) >>> 63;
        notSecond += (fromSecond | -fromSecond) >>> 63;
      }
      if (notFirst + notSecond != labels.length) {
        return false;
      }
      found.put(labels[0] + 0.0, new double[] {(double) notSecond});
      found.put(labels[other] + 0.0, new double[] {(double) notFirst});
      return true;
    }

    private static void checkCount(Map<Double, double[]> found) {
      if (found.size() > MOST_CLASSES) {
        throw new IllegalArgumentException(
            "there are more than "
                + MOST_CLASSES
                + " different labels: for measurements, use squared loss");
      }
    }

    private static double[] withClasses(double[] totals, Map<Double, double[]> found) {
      double[] all = Arrays.copyOf(totals, CLASSES + 2 * found.size());
      int at = CLASSES;
      for (Map.Entry<Double, double[]> entry : new TreeMap<>(found).entrySet()) {
        all[at++] = entry.getKey();
        all[at++] = entry.getValue()[0];
      }
      return all;
    }

    @Override
    public double[] merge(double[] first, double[] second) {
      KERNEL.addScaled(1, second, 0, first, 0, LIGHTEST);
      first[LIGHTEST] = Math.min(first[LIGHTEST], second[LIGHTEST]);
      Map<Double, double[]> found = new HashMap<>();
      for (double[] part : List.of(first, second)) {
        for (int at = CLASSES; at < part.length; at += 2) {
          found.computeIfAbsent(part[at], label -> new double[1])[0] += part[at + 1];
        }
      }
      checkCount(found);
      return withClasses(first, found);
    }
  }
}
