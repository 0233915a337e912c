package dev.dashpot.linear.loss;

import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.linear.rows.RowBlock;
import java.io.Serializable;

/**
 * All that depends on the loss. It knows only labels and margins, and is never negative. A method
 * that takes a block works on the {@link #outputs} buffers of margins from {@code first} on.
 */
public interface LossFunction extends Serializable {
  /** Returns whether the labels are classes, which {@link #withClasses} must then be given. */
  default boolean hasClasses() {
    return false;
  }

  /** Returns whether a model can have so many classes. */
  default boolean allowsClasses(int count) {
    return count == 0;
  }

  /** Returns the loss for these ascending classes. */
  default LossFunction withClasses(double[] classes) {
    return this;
  }

  /** Throws for a finite label, other than a class, that is outside the loss's range. */
  default void checkLabel(double label, int row) {}

  /**
   * Throws for the first label in [from, to) that the loss cannot take. Classes are 0, 1 and so on.
   */
  default void checkLabels(double[] labels, int from, int to) {
    for (int row = from; row < to; row++) {
      Inputs.usable("label", row, labels[row]);
      checkLabel(labels[row], row);
    }
  }

  /** Throws for labels or offsets that no choice of weights could make fit. */
  default void check(LabelSummary labels) {}

  /** Returns the margins that each row has. */
  default int outputs() {
    return 1;
  }

  /** Returns whether the curvature is 1 at every margin. */
  default boolean isQuadratic() {
    return false;
  }

  /**
   * Writes the weighted slopes, and adds them and the loss to each output's {@link LossLoop#SUMS}
   * running sums from {@code at}. It may overwrite the margins.
   */
  void add(RowBlock rows, double[] sums, int at);

  /** Moves into the loss what {@link #add} has put off. It is called at least every 1,023 rows. */
  default void settle(double[] sums, int at) {}

  /** Replaces the margins by what {@link #curvature} and {@link #moveSlopes} need. */
  void prepare(RowBlock rows, int first);

  /** Returns, unweighted, |∂²loss/∂z_k∂z_l| of row i. It is negative before that when k ≠ l. */
  double curvature(RowBlock rows, int first, int k, int l, int i);

  /** Returns one curvature for all outputs of row i, once the first buffers are prepared. */
  default double meanCurvature(RowBlock rows, int i) {
    double sum = 0;
    for (int k = 0; k < outputs(); k++) {
      sum += curvature(rows, 0, k, k, i);
    }
    // Softmax is flat along one direction, so its trace is shared among one fewer.
    return sum / Math.max(1, outputs() - 1);
  }

  /**
   * The conjugate, near row i's own slopes u at {@code now}. Writes to the first buffers of slopes
   * the move m = scale·H·d, for the Hessian H at {@code built} and a direction's margins d. Both
   * points have been prepared.
   *
   * @param out takes χ² = mᵀH⁻¹m at {@code now}, and the share s of its way to the edge of the
   *     conjugate's domain that u + m goes. Up to s = ½, the Fenchel-Young gap of u + m must be at
   *     most (1 + s)·χ²/2.
   */
  void moveSlopes(
      RowBlock rows, int built, int now, int direction, double scale, int i, double[] out);

  /** Returns the typical size of a slope over the root of its curvature, at a mean loss. */
  default double residualSize(double value) {
    return Math.sqrt(2 * value);
  }

  /** Returns the intercepts of the null model, one for each output, or any fair start. */
  double[] nullIntercepts(LabelSummary labels);

  /** Returns about the mean loss of the null model. */
  double nullLoss(LabelSummary labels);

  /** Returns the label that a model predicts from one row's margins, which begin at {@code at}. */
  double predict(double[] margins, int at);
}
