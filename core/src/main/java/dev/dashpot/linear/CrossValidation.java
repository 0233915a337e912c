package dev.dashpot.linear;

import dev.dashpot.linear.path.Folds;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;

/** The held-out loss of each penalty along a path. Immutable. */
public final class CrossValidation {
  private final List<Penalty> penalties;
  private final List<Fit> path;
  private final double[] meanLoss;
  private final double[] standardError;
  private final int unconverged;

  CrossValidation(List<Penalty> penalties, List<Fit> path, Folds.Outcome outcome) {
    this.penalties = penalties;
    this.path = path;
    unconverged = outcome.unconverged();
    double[][] losses = outcome.losses();
    double[] shares = outcome.shares();
    meanLoss = new double[penalties.size()];
    standardError = new double[penalties.size()];
    for (int i = 0; i < meanLoss.length; i++) {
      for (int fold = 0; fold < shares.length; fold++) {
        meanLoss[i] += shares[fold] * losses[fold][i];
      }
      double variance = 0;
      for (int fold = 0; fold < shares.length; fold++) {
        variance +=
            shares[fold] * (losses[fold][i] - meanLoss[i]) * (losses[fold][i] - meanLoss[i]);
      }
      standardError[i] = Math.sqrt(variance / (shares.length - 1));
    }
  }

  /** Returns the penalties, in the order of every other list here. */
  public List<Penalty> penalties() {
    return penalties;
  }

  /** Returns each penalty's fit on all rows. */
  public List<Fit> path() {
    return path;
  }

  /**
   * Returns each penalty's weighted mean {@link Loss} on held-out rows, without the penalty. It is
   * NaN where an interrupt kept some fold from giving it.
   */
  public double[] meanLoss() {
    return meanLoss.clone();
  }

  /**
   * Returns each mean's standard error, √(Σ share·(fold's loss − mean)²/(folds − 1)), where the
   * shares of the weight sum to 1.
   */
  public double[] standardError() {
    return standardError.clone();
  }

  /**
   * Returns the index of the least mean loss, the first of any tie.
   *
   * @throws CancellationException if an interrupt left some loss unknown
   */
  public int best() {
    if (Arrays.stream(meanLoss).anyMatch(Double::isNaN)) {
      throw new CancellationException("cross-validation was interrupted, so no penalty is best");
    }
    int best = 0;
    for (int i = 1; i < meanLoss.length; i++) {
      best = meanLoss[i] < meanLoss[best] ? i : best;
    }
    return best;
  }

  /** Returns how many fits, on the folds and on all rows, ended without converging. */
  public int unconverged() {
    return unconverged;
  }
}
