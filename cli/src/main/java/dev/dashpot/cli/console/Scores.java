package dev.dashpot.cli.console;

import dev.dashpot.linear.Metrics;
import java.util.StringJoiner;

/** A model's metrics, for a person to read. */
public final class Scores {
  private static final int DIGITS = 6;

  private Scores() {}

  /** Those that its loss has, such as "RMSE 1.5, R2 0.9". */
  public static String describe(Metrics metrics) {
    String[] names = {"RMSE", "R2", "log loss", "accuracy", "AUC"};
    double[] values = {
      metrics.rmse(), metrics.r2(), metrics.logLoss(), metrics.accuracy(), metrics.auc()
    };
    StringJoiner line = new StringJoiner(", ");
    for (int i = 0; i < names.length; i++) {
      if (!Double.isNaN(values[i])) {
        line.add(names[i] + " " + Numbers.rounded(values[i], DIGITS));
      }
    }
    return line.toString();
  }
}
