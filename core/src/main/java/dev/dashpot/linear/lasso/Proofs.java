package dev.dashpot.linear.lasso;

import dev.dashpot.algebra.Factor;
import dev.dashpot.algebra.Panel;
import dev.dashpot.algebra.Rounding;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.stop.PenaltyGap;
import dev.dashpot.linear.stop.Target;
import dev.dashpot.solver.Status;
import dev.dashpot.solver.internal.StoppingTest.Verdict;
import dev.dashpot.threads.Workers;
import org.jspecify.annotations.Nullable;

/** What both routes need to turn a dual point into a verdict. */
final class Proofs {
  static final Verdict GIVE_UP =
      new Verdict(Status.STALLED, Double.POSITIVE_INFINITY, false, Double.POSITIVE_INFINITY);

  /** A tighter tolerance is within reach of rounding, which only the general methods allow for. */
  static final double LEAST_TOLERANCE = Rounding.GROWTH * Rounding.GAP;

  private Proofs() {}

  /**
   * Returns the {@link PenaltyGap} of a point, for the loss's slopes at a dual point. They may be
   * off by a rounding of scale·size. That is forgiven where l1 dwarfs it, and for free
   * coefficients, whose Hessian the caller has to find well conditioned. Elsewhere it counts
   * against the point.
   */
  static double penaltyGap(
      Regulariser terms,
      double[] point,
      double[] slopes,
      double[] scales,
      double size,
      double value) {
    PenaltyGap gap = new PenaltyGap(terms);
    for (int j = 0; j < point.length; j++) {
      double rounding = Rounding.SUM * scales[j] * size;
      if (terms.isFree(j) || terms.l1(j) > Rounding.HALF * scales[j] * size) {
        gap.add(j, point[j], slopes[j], rounding);
      } else {
        gap.add(j, point[j], slopes[j] + Math.copySign(rounding, slopes[j]), 0);
      }
    }
    return gap.total(value);
  }

  /**
   * Returns the factor of the Hessian on some indices, or null if it is too near singular for a
   * proof.
   */
  static @Nullable Factor regular(double[][] hessian, int[] indices) {
    double[] part = new double[Panel.length(indices.length)];
    for (int a = 0; a < indices.length; a++) {
      for (int b = a; b < indices.length; b++) {
        part[a * Panel.stride(indices.length) + b] = hessian[indices[a]][indices[b]];
      }
    }
    Factor factor = Factor.cholesky(part, indices.length, Workers.SERIAL);
    return factor != null && factor.isWellConditioned() ? factor : null;
  }

  static Verdict of(double value, double gap, double tolerance) {
    Target target = new Target(value, tolerance, 0, false);
    return target.isMetBy(gap)
        ? new Verdict(Status.CONVERGED, target.relative(gap), true, gap)
        : new Verdict(null, Double.POSITIVE_INFINITY, false, gap);
  }
}
