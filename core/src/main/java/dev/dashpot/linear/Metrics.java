package dev.dashpot.linear;

/** How well a model predicts labels. What does not apply to its loss, or to no rows, is NaN. */
public final class Metrics {
  private final long rows;
  private final double rmse;
  private final double r2;
  private final double logLoss;
  private final double accuracy;
  private final double auc;

  Metrics(long rows, double rmse, double r2, double logLoss, double accuracy, double auc) {
    this.rows = rows;
    this.rmse = rmse;
    this.r2 = r2;
    this.logLoss = logLoss;
    this.accuracy = accuracy;
    this.auc = auc;
  }

  /** Returns the number of rows scored. */
  public long rows() {
    return rows;
  }

  /** Returns √(Σ(z − y)²/rows), for squared loss. */
  public double rmse() {
    return rmse;
  }

  /** Returns 1 − Σ(z − y)²/Σ(y − mean)², for squared loss and labels that vary. */
  public double r2() {
    return r2;
  }

  /** Returns the mean of −log(the probability of the true class), in nats, for a classifier. */
  public double logLoss() {
    return logLoss;
  }

  /** Returns the share of rows whose likeliest class is the true one, for a classifier. */
  public double accuracy() {
    return accuracy;
  }

  /**
   * Returns the chance that a positive row has a larger margin than a negative one, with ties
   * counting half. It needs a model of two classes, and rows of both.
   */
  public double auc() {
    return auc;
  }
}
