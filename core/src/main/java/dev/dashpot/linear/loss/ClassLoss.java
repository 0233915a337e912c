package dev.dashpot.linear.loss;

import static dev.dashpot.kernel.Kernels.KERNEL;
import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.solver.internal.Checks;

/** The loss of a classifier: −log of the probability of the row's own class. */
public interface ClassLoss extends LossFunction {
  /**
   * A row's curvature is kept above this share of its slope. A badly wrong row has almost none, and
   * would otherwise leave a gradient in a direction that the Hessian calls flat.
   */
  double LEAST_CURVATURE = 1e-12;

  @Override
  default boolean hasClasses() {
    return true;
  }

  @Override
  default void check(LabelSummary labels) {
    require(
        labels.classes.length > 1,
        "there is only one class: every row that has weight is labelled %s, and a classifier needs two",
        labels.classes[0]);
  }

  @Override
  default void checkLabels(double[] labels, int from, int to) {
    int last = classCount() - 1;
    for (int row = from; row < to; row++) {
      double label = labels[row];
      if (!(label >= 0 && label <= last && label == Math.rint(label))) {
        throw Checks.refusal(
            "the label of row %s is %s, but must be a whole number from 0 to %s", row, label, last);
      }
    }
  }

  /** No slope exceeds 1, however large the loss. */
  @Override
  default double residualSize(double value) {
    return Math.sqrt(2 * Math.min(1, value));
  }

  /** The entropy of the classes' shares. */
  @Override
  default double nullLoss(LabelSummary labels) {
    return -KERNEL.dot(labels.logShares(), labels.classWeights) / labels.weight();
  }

  int classCount();

  int classOf(double label);

  /** Returns how much a direction's margins raise row i's own class above another class. */
  double lead(RowBlock rows, int direction, int other, int i);

  /** Replaces one row's margins, which begin at {@code at}, by probabilities. */
  void toProbabilities(double[] margins, int at);

  /** Returns one row's loss, exactly however small its probability is. */
  double logLoss(double[] margins, int at, double label);
}
