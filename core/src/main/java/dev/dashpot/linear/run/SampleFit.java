package dev.dashpot.linear.run;

import dev.dashpot.linear.mass.CostModel;
import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.MassPolicy;
import dev.dashpot.solver.Result;
import dev.dashpot.solver.Solver;
import dev.dashpot.solver.Status;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.solver.internal.MassSource;
import dev.dashpot.solver.internal.StoppingTest;
import dev.dashpot.solver.internal.StoppingTest.Verdict;
import dev.dashpot.solver.internal.StructuredObjective;
import java.util.List;

/**
 * The problem on a sample of its rows. That optimum is within its own sampling error of the answer,
 * at a fraction of a pass a step. It is only a start, so a forecast stops the fit, and no proof.
 */
record SampleFit(Specification problem, FitContext sample) implements StructuredObjective {
  /** Moves the null model to that optimum, if it pays. Returns the objective to expect there. */
  static double improve(
      Specification problem, FitContext context, int stride, double[] start, double value) {
    if (!context.costs().startsOnSample(stride, value)) {
      return value;
    }
    // A sample that needs more steps is probably separable, and is abandoned.
    Result result =
        Solver.create()
            .withTolerance(context.costs().sampleRate(problem.layout().width(), stride, value) / 2)
            .withListener(step -> step.index() < CostModel.MOST_STEPS)
            .minimize(new SampleFit(problem, context.sampled(stride)), start);
    if (result.status() != Status.CONVERGED) {
      return value;
    }
    System.arraycopy(result.point(), 0, start, 0, start.length);
    return result.objective();
  }

  @Override
  public int dimension() {
    return problem.layout().dimension();
  }

  @Override
  public double evaluate(double[] point, double[] gradient) {
    double loss = sample.sweeper().evaluate(point, gradient);
    return loss
        + sample.regulariser().add(point, gradient, null, sample.sweeper().workers).penalty();
  }

  @Override
  public boolean isSmooth() {
    return problem.isSmooth();
  }

  @Override
  public Parts open(Request request, Limits ownLimits, double[] start) {
    MassPolicy policy = SetUp.policy(problem, request, request.tolerance(), sample, start, true);

    StoppingTest test =
        (here, stalled) -> {
          double gap = policy.measure(here) / here.value;
          Status ending = stalled ? Status.STALLED : null;
          return new Verdict(
              gap > request.tolerance() ? ending : Status.CONVERGED, gap, false, gap);
        };
    MassSource masses = new LinearMasses(problem, request, sample, policy);
    return new Parts(new LinearEvaluator(problem, sample, policy), masses, test, List::of);
  }
}
