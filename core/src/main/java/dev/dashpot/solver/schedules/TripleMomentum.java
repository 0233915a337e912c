package dev.dashpot.solver.schedules;

/**
 * Van Scoy, Freeman and Lynch (2018), with ρ = 1 − 1/√κ and b = ρ²/(2 − ρ):
 *
 * <pre>
 * y = ξ + (ξ − ξ₋)·b/(1 + ρ)
 * ξ′ = ξ + b(ξ − ξ₋) − (1 + ρ)∇f(y)/L
 * x = ξ + (ξ − ξ₋)·ρ²/(1 − ρ²)
 * </pre>
 *
 * <p>The iterate is x, and ‖x − x*‖ ≤ √κ·ρᵏ·R.
 */
final class TripleMomentum extends ClosedForm {
  TripleMomentum() {
    super("triple-momentum", true, 1);
  }

  @Override
  public double keep(long k, double root) {
    return (1 - root) * (1 - root) / (1 + root);
  }

  @Override
  public double look(long k, double root) {
    return keep(k, root) / (2 - root);
  }

  @Override
  public double push(double lipschitz, double root) {
    return (2 - root) / lipschitz;
  }

  @Override
  public double lead(double root) {
    double rho = 1 - root;
    return rho * rho / (root * (1 + rho));
  }

  @Override
  public boolean overshoots() {
    return true;
  }

  @Override
  public double bound(long k, Instance problem) {
    double root = root(problem);
    return energy(problem) / (2 * root * root) * Math.pow(1 - root, 2.0 * k);
  }
}
