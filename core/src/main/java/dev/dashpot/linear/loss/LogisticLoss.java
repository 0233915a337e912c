package dev.dashpot.linear.loss;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.kernel.LossLoop;
import dev.dashpot.linear.rows.RowBlock;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** log(1 + e^z) − y·z, with y = 1 for the positive label. */
public final class LogisticLoss implements ClassLoss {
  private static final long serialVersionUID = 1;

  public static final LossLoop LOOP = LossLoop.choose("SimdLogisticLoop", new PlainLoop());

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
      throw new IllegalArgumentException(
          "logistic loss needs two classes, but there are "
              + classes.length
              + ", starting with "
              + Arrays.toString(Arrays.copyOf(classes, 3))
              + ": use multinomial or squared loss");
    }
    return new LogisticLoss(classes[0], classes[1]);
  }

  @Override
  public void add(RowBlock rows, int first, double[] sums, int at) {
    LOOP.add(
        rows.margins[first],
        rows.labels,
        rows.weights(),
        positive,
        rows.count,
        rows.slopes[first],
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

  private static final class PlainLoop implements LossLoop {
    @Override
    public void add(
        double[] margins,
        double[] labels,
        double @Nullable [] weights,
        double positive,
        int count,
        double[] slopes,
        double[] scratch,
        double[] sums,
        int at) {
      KERNEL.decay(margins, slopes, count);
      for (int i = 0; i < count; i++) {
        double sign = labels[i] == positive ? -1 : 1;
        double against = margins[i] * sign;
        double e = slopes[i];
        slopes[i] = sign * (against < 0 ? e : 1) / (1 + e);
        if (weights == null) {
          sums[at + LOSS_LANES] += Math.max(against, 0);
          sums[at + PRODUCT_LANES] = sums[at + PRODUCT_LANES] * (1 + e) + e;
        } else {
          slopes[i] *= weights[i];
          sums[at + LOSS_LANES] += (Math.max(against, 0) + StrictMath.log1p(e)) * weights[i];
        }
        sums[at + SLOPE_LANES] += slopes[i];
      }
    }
  }
}
