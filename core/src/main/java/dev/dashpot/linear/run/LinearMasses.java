package dev.dashpot.linear.run;

import dev.dashpot.linear.mass.DiagonalMass;
import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.FullMass;
import dev.dashpot.linear.mass.MassPolicy;
import dev.dashpot.linear.mass.Preconditioner;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.solver.Mass;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.MassSource;
import dev.dashpot.solver.internal.MassSource.Proximal;
import dev.dashpot.solver.internal.StructuredObjective.Request;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The masses that a run on a linear model steps with. */
final class LinearMasses implements MassSource, Proximal {
  private final Request request;
  private final Regulariser regulariser;
  private final MassPolicy policy;

  private final boolean smooth;
  private @Nullable Preconditioner stepping;

  LinearMasses(Specification problem, Request request, FitContext context, MassPolicy policy) {
    this.request = request;
    this.policy = policy;
    regulariser = context.regulariser();

    smooth = problem.isSmooth();
    if (request.massKind() == MassKind.IDENTITY && !smooth) {
      stepping = DiagonalMass.identity(context.sweeper(), regulariser);
    }
  }

  @Override
  public Mass next(Evaluation here) {
    if (request.massKind() == MassKind.IDENTITY) {
      return Objects.requireNonNullElse(request.mass(), Mass.identity());
    }
    if (stepping == null || !request.fixedMass()) {
      stepping = null;
      stepping = policy.next(here);
    }
    return policy.builder.refined(stepping);
  }

  @Override
  public boolean isHessian() {
    return stepping instanceof FullMass;
  }

  @Override
  public String name() {
    return policy.name();
  }

  @Override
  public @Nullable Proximal proximal() {
    return smooth ? null : this;
  }

  @Override
  public void step(double[] from, double[] gradient, double size, double[] out) {
    Objects.requireNonNull(stepping).proximalStep(from, gradient, size, out);
  }

  @Override
  public double change(double[] from, double[] to) {
    return regulariser.change(from, to);
  }

  @Override
  public void confine(double[] anchor, double[] point) {
    regulariser.confine(anchor, point);
  }
}
