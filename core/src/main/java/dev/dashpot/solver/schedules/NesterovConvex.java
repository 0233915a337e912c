package dev.dashpot.solver.schedules;

/**
 * {@link Nesterov} with damping that fades: 2d = 3/(t + 2) at the time t = k·Ts. At Ts = 1 it is y
 * = x + (x − x₋)(k − 1)/(k + 2), x′ = y − ∇f(y)/L, whose bound is 2L·R²/(k + 1)²: Su, Boyd and
 * Candès (2016).
 */
final class NesterovConvex extends ClosedForm {
  NesterovConvex(double timeStep) {
    super("nesterov-convex", false, timeStep);
  }

  @Override
  public double keep(long k, double root) {
    return 1 - 3 * timeStep / (k * timeStep + 2);
  }

  @Override
  public double look(long k, double root) {
    return (k * timeStep - 1) / (k * timeStep + 2);
  }

  @Override
  public ClosedForm withTimeStep(double timeStep) {
    return new NesterovConvex(timeStep);
  }

  @Override
  public double bound(long k, Instance problem) {
    return timeStep == 1 ? 2 * energy(problem) / ((k + 1.0) * (k + 1.0)) : Double.POSITIVE_INFINITY;
  }
}
