package dev.dashpot.linear.lasso;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.kernel.LossLoop;
import dev.dashpot.linear.hessian.HessianSweep;
import dev.dashpot.linear.loss.LossFunction;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.storage.Block;
import java.util.Arrays;

/**
 * The loss of one output, at margins that are held in a vector. Every result is weighted, as a
 * share of all weight.
 */
final class RowLosses {
  private final Rows shard;
  private final LossFunction loss;
  private final double scale;
  private final RowBlock block = new RowBlock(0);
  private final double[] sums = new double[LossLoop.SUMS];

  /** What the loss keeps of the margins at which the curvatures were last taken. */
  private final double[] prepared;

  final double[] curvatures;

  /** Whether some row had too little curvature there to leave a trace in the gradient. */
  boolean underflows;

  RowLosses(Rows shard, Sweeper sweeper) {
    this.shard = shard;
    loss = sweeper.loss;
    scale = sweeper.scale();
    prepared = new double[shard.labels.length];
    curvatures = new double[prepared.length];
    block.reserve(3);
  }

  private void load(int from) {
    block.hold(shard, from, Math.min(Block.CAPACITY, prepared.length - from));
  }

  private void load(double[] vector, int from, int buffer) {
    System.arraycopy(vector, from, block.margins[buffer], 0, block.count);
  }

  /** Returns the mean loss, and writes the slopes. */
  double evaluate(double[] margins, double[] slopes) {
    double total = 0;
    for (int from = 0; from < margins.length; from += Block.CAPACITY) {
      load(from);
      load(margins, from, 0);
      Arrays.fill(sums, 0);
      loss.add(block, sums, 0);
      loss.settle(sums, 0);
      for (int lane = 0; lane < Kernel.PADDING; lane++) {
        total += sums[LossLoop.LOSS_LANES + lane];
      }
      for (int i = 0; i < block.count; i++) {
        slopes[from + i] = scale * block.slopes[0][i];
      }
    }
    return scale * total;
  }

  void takeCurvatures(double[] margins) {
    underflows = false;
    for (int from = 0; from < margins.length; from += Block.CAPACITY) {
      load(from);
      load(margins, from, 0);
      loss.prepare(block, 0);
      System.arraycopy(block.margins[0], 0, prepared, from, block.count);
      for (int i = 0; i < block.count; i++) {
        double curvature = loss.curvature(block, 0, 0, 0, i);
        underflows |= curvature < HessianSweep.NEGLIGIBLE && block.weight(i) > 0;
        curvatures[from + i] =
            curvature < HessianSweep.NEGLIGIBLE ? 0 : scale * block.weight(i) * curvature;
      }
    }
  }

  /**
   * What it costs the dual to move the slopes by the curvatures times a step's margins.
   *
   * @param divergence a bound on the mean Fenchel-Young gap, if the share is at most a half
   * @param share the most that any row goes of its way to the edge of the conjugate's domain
   */
  record Move(double divergence, double share) {}

  Move move(double[] margins, double[] step) {
    double squares = 0;
    double share = 0;
    for (int from = 0; from < margins.length; from += Block.CAPACITY) {
      load(from);
      load(prepared, from, 0);
      load(margins, from, 1);
      load(step, from, 2);
      loss.prepare(block, 1);
      for (int i = 0; i < block.count; i++) {
        if (curvatures[from + i] > 0) {
          loss.moveSlopes(block, 0, 1, 2, 1, i, block.spare);
          squares += block.weight(i) * block.spare[0];
          share = block.spare[1] <= share ? share : block.spare[1];
        }
      }
    }
    return new Move(scale * squares * (1 + share) / 2, share);
  }
}
