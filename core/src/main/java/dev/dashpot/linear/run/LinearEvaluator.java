package dev.dashpot.linear.run;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.MassPolicy;
import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.solver.internal.Evaluator;
import java.util.Arrays;

/** F and its rounding, in the coordinates of one run. */
record LinearEvaluator(Specification problem, FitContext context, MassPolicy policy)
    implements Evaluator {
  @Override
  public void evaluate(Evaluation probe) {
    probe.value = policy.evaluate(probe.point, probe.gradient);
    probe.value += context.regulariser().add(probe.point, probe.gradient);
    if (!(Double.isFinite(probe.value)
        && Inputs.isUsable(KERNEL.dot(probe.gradient, probe.gradient)))) {
      problem.refuseBadCells();
      probe.value =
          Arrays.stream(probe.gradient).allMatch(Double::isFinite) ? probe.value : Double.NaN;
    }
    double error = marginError(probe.point);
    boolean quadratic = context.sweeper().isQuadratic();
    probe.floor = quadratic ? error * error : 0;
    // A classifier's slope is no more than its loss, and rows with huge margins have none.
    double carried =
        quadratic
            ? error * Math.sqrt(2 * probe.value)
            : Math.min(error, Rounding.HALF) * probe.value;
    probe.noise = Rounding.SUM * probe.value + carried + probe.floor;
  }

  private double marginError(double[] point) {
    double[] reaches = context.reaches();
    double squares = 0;
    for (int at = 0; at < point.length; at += reaches.length) {
      for (int j = 0; j < reaches.length; j++) {
        double term = point[at + j] * reaches[j];
        squares += term * term;
      }
    }
    return Rounding.EPSILON * (Math.sqrt(squares) + context.sweeper().labels.magnitude());
  }

  @Override
  public void leave(double[] point) {
    // The fit of a sample hands its point on, in the coordinates that it shares with its run.
    if (context.sweeper().stride == 1) {
      Coordinates.leave(context, point);
    }
  }
}
