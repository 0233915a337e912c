package dev.dashpot.linear.loss;

import dev.dashpot.kernel.LossLoop;
import dev.dashpot.kernel.SquaredLoop;
import dev.dashpot.linear.rows.RowBlock;

/** (z − y)²/2. */
public final class SquaredLoss implements LossFunction {

  public static final LossLoop LOOP = LossLoop.tiered(new SquaredLoop());

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public void add(RowBlock rows, double[] sums, int at) {
    LOOP.add(
        rows.margins[0],
        rows.labels,
        rows.weights(),
        0,
        rows.count,
        rows.slopes[0],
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
}
