package dev.dashpot.solver.schedules;

/**
 * The semi-implicit Euler step of q̈ + 2d·q̇ + ∇f(q + β·q̇)/L = 0, where d = 1/(√κ + 1) and β = 1 −
 * 2d: Muehlebach and Jordan (2019). At Ts = 1 it is Nesterov's y = x + β(x − x₋), x′ = y − ∇f(y)/L,
 * whose bound is (1 − 1/√κ)ᵏ·(f₀ − f* + μR²/2).
 */
final class Nesterov extends ClosedForm {
  Nesterov(double timeStep) {
    super("nesterov", true, timeStep);
  }

  @Override
  public double keep(long k, double root) {
    return 1 - 2 * root / (1 + root) * timeStep;
  }

  @Override
  public double look(long k, double root) {
    return beta(root);
  }

  @Override
  public ClosedForm withTimeStep(double timeStep) {
    return new Nesterov(timeStep);
  }

  @Override
  public double bound(long k, Instance problem) {
    double root = root(problem);
    double start = problem.excess() + root * root * energy(problem) / 2;
    return timeStep == 1 ? Math.pow(1 - root, (double) k) * start : Double.POSITIVE_INFINITY;
  }
}
