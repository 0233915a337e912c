package dev.dashpot.linear.run;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.algebra.Vectors;
import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.MassPolicy;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.solver.internal.Evaluator;
import java.util.Arrays;

/** F and its rounding, in the coordinates of one run. */
record LinearEvaluator(Specification problem, FitContext context, MassPolicy policy)
    implements Evaluator {
  @Override
  public void evaluate(Evaluation probe) {
    probe.value = policy.evaluate(probe.point, probe.gradient);
    Regulariser.Sums sums =
        context
            .regulariser()
            .add(probe.point, probe.gradient, context.reaches(), vectors().workers());
    probe.value += sums.penalty();
    if (!(Double.isFinite(probe.value) && Inputs.isUsable(sums.squaredGradient()))) {
      problem.refuseBadCells();
      probe.value =
          Arrays.stream(probe.gradient).allMatch(Double::isFinite) ? probe.value : Double.NaN;
    }
    double error =
        Rounding.EPSILON * (Math.sqrt(sums.squaredReach()) + context.sweeper().labels.magnitude());
    boolean quadratic = context.sweeper().isQuadratic();
    probe.floor = quadratic ? error * error : 0;
    // A classifier's slope is no more than its loss, and rows with huge margins have none.
    double carried =
        quadratic
            ? error * Math.sqrt(2 * probe.value)
            : Math.min(error, Rounding.HALF) * probe.value;
    probe.noise = Rounding.SUM * probe.value + carried + probe.floor;
  }

  @Override
  public void observe(Evaluation probe) {
    probe.value = context.sweeper().evaluate(probe.point, probe.gradient);
    probe.value +=
        context.regulariser().add(probe.point, probe.gradient, null, vectors().workers()).penalty();
  }

  @Override
  public double gradientNorm(Evaluation probe) {
    return Coordinates.gradientNorm(
        context.sweeper(), context.regulariser(), probe.point, probe.gradient);
  }

  @Override
  public Vectors vectors() {
    return context.sweeper().vectors;
  }

  @Override
  public void leave(double[] point) {
    // The fit of a sample hands its point on, in the coordinates that it shares with its run.
    if (context.sweeper().stride == 1) {
      Coordinates.leave(context, point);
    }
  }
}
