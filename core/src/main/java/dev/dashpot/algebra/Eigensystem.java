package dev.dashpot.algebra;

import java.util.Arrays;
import java.util.List;

/** The eigenvalues of a small symmetric matrix, with an orthonormal row for each. */
@SuppressWarnings("ArrayRecordComponent")
public record Eigensystem(double[] values, double[][] vectors) {
  /** It converges quadratically, and seldom needs ten. */
  private static final int MOST_SWEEPS = 30;

  /** By Jacobi's cyclic method (Golub and Van Loan, section 8.5), which destroys the matrix. */
  public static Eigensystem of(double[][] matrix) {
    int size = matrix.length;
    double[][] vectors = new double[size][size];
    double trace = 0;
    for (int i = 0; i < size; i++) {
      vectors[i][i] = 1;
      trace += Math.abs(matrix[i][i]);
    }
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int p = 0; p < size; p++) {
        for (int q = p + 1; q < size; q++) {
          if (Math.abs(matrix[p][q]) > Rounding.EPSILON * trace) {
            rotate(matrix, vectors, p, q);
            rotated = true;
          }
        }
      }
    }
    double[] values = new double[size];
    Arrays.setAll(values, i -> matrix[i][i]);
    return new Eigensystem(values, vectors);
  }

  private static void rotate(double[][] matrix, double[][] vectors, int p, int q) {
    double ratio = (matrix[q][q] - matrix[p][p]) / (2 * matrix[p][q]);
    double tangent = Math.copySign(1, ratio) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    double sine = tangent * cosine;
    for (double[] row : matrix) {
      double first = row[p];
      row[p] = cosine * first - sine * row[q];
      row[q] = sine * first + cosine * row[q];
    }
    for (double[][] rows : List.of(matrix, vectors)) {
      for (int j = 0; j < rows.length; j++) {
        double first = rows[p][j];
        rows[p][j] = cosine * first - sine * rows[q][j];
        rows[q][j] = sine * first + cosine * rows[q][j];
      }
    }
  }
}
