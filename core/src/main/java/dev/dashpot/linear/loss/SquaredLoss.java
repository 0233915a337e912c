package dev.dashpot.linear.loss;

import dev.dashpot.kernel.LossLoop;
import dev.dashpot.linear.rows.RowBlock;
import org.jspecify.annotations.Nullable;

/** (z − y)²/2. */
public final class SquaredLoss implements LossFunction {
  private static final long serialVersionUID = 1;

  public static final LossLoop LOOP = LossLoop.choose("SimdSquaredLoop", new PlainLoop());

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public void add(RowBlock rows, int first, double[] sums, int at) {
    LOOP.add(
        rows.margins[first],
        rows.labels,
        rows.weights(),
        0,
        rows.count,
        rows.slopes[first],
        rows.scratch,
        sums,
        at);
  }

  @Override
  public void prepare(RowBlock rows, int first) {}

  @Override
  public double curvature(RowBlock rows, int first, int k, int l, int i) {
    return 1;
  }

  @Override
  public void moveSlopes(
      RowBlock rows, int built, int now, int direction, double scale, int i, double[] out) {
    double move = scale * rows.margins[direction][i];
    rows.slopes[0][i] = move;
    out[0] = move * move;
    out[1] = 0;
  }

  @Override
  public double[] nullIntercepts(LabelSummary labels) {
    return new double[] {labels.mean()};
  }

  /** An upper bound: the labels' variance would cancel when their mean is large. */
  @Override
  public double nullLoss(LabelSummary labels) {
    return labels.magnitude() * labels.magnitude();
  }

  @Override
  public double predict(double[] margins, int at) {
    return margins[at];
  }

  private static final class PlainLoop implements LossLoop {
    @Override
    public void add(
        double[] margins,
        double[] labels,
        double @Nullable [] weights,
        double parameter,
        int count,
        double[] slopes,
        double[] scratch,
        double[] sums,
        int at) {
      for (int i = 0; i < count; i++) {
        double residual = margins[i] - labels[i];
        slopes[i] = weights == null ? residual : residual * weights[i];
        sums[at + LOSS_LANES] += 0.5 * residual * slopes[i];
        sums[at + SLOPE_LANES] += slopes[i];
      }
    }
  }
}
