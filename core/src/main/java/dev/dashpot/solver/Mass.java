package dev.dashpot.solver;

/**
 * A symmetric positive definite matrix M, which makes the kinetic energy pᵀMp/2. A method steps
 * along M⁻¹∇f, so the nearer M is to the Hessian, the nearer κ is to 1. The masses made here copy
 * their arguments, and are safe to share.
 */
public interface Mass {
  /** Writes M⁻¹·gradient to {@code direction}, another array, and leaves {@code gradient} alone. */
  void solve(double[] gradient, double[] direction);

  /** Returns the mass of the textbook methods, for any dimension. */
  static Mass identity() {
    return Masses.IDENTITY;
  }

  /**
   * Returns the mass with this diagonal.
   *
   * @throws IllegalArgumentException unless every entry is positive and finite
   */
  static Mass diagonal(double[] diagonal) {
    return Masses.diagonal(diagonal);
  }

  /**
   * Returns the mass with these rows, after a Cholesky factorisation of n³/3 operations.
   *
   * @throws IllegalArgumentException unless the matrix is square, symmetric to 8 digits and
   *     positive definite
   */
  static Mass full(double[][] matrix) {
    return Masses.full(matrix);
  }
}
