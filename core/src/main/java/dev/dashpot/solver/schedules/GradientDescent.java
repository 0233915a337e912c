package dev.dashpot.solver.schedules;

/**
 * x ← x − ∇f(x)/L. The bounds are L·R²/(4k + 2), of Drori and Teboulle (2014), and (1 − 1/κ)²ᵏ of
 * the first excess, of Taylor, Hendrickx and Glineur (2018).
 */
final class GradientDescent extends ClosedForm {
  GradientDescent() {
    super("gd", false, 1);
  }

  @Override
  public double keep(long k, double root) {
    return 0;
  }

  @Override
  public double look(long k, double root) {
    return 0;
  }

  @Override
  public double bound(long k, Instance problem) {
    double linear = Math.pow(1 - problem.mu() / problem.lipschitz(), 2.0 * k) * problem.excess();
    return Math.min(energy(problem) / (4.0 * k + 2), linear);
  }
}
