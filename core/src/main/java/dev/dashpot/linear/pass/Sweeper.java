package dev.dashpot.linear.pass;

import dev.dashpot.algebra.Vectors;
import dev.dashpot.linear.loss.LabelSummary;
import dev.dashpot.linear.loss.LossFunction;
import dev.dashpot.linear.rows.Coefficients;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.LocalRows;
import dev.dashpot.linear.rows.RowSource;
import dev.dashpot.linear.rows.RowSweep;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.threads.Workers;
import org.jspecify.annotations.Nullable;

/** One run's access to the rows: every sweep goes through here, and is charged to the budget. */
public final class Sweeper {
  public final Layout layout;
  public final LossFunction loss;
  public final LabelSummary labels;
  public final Workers workers;
  public final Vectors vectors;

  /** Above 1, this run fits a sample of one row in so many. */
  public final int stride;

  public final double @Nullable [] shift;

  private final RowSource partitions;
  private final Limits limits;

  private @Nullable PassSweep pass;

  public Sweeper(
      Layout layout,
      LossFunction loss,
      LabelSummary labels,
      RowSource partitions,
      Workers workers,
      Limits limits,
      int stride,
      double @Nullable [] shift) {
    this.layout = layout;
    this.loss = loss;
    this.labels = labels;
    this.workers = workers;
    vectors = new Vectors(workers);
    this.partitions = partitions;
    this.limits = limits;
    this.stride = stride;
    this.shift = shift;
  }

  public Sweeper shifted(double @Nullable [] shift) {
    return new Sweeper(layout, loss, labels, partitions, workers, limits, stride, shift);
  }

  public Sweeper sampled(int oneIn) {
    return new Sweeper(layout, loss, labels, partitions, workers, limits, stride * oneIn, shift);
  }

  public double shift(int column) {
    return shift == null ? 0 : shift[column];
  }

  public double rows() {
    return labels.rows() / stride;
  }

  public boolean isQuadratic() {
    return loss.isQuadratic();
  }

  /** Returns what turns this sweeper's weighted sums into means. */
  public double scale() {
    return stride / labels.weight();
  }

  public long hessianBytes() {
    return partitions.hessianBytes();
  }

  /** Halts the run if a limit is met, between steps of work that reads no rows. */
  public void checkLimits() {
    limits.check();
  }

  public double[] run(RowSweep sweep) {
    // On a cluster, a sweep of a sample is still a whole round of communication.
    limits.spend(partitions instanceof LocalRows ? 1.0 / sweep.stride : 1);
    return partitions.run(sweep);
  }

  /** Returns the mean loss at a point, and writes its gradient. */
  public double evaluate(double[] point, double[] gradient) {
    if (pass == null) {
      pass = new PassSweep(stride, shift, loss, Coefficients.of(layout, point));
    }
    pass.coefficients.set(layout, 0, point, vectors);
    return pass.unpack(run(pass), layout, scale(), gradient, vectors);
  }
}
