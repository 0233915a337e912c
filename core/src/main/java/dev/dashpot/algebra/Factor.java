package dev.dashpot.algebra;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.kernel.Kernel;
import dev.dashpot.threads.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A positive semi-definite matrix as RᵀR, with the directions in which it is flat. */
public final class Factor {

  /** Below this eigenvalue, on a unit diagonal, the rounding of a Gram product begins to show. */
  private static final double LEAST_EIGENVALUE = 1e-11;

  /** A column that earlier ones leave more of is independent, to any combination's rounding. */
  private static final double SUSPECT = Math.sqrt(LEAST_EIGENVALUE);

  /** Rows that are reflected together, few enough to stay in cache. */
  private static final int BAND = Panel.DEPTH - Kernel.PADDING;

  public final boolean isFromQr;
  private final int size;
  private final double[] r;
  private final List<Integer> dependent = new ArrayList<>();

  /** One for each dependent column: 1 there, 0 at the other dependent ones. */
  private final List<double[]> flat = new ArrayList<>();

  /** How far each of those may move the rows, and still count as flat. */
  private final List<Double> roundings = new ArrayList<>();

  /** The same space, orthonormal once multiplied by {@link #norms}, and held so multiplied. */
  private final List<double[]> basis = new ArrayList<>();

  private final double[] norms;

  private Factor(double[] r, int size, boolean isFromQr) {
    this.isFromQr = isFromQr;
    this.r = r;
    this.size = size;
    norms = new double[size];
  }

  /** Factors a matrix in place. Returns null if it is not positive definite. */
  public static @Nullable Factor cholesky(double[] matrix, int size, Workers workers) {
    Factor factor = new Factor(matrix, size, false);
    for (int j = 0; j < size; j++) {
      factor.norms[j] = Math.sqrt(matrix[j * (Panel.stride(size) + 1)]);
    }
    return Triangle.cholesky(matrix, size, workers) ? factor : null;
  }

  /** Estimates the least eigenvalue on a unit diagonal, by two steps of inverse iteration. */
  public boolean isWellConditioned() {
    SplittableRandom random = new SplittableRandom(size);
    double[] x = new double[size];
    for (int j = 0; j < size; j++) {
      x[j] = 2 * random.nextDouble() - 1;
    }
    double growth = 1;
    for (int step = 0; step < 2; step++) {
      double before = Math.sqrt(KERNEL.dot(x, x));
      multiply(x, norms);
      Triangle.solve(r, size, x);
      multiply(x, norms);
      growth = Math.sqrt(KERNEL.dot(x, x)) / before;
    }
    return size == 0 || growth * LEAST_EIGENVALUE < 1;
  }

  /**
   * Takes over a triangle from a QR factorisation. A column is dependent if what earlier ones leave
   * of it is within the rounding of that combination.
   *
   * @param hidden the norm that each column lost to its shift, for its cells were rounded before
   *     that
   */
  public static Factor revealRank(double[] r, int size, double[] hidden, Runnable checkLimits) {
    Factor factor = new Factor(r, size, true);
    int stride = Panel.stride(size);
    for (int j = 0; j < size; j++) {
      double squares = 0;
      for (int i = 0; i <= j; i++) {
        squares += r[i * stride + j] * r[i * stride + j];
      }
      factor.norms[j] = Math.sqrt(squares);
      double left = Math.abs(r[j * stride + j]);
      if (left <= SUSPECT * (factor.norms[j] + hidden[j])) {
        checkLimits.run();
        factor.dropIfDependent(j, left, hidden);
      }
    }
    Arrays.setAll(factor.norms, j -> factor.norms[j] > 0 ? factor.norms[j] : 1);
    for (double[] direction : factor.flat) {
      checkLimits.run();
      factor.extendBasis(direction);
    }
    return factor;
  }

  private void dropIfDependent(int column, double left, double[] hidden) {
    int stride = Panel.stride(size);
    double[] direction = new double[size];
    for (int i = 0; i < column; i++) {
      direction[i] = -r[i * stride + column];
    }
    Triangle.backSubstitute(r, stride, column, direction);
    direction[column] = 1;
    double rounding = 0;
    for (int i = 0; i <= column; i++) {
      rounding +=
          Math.abs(direction[i]) * (2 * Rounding.SUM * norms[i] + Rounding.EPSILON * hidden[i]);
    }
    if (left <= rounding) {
      dependent.add(column);
      flat.add(direction);
      roundings.add(rounding);
      rotateAway(column);
    }
  }

  /** Strikes out a row and its column, in size² operations. Solves then give it 0. */
  public void remove(int index) {
    for (int i = 0; i < index; i++) {
      r[i * Panel.stride(size) + index] = 0;
    }
    rotateAway(index);
  }

  /** The row of a dependent column holds real parts of later columns. Rotations move them down. */
  private void rotateAway(int row) {
    int stride = Panel.stride(size);
    r[row * stride + row] = 0;
    for (int j = row + 1; j < size; j++) {
      double length = StrictMath.hypot(r[j * stride + j], r[row * stride + j]);
      if (r[row * stride + j] != 0) {
        double cosine = r[j * stride + j] / length;
        double sine = r[row * stride + j] / length;
        for (int k = j; k < size; k++) {
          double kept = r[j * stride + k];
          r[j * stride + k] = cosine * kept + sine * r[row * stride + k];
          r[row * stride + k] = cosine * r[row * stride + k] - sine * kept;
        }
        r[row * stride + j] = 0;
      }
    }
  }

  private void extendBasis(double[] direction) {
    double[] scaled = direction.clone();
    multiply(scaled, norms);
    // Once is not enough for Gram and Schmidt in floating point.
    project(scaled);
    project(scaled);
    double length = Math.sqrt(KERNEL.dot(scaled, scaled));
    Arrays.setAll(scaled, j -> scaled[j] / length);
    basis.add(scaled);
  }

  private void project(double[] scaled) {
    for (double[] unit : basis) {
      KERNEL.addScaled(-KERNEL.dot(unit, scaled), unit, scaled);
    }
  }

  /**
   * Replaces x by M⁻¹x. Where M is singular, it is the shortest solution once each column has unit
   * norm, so equal columns get equal coefficients.
   */
  public void solve(double[] x) {
    Triangle.solve(r, size, x);
    if (!basis.isEmpty()) {
      multiply(x, norms);
      project(x);
      Arrays.setAll(x, j -> x[j] / norms[j]);
    }
  }

  /**
   * Returns the factor of the ascending rows and columns listed, with {@code extra} added to its
   * diagonal. That can take seconds, so it runs {@code checkLimits} as it goes.
   */
  public Factor select(int[] indices, double[] extra, Runnable checkLimits) {
    int stride = Panel.stride(size);
    double[] part = new double[Panel.length(indices.length)];
    for (int a = 0; a < indices.length; a++) {
      part[a * (Panel.stride(indices.length) + 1)] = Math.sqrt(extra[a]);
    }
    double[] columns = new double[indices.length * BAND];
    for (int top = 0, first = 0; top < size; top += BAND) {
      checkLimits.run();
      while (first < indices.length && indices[first] < top) {
        first++;
      }
      int count = Math.min(BAND, size - top);
      for (int a = first; a < indices.length; a++) {
        for (int i = 0; i < count; i++) {
          columns[a * BAND + i] = top + i <= indices[a] ? r[(top + i) * stride + indices[a]] : 0;
        }
      }
      Triangle.absorb(part, indices.length, first, columns, count, BAND, checkLimits);
    }
    return revealRank(part, indices.length, new double[indices.length], checkLimits);
  }

  /** Returns the upper triangle of RᵀR. */
  public double[] squared(Runnable checkLimits) {
    int stride = Panel.stride(size);
    double[] matrix = new double[Panel.length(size)];
    for (int row = 0; row < size; row++) {
      checkLimits.run();
      for (int i = row; i < size; i++) {
        KERNEL.addScaled(
            r[row * stride + i], r, row * stride + i, matrix, i * stride + i, size - i);
      }
    }
    return matrix;
  }

  /** Adds RᵀR·x to {@code out}, and returns xᵀRᵀR·x, with none of the rounding of RᵀR itself. */
  public double addProduct(double[] x, double[] out) {
    double norm = 0;
    for (int row = 0; row < size; row++) {
      int diagonal = row * (Panel.stride(size) + 1);
      double image = KERNEL.dot(r, diagonal, x, row, size - row);
      KERNEL.addScaled(image, r, diagonal, out, row, size - row);
      norm += image * image;
    }
    return norm;
  }

  /**
   * Returns whether a gradient is level along every flat direction, as it must be for a solve to
   * account for it. The rows' slopes are of the given size.
   */
  public boolean spans(double[] gradient, double slopeSize) {
    for (int i = 0; i < flat.size(); i++) {
      if (!(Math.abs(KERNEL.dot(flat.get(i), gradient)) <= roundings.get(i) * slopeSize)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the root of a diagonal cell. */
  public double norm(int index) {
    return norms[index];
  }

  public List<Integer> dependentColumns() {
    return dependent;
  }

  /** Returns a flat direction for each dependent column, with what is only rounding set to 0. */
  public List<double[]> flatDirections() {
    List<double[]> cleaned = new ArrayList<>();
    for (double[] direction : flat) {
      double[] parts = direction.clone();
      multiply(parts, norms);
      double least = Rounding.HALF * Math.sqrt(KERNEL.dot(parts, parts));
      Arrays.setAll(parts, j -> Math.abs(parts[j]) > least ? direction[j] : 0);
      cleaned.add(parts);
    }
    return cleaned;
  }

  /** Returns the flat direction that agrees with {@code direction} on the dependent columns. */
  public double[] flatPart(double[] direction) {
    double[] part = new double[size];
    for (int i = 0; i < flat.size(); i++) {
      KERNEL.addScaled(direction[dependent.get(i)], flat.get(i), part);
    }
    return part;
  }

  private static void multiply(double[] x, double[] factors) {
    for (int j = 0; j < x.length; j++) {
      x[j] *= factors[j];
    }
  }
}
