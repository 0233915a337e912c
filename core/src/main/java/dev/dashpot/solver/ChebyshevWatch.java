package dev.dashpot.solver;

/**
 * Hageman and Young's adaptive procedure (1981, chapter 4). A gradient that falls more slowly than
 * Chebyshev's bound allows shows a curvature below μ, long before any secant does, and says how far
 * below.
 */
final class ChebyshevWatch {
  /** A fall of this share of the promised digits is good enough to go on with. */
  private static final double ACCEPTED = 0.85;

  private double firstNorm;
  private int steps = -1;

  /** For when the method starts again from rest, at a point whose gᵀM⁻¹g is given. */
  void start(double norm) {
    firstNorm = norm;
    steps = 0;
  }

  /**
   * Returns the least curvature that one more step has shown, or μ if it has shown none below that.
   */
  double least(double norm, double lipschitz, double mu) {
    steps++;
    double angle = steps * acosh((lipschitz + mu) / (lipschitz - mu));
    double promised = StrictMath.cosh(angle);
    double fall = Math.sqrt(firstNorm / norm);
    if (!(fall > 1
        && fall < StrictMath.pow(promised, ACCEPTED)
        && angle > 1
        && Double.isFinite(promised))) {
      return mu;
    }
    return (lipschitz + mu - StrictMath.cosh(acosh(promised / fall) / steps) * (lipschitz - mu))
        / 2;
  }

  private static double acosh(double x) {
    return StrictMath.log(x) + StrictMath.log1p(Math.sqrt(1 - 1 / (x * x)));
  }
}
