package dev.dashpot.linear;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.solver.internal.Landscape.Probe;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The Hessian, or a sample of it, on all columns or on a working set. Other columns do not move.
 */
final class FullCurvature implements Curvature {
  /**
   * A shorter step is one of a series of retreats. They go along the whole step, which descends by
   * convexity, for solving each anew can cost thousands of passes' worth.
   */
  private static final double RETREAT = 0.25;

  /** The model's minimum {@code to}, for a point and its gradient. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Solution(double[] from, double[] gradient, double[] to) {
    boolean isFor(double[] point, double[] slope) {
      return Arrays.equals(from, point) && Arrays.equals(gradient, slope);
    }

    void interpolate(double share, double[] out) {
      Arrays.setAll(out, i -> share == 1 ? to[i] : from[i] + share * (to[i] - from[i]));
    }
  }

  final Selection selection;
  final int stride;
  final double[] builtAt;
  private final @Nullable Factor factor;
  private final @Nullable Subproblem subproblem;
  private final double[] selected;
  private final double[] selectedGradient;
  private @Nullable Solution newton;

  /** A smooth problem has a factor, and any other a subproblem. */
  FullCurvature(
      Selection selection,
      int stride,
      double[] builtAt,
      @Nullable Factor factor,
      @Nullable Subproblem subproblem) {
    this.selection = selection;
    this.stride = stride;
    this.builtAt = builtAt;
    this.factor = factor;
    this.subproblem = subproblem;
    selected = new double[selection.size()];
    selectedGradient = new double[selection.size()];
  }

  @Override
  public void solve(double[] gradient, double[] direction) {
    selection.gather(gradient, selected);
    if (factor != null) {
      factor.solve(selected);
    } else {
      Objects.requireNonNull(subproblem).solveOnFreeSet(selected);
    }
    Arrays.fill(direction, 0);
    selection.scatter(selected, direction);
  }

  @Override
  public double newtonStep(Probe probe, double[] step, double enough) {
    if (subproblem == null) {
      return Steps.newton(this, probe, step);
    }
    double decrease = minimiseModel(probe.point, probe.gradient, 1, enough, step);
    newton =
        decrease > enough
            ? null
            : new Solution(probe.point.clone(), probe.gradient.clone(), step.clone());
    KERNEL.addScaled(-1, probe.point, step);
    return decrease;
  }

  @Override
  public void proximalStep(double[] from, double[] gradient, double size, double[] out) {
    if (subproblem == null) {
      // Penalty factors, or standardising, have left no l1 on any column.
      solve(gradient, out);
      Arrays.setAll(out, i -> from[i] - size * out[i]);
    } else if (newton != null && (size == 1 || size < RETREAT) && newton.isFor(from, gradient)) {
      newton.interpolate(size, out);
    } else {
      minimiseModel(from, gradient, size, Double.POSITIVE_INFINITY, out);
    }
  }

  /** Returns whether a Gram product has proved too coarse, so that QR must replace it. */
  boolean isTooCoarse() {
    return subproblem != null && subproblem.isTooCoarse();
  }

  /** Returns whether it needed QR, which means that some direction has next to no curvature. */
  boolean isFromQr() {
    return factor != null ? factor.isFromQr : Objects.requireNonNull(subproblem).hasRoot();
  }

  /** Returns whether the last step reached the model's minimum. */
  boolean isSolved() {
    return subproblem == null || subproblem.isSolved();
  }

  private double minimiseModel(
      double[] from, double[] gradient, double size, double enough, double[] out) {
    selection.gather(from, selected);
    selection.gather(gradient, selectedGradient);
    double decrease =
        Objects.requireNonNull(subproblem).minimise(selected, selectedGradient, size, enough);
    System.arraycopy(from, 0, out, 0, out.length);
    selection.scatter(selected, out);
    return decrease;
  }

  /** Returns the indices that earlier ones determine. */
  List<Integer> dependentIndices() {
    return factor == null ? List.of() : factor.dependentColumns();
  }

  @Override
  public String name() {
    return (stride == 1 ? "full" : "full, from one row in " + stride)
        + (selection.isAll() ? "" : ", on a working set");
  }
}
