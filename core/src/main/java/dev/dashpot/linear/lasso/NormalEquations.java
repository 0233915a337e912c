package dev.dashpot.linear.lasso;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Panel;
import dev.dashpot.algebra.Rounding;
import dev.dashpot.kernel.Kernel;
import dev.dashpot.linear.hessian.PassWithGram;
import dev.dashpot.linear.pass.Sweeper;
import java.util.Arrays;

/**
 * All that some rows say of least squares: the mean loss is value + gradient·d + dᵀHd/2 at anchor +
 * d.
 *
 * @param weight the sum of the rows' weights
 * @param norms the roots of H's diagonal and, last, of twice the value, as they were before any
 *     rows were taken away. Rounding goes by these
 */
@SuppressWarnings("ArrayRecordComponent")
public record NormalEquations(
    double weight,
    double[] anchor,
    double value,
    double[] gradient,
    double[][] hessian,
    double[] norms) {
  /** An objective is reported to at least this share of itself, whatever the tolerance. */
  private static final double ACCURACY = 1e-9;

  /** Reads the rows once. */
  static NormalEquations take(Sweeper sweeper, double[] anchor, boolean scatters) {
    double[] gradient = new double[anchor.length];
    PassWithGram.Outcome outcome = PassWithGram.take(sweeper, anchor, gradient, scatters);
    double[] cells = outcome.gram().cells();
    int stride = Panel.stride(anchor.length);
    double[][] hessian = new double[anchor.length][];
    for (int i = 0; i < anchor.length; i++) {
      hessian[i] = Arrays.copyOfRange(cells, i * stride, i * stride + anchor.length);
    }
    for (int top = 0; top < anchor.length; top += Kernel.STRIP) {
      for (int i = top; i < anchor.length; i++) {
        for (int j = top; j < Math.min(i, top + Kernel.STRIP); j++) {
          hessian[i][j] = cells[j * stride + i];
        }
      }
    }
    double[] norms = new double[anchor.length + 1];
    for (int i = 0; i < anchor.length; i++) {
      norms[i] = Math.sqrt(hessian[i][i]);
    }
    norms[anchor.length] = Math.sqrt(2 * outcome.loss());
    return new NormalEquations(
        sweeper.labels.weight(), anchor, outcome.loss(), gradient, hessian, norms);
  }

  /** Returns those of these rows with the other's, or with a sign of −1 without them. */
  public NormalEquations plus(int sign, NormalEquations other) {
    double total = weight + sign * other.weight;
    double own = weight / total;
    double share = sign * other.weight / total;
    double[][] sum = new double[hessian.length][];
    Arrays.setAll(sum, i -> mix(own, hessian[i], share, other.hessian[i]));
    double[] roots = new double[norms.length];
    Arrays.setAll(
        roots,
        i ->
            Math.sqrt(
                own * norms[i] * norms[i] + Math.abs(share) * other.norms[i] * other.norms[i]));
    for (int i = 0; i < sum.length; i++) {
      sum[i][i] = Math.max(0, sum[i][i]);
    }
    return new NormalEquations(
        total,
        anchor,
        own * value + share * other.value,
        mix(own, gradient, share, other.gradient),
        sum,
        roots);
  }

  private static double[] mix(double a, double[] x, double b, double[] y) {
    double[] mixed = new double[x.length];
    for (int j = 0; j < mixed.length; j++) {
      mixed[j] = a * x[j] + b * y[j];
    }
    return mixed;
  }

  /** Returns the size of a point's residuals if nothing in them cancelled. */
  double size(double[] point) {
    double size = norms[point.length];
    for (int j = 0; j < point.length; j++) {
      size += norms[j] * Math.abs(point[j] - anchor[j]);
    }
    return size;
  }

  /** Returns how far {@link #loss} may be off. */
  double rounding(double[] point) {
    return Rounding.SUM * size(point) * size(point) / 2;
  }

  boolean resolves(double[] point, double objective) {
    return rounding(point) <= ACCURACY * objective;
  }

  /** Returns the mean loss at a point, given its gradient there. */
  double loss(double[] point, double[] slope) {
    double change = 0;
    for (int j = 0; j < point.length; j++) {
      change += (point[j] - anchor[j]) * (gradient[j] + slope[j]);
    }
    return value + change / 2;
  }

  /** Returns the mean loss at a point, or NaN if rounding hides it. */
  double loss(double[] point) {
    double[] slope = gradient.clone();
    for (int j = 0; j < point.length; j++) {
      if (point[j] != anchor[j]) {
        KERNEL.addScaled(point[j] - anchor[j], hessian[j], slope);
      }
    }
    double loss = loss(point, slope);
    return resolves(point, loss) ? loss : Double.NaN;
  }
}
