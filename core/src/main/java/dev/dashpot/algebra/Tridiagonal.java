package dev.dashpot.algebra;

/** Symmetric tridiagonal matrices. Row i has {@code beside[i]} to the left of its diagonal. */
public final class Tridiagonal {
  private Tridiagonal() {}

  /** Returns the eigenvalue of the given rank, from 0, by bisection on Sturm's count. */
  public static double eigenvalue(double[] diagonal, double[] beside, int size, int rank) {
    double high = 0;
    for (int i = 0; i < size; i++) {
      high =
          Math.max(
              high,
              Math.abs(diagonal[i]) + (i > 0 ? beside[i] : 0) + (i + 1 < size ? beside[i + 1] : 0));
    }
    double low = -high;
    for (int halving = 0; halving < Double.SIZE; halving++) {
      double middle = (low + high) / 2;
      int below = 0;
      double pivot = 1;
      for (int i = 0; i < size; i++) {
        pivot = diagonal[i] - middle - (i > 0 ? beside[i] * (beside[i] / pivot) : 0);
        below += pivot < 0 ? 1 : 0;
      }
      if (below > rank) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
