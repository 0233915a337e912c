package dev.dashpot.linear;

import java.util.List;

/** The held-out loss of each penalty along a path. Immutable. */
public final class CrossValidation {
  private final List<Penalty> penalties;
  private final List<Fit> path;
  private final double[] meanLoss;
  private final double[] standardError;
  private final int unconverged;

  /** {@code shares} are the folds' parts of the total weight. */
  CrossValidation(
      List<Penalty> penalties,
      List<Fit> path,
      double[][] losses,
      double[] shares,
      int unconverged) {
    this.penalties = penalties;
    this.path = path;
    this.unconverged = unconverged;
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

  /** Returns each penalty's weighted mean {@link Loss} on held-out rows, without the penalty. */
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

  /** Returns the index of the least mean loss, the first of any tie. */
  public int best() {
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
