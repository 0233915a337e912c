package dev.dashpot.solver.schedules;

/**
 * x′ = x + β²(x − x₋) − 4∇f(x)/(√L + √μ)², where β = (√κ − 1)/(√κ + 1): Polyak (1964). On a
 * quadratic each error is at most (1 + k + kβ)·βᵏ of its start. Elsewhere it can cycle.
 */
final class HeavyBall extends ClosedForm {
  HeavyBall() {
    super("heavy-ball", true, 1);
  }

  @Override
  public double keep(long k, double root) {
    return beta(root) * beta(root);
  }

  @Override
  public double look(long k, double root) {
    return 0;
  }

  @Override
  public double push(double lipschitz, double root) {
    return 4 / (lipschitz * (1 + root) * (1 + root));
  }

  @Override
  public boolean overshoots() {
    return true;
  }

  @Override
  public double bound(long k, Instance problem) {
    double beta = beta(root(problem));
    double share = (1 + k * (1 + beta)) * Math.pow(beta, (double) k);
    return problem.quadratic() ? share * share * problem.excess() : Double.POSITIVE_INFINITY;
  }
}
