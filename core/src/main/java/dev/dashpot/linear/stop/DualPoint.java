package dev.dashpot.linear.stop;

import static dev.dashpot.kernel.Kernels.KERNEL;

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
 * @param largestShare the most of its way to the edge of the conjugate's domain that any row goes
 * @param underflows whether some row's curvature is too small to leave a trace in the gradient
 * @param change Xᵀm, for every coefficient; empty unless it was asked for
 */
@SuppressWarnings("ArrayRecordComponent")
record DualPoint(double divergence, double largestShare, boolean underflows, double[] change) {
  /** Up to here the bound on the divergence holds, and no probability is more than halved. */
  private static final double MOST_SHARE = 0.5;

  // A partial result ends with these, and before them has each output's sum of m.
  private static final int SQUARES = 3;
  private static final int UNDERFLOWS = 2;
  private static final int SHARE = 1;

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
    for (int k = 0; withChange && k < layout.outputs(); k++) {
      KERNEL.addScaled(sweeper.scale(), sums, k * pitch, change, layout.at(k, 0), layout.columns());
      if (layout.intercept()) {
        change[layout.interceptAt(k)] = sweeper.scale() * sums[layout.outputs() * pitch + k];
      }
    }
    int end = moves.length();
    double divergence = sweeper.scale() * sums[end - SQUARES] * (1 + sums[end - SHARE]) / 2;
    return new DualPoint(divergence, sums[end - SHARE], sums[end - UNDERFLOWS] > 0, change);
  }

  /** Whether the point lies inside the conjugate's domain, as that of a finite optimum must. */
  boolean isInterior() {
    return largestShare <= MOST_SHARE;
  }

  private static final class Moves extends RowSweep {
    private static final long serialVersionUID = 1;
    private final LossFunction loss;
    private final Coefficients vectors;
    private final int pitch;

    Moves(Sweeper sample, Coefficients vectors, int pitch) {
      super(sample.stride, sample.shift);
      loss = sample.loss;
      this.vectors = vectors;
      this.pitch = pitch;
    }

    @Override
    public int length() {
      return loss.outputs() * (pitch + 1) + SQUARES;
    }

    @Override
    public void add(RowBlock rows, double[] partial) {
      int outputs = loss.outputs();
      int direction = vectors.biases.length - outputs;
      int end = length();
      rows.computeMargins(vectors, direction);
      for (int first = 0; first < direction; first += outputs) {
        loss.prepare(rows, first);
      }
      for (int i = 0; i < rows.count; i++) {
        loss.moveSlopes(rows, 0, outputs, direction, stride, i, rows.scratch);
        partial[end - SQUARES] += rows.weight(i) * rows.scratch[0];
        partial[end - SHARE] = Math.max(partial[end - SHARE], rows.scratch[1]);
        for (int k = 0; k < outputs; k++) {
          double curvature = loss.curvature(rows, outputs, k, (k + 1) % outputs, i);
          partial[end - UNDERFLOWS] += curvature < HessianSweep.NEGLIGIBLE ? 1 : 0;
          rows.slopes[k][i] *= rows.weight(i);
          partial[outputs * pitch + k] += rows.slopes[k][i];
        }
      }
      if (pitch > 0) {
        rows.x.accumulate(rows.slopes, outputs, partial);
      }
    }

    @Override
    public boolean adds() {
      return false;
    }

    @Override
    public double[] merge(double[] first, double[] second) {
      int share = length() - SHARE;
      KERNEL.addScaled(1, second, 0, first, 0, share);
      first[share] = Math.max(first[share], second[share]);
      return first;
    }
  }
}
