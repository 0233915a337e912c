package dev.dashpot.spark;

import java.util.Set;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.jspecify.annotations.Nullable;

/**
 * The metrics of {@link RegressionEvaluator}, from weighted means that merge without cancelling.
 */
record ResidualTally(LinearRegressionModel model, HeldOut rows, String name, boolean throughOrigin)
    implements Tally {
  private static final Set<String> NAMES = Set.of("rmse", "mse", "r2", "mae", "var");

  /** Sums, of the weights and of weighted terms. */
  private static final int WEIGHT = 0;

  private static final int SQUARED_WEIGHT = 1;
  private static final int ABSOLUTE_ERROR = 2;
  private static final int SQUARED_ERROR = 3;

  /** Each is a mean, followed by the sum of squares about it. */
  private static final int LABEL = 4;

  private static final int PREDICTION = 6;
  private static final int LENGTH = 8;

  static @Nullable Tally of(RegressionEvaluator asked, LinearRegressionModel model, HeldOut rows) {
    return NAMES.contains(asked.getMetricName())
            && asked.getPredictionCol().equals(model.getPredictionCol())
        ? new ResidualTally(model, rows, asked.getMetricName(), asked.getThroughOrigin())
        : null;
  }

  @Override
  public double[] over(Slab slab) {
    double[] total = new double[LENGTH];
    double[] one = new double[LENGTH];
    for (Slab.Example row : rows.in(slab)) {
      double weight = rows.weight(row);
      one[LABEL] = row.label();
      one[PREDICTION] = model.predict(row.features());
      double error = one[LABEL] - one[PREDICTION];
      one[WEIGHT] = weight;
      one[SQUARED_WEIGHT] = weight * weight;
      one[ABSOLUTE_ERROR] = weight * Math.abs(error);
      one[SQUARED_ERROR] = weight * error * error;
      total = merge(total, one);
    }
    return total;
  }

  @Override
  public double[] merge(double[] first, double[] second) {
    double share = second[WEIGHT] > 0 ? second[WEIGHT] / (first[WEIGHT] + second[WEIGHT]) : 0;
    for (int mean = LABEL; mean < LENGTH; mean += 2) {
      double distance = second[mean] - first[mean];
      first[mean + 1] += second[mean + 1] + first[WEIGHT] * share * distance * distance;
      first[mean] += share * distance;
    }
    for (int sum = 0; sum < LABEL; sum++) {
      first[sum] += second[sum];
    }
    return first;
  }

  @Override
  public int length(int columns) {
    return LENGTH;
  }

  @Override
  public double metric(double[] sums) {
    double weight = sums[WEIGHT];
    double bias = sums[PREDICTION] - sums[LABEL];
    return switch (name) {
      case "mae" -> sums[ABSOLUTE_ERROR] / weight;
      case "mse" -> sums[SQUARED_ERROR] / weight;
      case "rmse" -> Math.sqrt(sums[SQUARED_ERROR] / weight);
      case "var" -> sums[PREDICTION + 1] / weight + bias * bias;
      default -> 1 - sums[SQUARED_ERROR] / totalSquares(sums);
    };
  }

  /** With weights, MLlib's is the unbiased variance times Σ s − 1. */
  private double totalSquares(double[] sums) {
    double weight = sums[WEIGHT];
    return throughOrigin
        ? sums[LABEL + 1] + weight * sums[LABEL] * sums[LABEL]
        : sums[LABEL + 1] / (weight - sums[SQUARED_WEIGHT] / weight) * (weight - 1);
  }
}
