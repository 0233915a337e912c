package dev.dashpot.solver.schedules;

import dev.dashpot.solver.Schedule;
import dev.dashpot.solver.internal.Checks;

/** Gradient descent, heavy ball or Nesterov's method, with a step size or a momentum as given. */
public final class HandTuned extends ClosedForm {
  private final ClosedForm base;
  private final double stepSize;
  private final double momentum;

  private HandTuned(ClosedForm base, double stepSize, double momentum, boolean needsMu) {
    super(base.name(), needsMu, base.timeStep);
    this.base = base;
    this.stepSize = stepSize;
    this.momentum = momentum;
  }

  /** Either number may be NaN, which leaves the method's own. */
  public static HandTuned of(ClosedForm base, double stepSize, double momentum) {
    boolean pushNeedsMu = base instanceof HeavyBall && Double.isNaN(stepSize);
    boolean needsMu = pushNeedsMu || (base.needsMu() && Double.isNaN(momentum));
    return new HandTuned(base, stepSize, momentum, needsMu);
  }

  public static boolean suits(Schedule base) {
    return base instanceof GradientDescent || base instanceof HeavyBall || base instanceof Nesterov;
  }

  public static IllegalArgumentException refusal(String name) {
    return Checks.refusal(
        "only gd, heavy-ball and nesterov take a step size or a momentum, not %s", name);
  }

  @Override
  public double keep(long k, double root) {
    return Double.isNaN(momentum) ? base.keep(k, root) : momentum;
  }

  @Override
  public double look(long k, double root) {
    return base instanceof Nesterov && !Double.isNaN(momentum) ? momentum : base.look(k, root);
  }

  @Override
  public double push(double lipschitz, double root) {
    return Double.isNaN(stepSize) ? base.push(lipschitz, root) : stepSize;
  }

  @Override
  public boolean overshoots() {
    return true;
  }
}
