package dev.dashpot.linear.mass;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Factor;
import dev.dashpot.algebra.Vectors;
import dev.dashpot.linear.hessian.Selection;
import dev.dashpot.linear.newton.Subproblem;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The Hessian, or a sample of it, on all columns or on a working set. Others do not move. */
public final class FullMass implements Preconditioner {

  /** The model's minimum {@code to}, for a point and its gradient, on the selection. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Solution(double[] from, double[] gradient, double[] to) {
    boolean isFor(double[] point, double[] slope) {
      return Arrays.equals(from, point) && Arrays.equals(gradient, slope);
    }
  }

  public final Selection selection;
  public final int stride;
  public final double[] builtAt;

  /** Whether it needed QR, which means that some direction has next to no curvature. */
  public final boolean isFromQr;

  /** Set once by its builder: heavy rows have rounded away a direction that light ones can see. */
  public boolean hidesLightRows;

  private final @Nullable Factor factor;
  private final @Nullable Subproblem subproblem;
  private final double[] selected;
  private final double[] selectedGradient;
  private final Sweeper sweeper;
  private @Nullable Solution newton;
  private double residual;

  /** With {@code kinked} columns it takes over their matrix. Without, {@code root} is all of it. */
  FullMass(
      FitContext context,
      Selection selection,
      int stride,
      double[] builtAt,
      @Nullable Factor root,
      double @Nullable [] kinked) {
    sweeper = context.sweeper();
    this.selection = selection;
    this.stride = stride;
    this.builtAt = builtAt;
    isFromQr = root != null && root.isFromQr;
    factor = kinked == null ? root : null;
    subproblem =
        kinked == null
            ? null
            : new Subproblem(sweeper, context.regulariser(), selection, kinked, root);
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
  public double newtonStep(Evaluation probe, double[] step) {
    if (subproblem == null) {
      solve(probe.gradient, step);
      Vectors.SERIAL.scale(-1, step, 0, step, 0, step.length);
      return Math.abs(KERNEL.dot(probe.gradient, step)) / 2;
    }
    residual = sweeper.loss.residualSize(probe.value);
    selection.gather(probe.point, selected);
    selection.gather(probe.gradient, selectedGradient);
    double[] from = selected.clone();
    double decrease = subproblem.minimise(selected, selectedGradient, 1, residual);
    newton = new Solution(from, selectedGradient.clone(), selected.clone());
    Arrays.fill(step, 0);
    selection.scatter(subproblem.step(), step);
    return decrease;
  }

  @Override
  public void proximalStep(double[] from, double[] gradient, double size, double[] out) {
    if (subproblem == null) {
      // Penalty factors, or standardising, have left no l1 on any column.
      solve(gradient, out);
      Arrays.setAll(out, i -> from[i] - size * out[i]);
      return;
    }
    selection.gather(from, selected);
    selection.gather(gradient, selectedGradient);
    System.arraycopy(from, 0, out, 0, out.length);
    if (newton != null && size == 1 && newton.isFor(selected, selectedGradient)) {
      selection.scatter(newton.to, out);
    } else {
      subproblem.minimise(selected, selectedGradient, size, residual);
      selection.scatter(selected, out);
    }
  }

  /** Returns whether a step is one exact solve, for no selected column has a kink or a bound. */
  public boolean isFactored() {
    return factor != null;
  }

  /** See {@link Factor#spans}. A mass from another point may be flat where F is not. */
  public boolean spans(double[] gradient, double slopeSize) {
    selection.gather(gradient, selected);
    return factor == null || factor.spans(selected, slopeSize);
  }

  private double norm(int index) {
    return factor != null ? factor.norm(index) : Objects.requireNonNull(subproblem).norm(index);
  }

  /** Returns the root of a covered column's greatest cell on the diagonal. */
  public double scale(int column) {
    double greatest = 0;
    for (int i = selection.slot(column); i < selected.length; i += selection.width()) {
      greatest = Math.max(greatest, norm(i));
    }
    return greatest;
  }

  /** Returns how far a step would move the margins if its terms did not cancel. */
  public double length(double[] step) {
    selection.gather(step, selected);
    double length = 0;
    for (int i = 0; i < selected.length; i++) {
      length += norm(i) * Math.abs(selected[i]);
    }
    return length;
  }

  /** Returns M·step, for a mass on all columns that is not {@linkplain #isFactored factored}. */
  public double[] times(double[] step) {
    return Objects.requireNonNull(subproblem).times(step);
  }

  /** Returns whether a Gram product has proved too coarse, so that QR must replace it. */
  boolean isTooCoarse() {
    return subproblem != null && subproblem.isTooCoarse();
  }

  /** Returns whether the last step reached the model's minimum. */
  public boolean isSolved() {
    return subproblem == null || subproblem.isSolved();
  }

  /** Returns the columns that earlier ones determine. */
  public BitSet dependentColumns() {
    BitSet columns = new BitSet();
    for (int index : factor == null ? List.<Integer>of() : factor.dependentColumns()) {
      columns.set(selection.column(index));
    }
    return columns;
  }

  @Override
  public String name() {
    String rows = stride > 1 ? ", from one row in " + stride : "";
    return "full" + rows + (selection.isAll() ? "" : ", on a working set");
  }
}
