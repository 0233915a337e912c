package dev.dashpot.linear;

import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.linear.loss.LabelSummary;
import dev.dashpot.linear.loss.LossFunction;
import dev.dashpot.linear.pass.BatchPass;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.solver.Stepper;
import dev.dashpot.solver.internal.Checks;
import java.util.stream.IntStream;

/**
 * The kernel of a fit on any range of the caller's rows, for a pipeline that owns its loop. On a
 * batch with weights s and margins z = x·w + b + offset it gives
 *
 * <pre>
 * F(w, b) = Σ s·loss(z, y) / Σ s  +  (l2/2)·‖w‖²
 * </pre>
 *
 * <p>A point holds the coefficients and then the intercept, class by class for multinomial loss. A
 * classifier's labels are 0 and 1, or class numbers from 0, and a batch need not hold them all.
 *
 * <p>A pass has buffers of its own, so it serves one caller at a time, on that caller's thread. It
 * allocates nothing and keeps nothing of a batch: arrays may be refilled between calls, and rows
 * outside the range may hold anything. A bad range, label, weight, offset or cell throws {@link
 * IllegalArgumentException} with its row, before any of the caller's arrays is written.
 */
public final class Pass {
  private final LossFunction loss;
  private final Layout layout;
  private final double l2;
  private final BatchPass batch;
  private final double[] ahead;

  private Pass(LossFunction loss, int columns, boolean intercept, double l2) {
    require(columns >= 0, "columns is %s, but cannot be negative", columns);
    this.loss = loss;
    this.l2 = l2;
    layout = new Layout(columns, loss.outputs(), intercept);
    batch = new BatchPass(layout, loss, l2);
    ahead = new double[layout.dimension()];
  }

  /** Returns the pass of {@link Loss#SQUARED}, with an intercept and no penalty. */
  public static Pass leastSquares(int columns) {
    return of(Loss.SQUARED, columns, 0);
  }

  /** Returns the pass of {@link Loss#LOGISTIC}, with an intercept and no penalty. */
  public static Pass logistic(int columns) {
    return of(Loss.LOGISTIC, columns, 2);
  }

  /** Returns the pass of {@link Loss#MULTINOMIAL}, for 2 to 10,000 classes. */
  public static Pass multinomial(int columns, int classes) {
    int most = LabelSummary.MOST_CLASSES;
    require(
        classes >= 2 && classes <= most, "classes is %s, but must be from 2 to %s", classes, most);
    return of(Loss.MULTINOMIAL, columns, classes);
  }

  private static Pass of(Loss loss, int columns, int classes) {
    double[] labels = IntStream.range(0, classes).asDoubleStream().toArray();
    return new Pass(loss.function().withClasses(labels), columns, true, 0);
  }

  /** Returns a new pass with this l2 penalty, which spares the intercept. */
  public Pass withL2(double l2) {
    return new Pass(loss, layout.columns(), layout.intercept(), Checks.notNegative("l2", l2));
  }

  /** Returns a new pass whose points have an intercept, as by default, or none. */
  public Pass withIntercept(boolean intercept) {
    return new Pass(loss, layout.columns(), intercept, l2);
  }

  /** Returns the length of a point and of a gradient. */
  public int dimension() {
    return layout.dimension();
  }

  /**
   * Returns F on rows [firstRow, firstRow + rows), and overwrites {@code gradient}. It returns NaN
   * where the point is not finite, or so far out that F or its gradient overflows.
   *
   * @param values flat and row-major. {@code firstRow} indexes both these and the labels
   */
  public double evaluate(
      double[] values, double[] labels, int firstRow, int rows, double[] point, double[] gradient) {
    return deliver(batch.over(values, labels, firstRow, rows, point), gradient);
  }

  /** As {@link #evaluate(double[], double[], int, int, double[], double[])}, on floats. */
  public double evaluate(
      float[] values, double[] labels, int firstRow, int rows, double[] point, double[] gradient) {
    return deliver(batch.over(values, labels, firstRow, rows, point), gradient);
  }

  /**
   * As {@link #evaluate(double[], double[], int, int, double[], double[])}, on any matrix, with the
   * shard's weights and offsets. Make the shard once, over buffers that are large enough for any
   * batch. Those of a sparse matrix may be refilled too, and the range is checked anew.
   */
  public double evaluate(Shard shard, int firstRow, int rows, double[] point, double[] gradient) {
    return deliver(batch.over(shard.rows, firstRow, rows, point), gradient);
  }

  /**
   * Takes step k of a momentum method on a batch, in place, and returns F at the look-ahead point
   * where it took the gradient. It never restarts a schedule.
   *
   * @throws IllegalArgumentException also if F overflows there, as it does once a run has diverged
   */
  public double step(
      double[] values,
      double[] labels,
      int firstRow,
      int rows,
      Stepper stepper,
      long k,
      double[] position,
      double[] velocity) {
    stepper.lookAhead(k, position, velocity, ahead);
    return move(batch.over(values, labels, firstRow, rows, ahead), stepper, k, position, velocity);
  }

  /**
   * As {@link #step(double[], double[], int, int, Stepper, long, double[], double[])}, on floats.
   */
  public double step(
      float[] values,
      double[] labels,
      int firstRow,
      int rows,
      Stepper stepper,
      long k,
      double[] position,
      double[] velocity) {
    stepper.lookAhead(k, position, velocity, ahead);
    return move(batch.over(values, labels, firstRow, rows, ahead), stepper, k, position, velocity);
  }

  /**
   * As {@link #step(double[], double[], int, int, Stepper, long, double[], double[])}, on a shard.
   */
  public double step(
      Shard shard,
      int firstRow,
      int rows,
      Stepper stepper,
      long k,
      double[] position,
      double[] velocity) {
    stepper.lookAhead(k, position, velocity, ahead);
    return move(batch.over(shard.rows, firstRow, rows, ahead), stepper, k, position, velocity);
  }

  private double deliver(double value, double[] gradient) {
    Checks.length("the gradient", gradient.length, dimension());
    System.arraycopy(batch.gradient, 0, gradient, 0, gradient.length);
    return value;
  }

  private double move(double value, Stepper stepper, long k, double[] position, double[] velocity) {
    if (Double.isNaN(value)) {
      throw Checks.refusal(
          "at step %s the position is not finite, or the objective overflows there: raise L for shorter steps",
          k);
    }
    stepper.step(k, position, velocity, batch.gradient, ahead);
    return value;
  }
}
