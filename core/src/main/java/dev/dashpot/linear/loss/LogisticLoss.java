package dev.dashpot.linear.loss;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.kernel.LogisticLoop;
import dev.dashpot.kernel.LossLoop;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.solver.internal.Checks;

/** log(1 + e^z) − y·z, with y = 1 for the positive label. */
public final class LogisticLoss implements ClassLoss {

  public static final LossLoop LOOP = LossLoop.tiered(new LogisticLoop());

  private final double negative;
  private final double positive;

  public LogisticLoss(double negative, double positive) {
    this.negative = negative;
    this.positive = positive;
  }

  @Override
  public boolean allowsClasses(int count) {
    return count == 2;
  }

  @Override
  public LossFunction withClasses(double[] classes) {
    if (classes.length > 2) {
      String message =
          "logistic loss needs two classes, but there are %s, starting with [%s, %s, %s]: use multinomial or squared loss";
      throw Checks.refusal(message, classes.length, classes[0], classes[1], classes[2]);
    }
    return new LogisticLoss(classes[0], classes[1]);
  }

  @Override
  public void add(RowBlock rows, double[] sums, int at) {
    LOOP.add(
        rows.margins[0],
        rows.labels,
        rows.weights(),
        positive,
        rows.count,
        rows.slopes[0],
        rows.scratch,
        sums,
        at);
  }

  /** Without weights the loop takes no logarithm, but multiplies each row's 1 + e^−|z| up. */
  @Override
  public void settle(double[] sums, int at) {
    int products = at + LossLoop.PRODUCT_LANES;
    double product = 0;
    for (int lane = products; lane < products + Kernel.PADDING; lane++) {
      product = product * (1 + sums[lane]) + sums[lane];
      sums[lane] = 0;
    }
    sums[at + LossLoop.LOSS_LANES] += StrictMath.log1p(product);
  }

  @Override
  public void prepare(RowBlock rows, int first) {
    double[] margins = rows.margins[first];
    KERNEL.decay(margins, rows.scratch, rows.count);
    for (int i = 0; i < rows.count; i++) {
      double e = rows.scratch[i];
      boolean floored = e < LEAST_CURVATURE && (margins[i] > 0) != (rows.labels[i] == positive);
      margins[i] = floored ? LEAST_CURVATURE : e / ((1 + e) * (1 + e));
    }
  }

  @Override
  public double curvature(RowBlock rows, int first, int k, int l, int i) {
    return rows.margins[first][i];
  }

  @Override
  public int classCount() {
    return 2;
  }

  @Override
  public int classOf(double label) {
    return label == positive ? 1 : 0;
  }

  @Override
  public double lead(RowBlock rows, int direction, int other, int i) {
    return (classOf(rows.labels[i]) - other) * rows.margins[direction][i];
  }

  @Override
  public void moveSlopes(
      RowBlock rows, int built, int now, int direction, double scale, int i, double[] out) {
    rows.slopes[0][i] = scale * rows.margins[built][i] * rows.margins[direction][i];
    double move = Math.abs(rows.slopes[0][i]);
    // p(1 − p) is below both probabilities, so this overstates the relative change.
    out[1] = move == 0 ? 0 : move / rows.margins[now][i];
    out[0] = move * out[1];
  }

  @Override
  public double[] nullIntercepts(LabelSummary labels) {
    double[] logs = labels.logShares();
    return new double[] {labels.hasOffsets() ? 0 : logs[1] - logs[0]};
  }

  @Override
  public double predict(double[] margins, int at) {
    return margins[at] > 0 ? positive : negative;
  }

  @Override
  public void toProbabilities(double[] margins, int at) {
    double top = Math.max(0, margins[at]);
    double own = StrictMath.exp(margins[at] - top);
    margins[at] = own / (StrictMath.exp(-top) + own);
  }

  @Override
  public double logLoss(double[] margins, int at, double label) {
    return Math.max(0, label == positive ? -margins[at] : margins[at])
        + StrictMath.log1p(StrictMath.exp(-Math.abs(margins[at])));
  }
}
