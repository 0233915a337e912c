package dev.dashpot.linear.hessian;

import dev.dashpot.linear.pass.Sweeper;

/**
 * The loss's Hessian without any penalty, so that the fits along a path can share it.
 *
 * @param point where it was taken
 * @param stride it is of one row in so many, beyond the sweeper's own sample
 * @param cells the upper triangle, at the stride of {@link Panel#stride}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Gram(Selection selection, double[] point, int stride, double[] cells) {
  public static Gram take(
      Sweeper sweeper, Selection selection, double[] point, int stride, boolean scatters) {
    Sweeper sample = sweeper.sampled(stride);
    GramSweep sweep = new GramSweep(sample, selection, point, scatters, 0);
    return new Gram(
        selection, point.clone(), stride, sweep.assemble(sample.run(sweep), sample.scale()));
  }

  public Gram copy() {
    return new Gram(selection, point, stride, cells.clone());
  }
}
