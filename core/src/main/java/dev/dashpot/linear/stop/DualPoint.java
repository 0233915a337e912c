package dev.dashpot.linear.stop;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.linear.hessian.HessianSweep;
import dev.dashpot.linear.loss.LossFunction;
import dev.dashpot.linear.mass.FullMass;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Coefficients;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.RowSweep;

/**
 * The rows' slopes u, moved by a Newton step δ: each row of the mass takes its own share m of Mδ.
 *
 * <p>The step satisfies the optimality conditions of its model with the gradient g + Mδ, and M is a
 * sum over those rows. So Xᵀ(u + m) is that gradient, however old M is and however few its rows.
 *
 * @param divergence a bound on the weighted mean of the rows' Fenchel-Young gaps
 * @param isInterior whether no row goes over half its way to the edge of the conjugate's domain.
 *     Only then does the bound hold, and the optimum of a classifier prove to be finite.
 * @param underflows whether some row's curvature is too small to leave a trace in the gradient
 * @param change Xᵀm, for every coefficient; empty unless it was asked for
 */
@SuppressWarnings("ArrayRecordComponent")
record DualPoint(double divergence, boolean isInterior, boolean underflows, double[] change) {
  /** Takes one sweep of the mass's rows. */
  static DualPoint take(
      Sweeper sweeper, FullMass mass, double[] point, double[] step, boolean withChange) {
    Sweeper sample = sweeper.sampled(mass.stride);
    Layout layout = sweeper.layout;
    Coefficients vectors =
        sweeper.isQuadratic()
            ? Coefficients.of(layout, step)
            : Coefficients.of(layout, mass.builtAt, point, step);
    int pitch = withChange ? Kernel.pitch(layout.columns()) : 0;
    Moves moves = new Moves(sample, vectors, pitch);
    double[] sums = sample.run(moves);
    double[] change = new double[withChange ? layout.dimension() : 0];
    for (int at = 0; at < change.length; at++) {
      int k = at / layout.width();
      int j = at % layout.width();
      int cell = j < layout.columns() ? Moves.CHANGE + k * pitch + j : moves.totals + k;
      change[at] = sweeper.scale() * sums[cell];
    }
    double share = Math.max(0, sums[Moves.SHARE]);
    double divergence = sweeper.scale() * sums[Moves.SQUARES] * (1 + share) / 2;
    return new DualPoint(divergence, share <= 0.5, sums[Moves.UNDERFLOWS] > 0, change);
  }

  private static final class Moves extends RowSweep {
    // The places in a partial result. After each output's Xᵀm come the totals of its m.
    static final int SHARE = 0;
    static final int SQUARES = 1;
    static final int UNDERFLOWS = 2;
    static final int CHANGE = Kernel.PADDING;

    final int totals;
    private final LossFunction loss;
    private final Coefficients vectors;

    Moves(Sweeper sample, Coefficients vectors, int pitch) {
      super(sample.stride, sample.shift, CHANGE + sample.loss.outputs() * (pitch + 1), 1);
      loss = sample.loss;
      this.vectors = vectors;
      totals = length - loss.outputs();
    }

    @Override
    public void add(RowBlock rows, double[] partial) {
      int outputs = loss.outputs();
      int direction = vectors.biases.length - outputs;
      rows.computeMargins(vectors, direction);
      for (int first = 0; first < direction; first += outputs) {
        loss.prepare(rows, first);
      }
      for (int i = 0; i < rows.count; i++) {
        loss.moveSlopes(rows, 0, outputs, direction, stride, i, rows.scratch);
        partial[SQUARES] += rows.weight(i) * rows.scratch[0];
        partial[SHARE] = Math.max(partial[SHARE], rows.scratch[1]);
        for (int k = 0; k < outputs; k++) {
          double curvature = loss.curvature(rows, outputs, k, (k + 1) % outputs, i);
          partial[UNDERFLOWS] += curvature < HessianSweep.NEGLIGIBLE ? 1 : 0;
          rows.slopes[k][i] *= rows.weight(i);
          partial[totals + k] += rows.slopes[k][i];
        }
      }
      if (totals > CHANGE) {
        rows.x.accumulate(rows.slopes, outputs, partial, CHANGE);
      }
    }
  }
}
