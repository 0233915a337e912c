package dev.dashpot.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.evaluation.MulticlassClassificationEvaluator;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;

/**
 * The metrics of {@link MulticlassClassificationEvaluator} that cover all classes. An answer holds
 * the log loss, and then three weights for each class up to the greatest that it has met.
 *
 * @param beta the weight of recall in the F-measure
 * @param eps how near to 0 and 1 the log loss lets a probability come
 */
record ConfusionTally(
    LogisticRegressionModel model, HeldOut rows, String name, double beta, double eps)
    implements Tally {
  static final Set<String> NAMES =
      Set.of(
          "f1",
          "accuracy",
          "hammingLoss",
          "logLoss",
          "weightedFMeasure",
          "weightedPrecision",
          "weightedRecall",
          "weightedTruePositiveRate",
          "weightedFalsePositiveRate");

  private static final int LOG_LOSS = 0;
  private static final int ACTUAL = 1;
  private static final int PREDICTED = 2;
  private static final int HITS = 3;
  private static final int PER_CLASS = 3;

  static @Nullable Tally of(
      MulticlassClassificationEvaluator asked, LogisticRegressionModel model, HeldOut rows) {
    String name = asked.getMetricName();
    return NAMES.contains(name)
            && asked.getPredictionCol().equals(model.getPredictionCol())
            && (!name.equals("logLoss")
                || asked.getProbabilityCol().equals(model.getProbabilityCol()))
        ? new ConfusionTally(
            model, rows, name, name.equals("f1") ? 1 : asked.getBeta(), asked.getEps())
        : null;
  }

  private static int lengthFor(int classes) {
    return 1 + PER_CLASS * classes;
  }

  @Override
  public double[] over(Slab slab) {
    double[] sums = new double[lengthFor(model.numClasses())];
    boolean takesLoss = name.equals("logLoss");
    for (Slab.Example row : rows.in(slab)) {
      double weight = rows.weight(row);
      int label = (int) row.label();
      // A class may have all of its rows in this fold, and so be new to the model.
      sums = sums.length < lengthFor(label + 1) ? Arrays.copyOf(sums, lengthFor(label + 1)) : sums;
      int predicted = (int) model.predict(row.features());
      sums[PER_CLASS * label + ACTUAL] += weight;
      sums[PER_CLASS * predicted + PREDICTED] += weight;
      sums[PER_CLASS * label + HITS] += predicted == label ? weight : 0;
      sums[LOG_LOSS] += takesLoss ? weight * loss(row.features(), label) : 0;
    }
    return sums;
  }

  private double loss(Vector features, int label) {
    double p = label < model.numClasses() ? model.predictProbability(features).apply(label) : 0;
    return p > 1 - eps ? -Math.log1p(-eps) : -Math.log(Math.max(p, eps));
  }

  @Override
  public double[] merge(double[] first, double[] second) {
    double[] sums = Arrays.copyOf(first, Math.max(first.length, second.length));
    for (int i = 0; i < second.length; i++) {
      sums[i] += second[i];
    }
    return sums;
  }

  @Override
  public int length(int columns) {
    return lengthFor(model.numClasses());
  }

  private record Counts(double actual, double predicted, double hits) {
    double precision() {
      return predicted == 0 ? 0 : hits / predicted;
    }

    double recall() {
      return hits / actual;
    }
  }

  @Override
  public double metric(double[] sums) {
    List<Counts> classes = new ArrayList<>();
    for (int at = 0; at + HITS < sums.length; at += PER_CLASS) {
      if (sums[at + ACTUAL] > 0) {
        classes.add(new Counts(sums[at + ACTUAL], sums[at + PREDICTED], sums[at + HITS]));
      }
    }
    double total = classes.stream().mapToDouble(Counts::actual).sum();
    return name.equals("logLoss")
        ? sums[LOG_LOSS] / total
        : classes.stream().mapToDouble(one -> one.actual * ofClass(one, total)).sum() / total;
  }

  private double ofClass(Counts one, double total) {
    double squared = beta * beta;
    return switch (name) {
      case "hammingLoss" -> 1 - one.recall();
      case "weightedPrecision" -> one.precision();
      case "weightedFalsePositiveRate" -> (one.predicted - one.hits) / (total - one.actual);
      case "f1", "weightedFMeasure" ->
          (1 + squared) * one.hits / (squared * one.actual + one.predicted);
      default -> one.recall();
    };
  }
}
