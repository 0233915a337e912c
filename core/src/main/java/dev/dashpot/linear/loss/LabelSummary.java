package dev.dashpot.linear.loss;

import static dev.dashpot.kernel.Kernels.KERNEL;
import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.linear.rows.Reduction;
import dev.dashpot.linear.rows.RowSource;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.storage.RowOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** What the labels and weights say, without a read of the matrix. */
public final class LabelSummary {
  /** More distinct labels than this are surely measurements. */
  public static final int MOST_CLASSES = 10_000;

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

  public static LabelSummary take(LossFunction loss, RowSource rows) {
    LabelSummary labels = new LabelSummary(rows.run(new Count(loss)));
    require(labels.rows() > 0, "there are no rows to fit");
    require(
        labels.weight() >= 1 / Inputs.LARGEST && Inputs.isUsable(labels.weight()),
        "the weights sum to %s, but their sum must be above 0, from 1e-140 to 1e140: only their ratios matter",
        labels.weight());
    require(
        labels.mean() == 0 || labels.magnitude() >= 1 / Inputs.LARGEST,
        "the labels are below 1e-140, too small to square: rescale them");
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
    double[] logs = new double[classes.length];
    for (int k = 0; k < logs.length; k++) {
      logs[k] = StrictMath.log(classWeights[k] / weight());
    }
    return logs;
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

  private record Count(LossFunction loss) implements Reduction {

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
        Inputs.usable("label", row, label);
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
      // A cache in front of the map, which would box every label. A byte of a hash picks the slot.
      double[] labels = new double[1 << Byte.SIZE];
      Arrays.fill(labels, Double.NaN);
      double[][] sums = new double[labels.length][];
      for (int row = 0; row < shard.labels.length; row++) {
        double label = shard.labels[row] + 0.0;
        double weight = shard.weights == null ? 1 : shard.weights[row];
        int slot = (int) ((Double.doubleToRawLongBits(label) * RowOrder.GOLDEN) >>> -Byte.SIZE);
        if (labels[slot] != label) {
          Inputs.usable("label", row, label);
          if (weight == 0) {
            continue;
          }
          labels[slot] = label;
          sums[slot] = sumOf(label, found);
        }
        sums[slot][0] += weight;
      }
      return found;
    }

    private static double[] sumOf(double label, Map<Double, double[]> found) {
      found.putIfAbsent(label, new double[1]);
      String message =
          "there are more than %s different labels: for measurements, use squared loss";
      require(found.size() <= MOST_CLASSES, message, MOST_CLASSES);
      return Objects.requireNonNull(found.get(label));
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
          sumOf(part[at], found)[0] += part[at + 1];
        }
      }

      return withClasses(first, found);
    }
  }
}
