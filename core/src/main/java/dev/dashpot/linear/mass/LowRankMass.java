package dev.dashpot.linear.mass;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Panel;
import dev.dashpot.algebra.Triangle;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.solver.Mass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * M = D + AᵀCA, for a diagonal mass D, a few sparse rows A and their curvatures C. By Woodbury's
 * identity, M⁻¹g = D⁻¹(g − Aᵀ(C⁻¹ + AD⁻¹Aᵀ)⁻¹AD⁻¹g).
 *
 * <p>Each class may have its own A and C. Softmax has no curvature where all classes move alike, so
 * that part of a vector meets D alone, and steps keep the classes' sum at 0.
 */
final class LowRankMass implements Mass {
  /** A row's entries, without the intercept's 1, and its curvature, which is above 0. */
  @SuppressWarnings("ArrayRecordComponent")
  record Row(int[] columns, double[] values, double curvature) {
    double dot(double[] vector, int at) {
      double sum = 0;
      for (int k = 0; k < columns.length; k++) {
        sum += values[k] * vector[at + columns[k]];
      }
      return sum;
    }
  }

  /** Rows, with the factor of their {@link #products}. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Group(List<Row> rows, double[] factor) {}

  private final DiagonalMass base;
  private final Layout layout;
  private final List<Group> groups = new ArrayList<>();

  /** Takes one list of rows for each output, or one for all. */
  LowRankMass(DiagonalMass base, Sweeper sweeper, List<List<Row>> lists) {
    this.base = base;
    layout = sweeper.layout;
    for (List<Row> rows : lists) {
      double[] factor = products(rows);
      boolean factored = Triangle.cholesky(factor, rows.size(), sweeper.workers);
      groups.add(new Group(factored ? rows : List.of(), factor));
    }
  }

  /** Returns C⁻¹ + AD⁻¹Aᵀ. D centres the columns, which is done here without filling the rows. */
  private double[] products(List<Row> rows) {
    int stride = Panel.stride(rows.size());
    double[] products = new double[Panel.length(rows.size())];
    double[] towardsMean = new double[rows.size()];
    double[] spread = new double[layout.columns()];
    double corner = base.interceptCorner();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      for (int k = 0; k < row.columns.length; k++) {
        int column = row.columns[k];
        spread[column] = row.values[k] * base.inverse(column);
        towardsMean[i] += spread[column] * base.mean(column);
      }
      for (int j = 0; j <= i; j++) {
        products[j * stride + i] =
            rows.get(j).dot(spread, 0) - towardsMean[i] - towardsMean[j] + corner;
      }
      products[i * stride + i] += 1 / row.curvature;
      for (int column : row.columns) {
        spread[column] = 0;
      }
    }
    return products;
  }

  @Override
  public void solve(double[] gradient, double[] direction) {
    base.solve(gradient, direction);
    centre(direction);
    for (int output = 0; output < layout.outputs(); output++) {
      absorb(groups.get(output % groups.size()), output, direction);
    }
    centre(direction);
    KERNEL.addScaled(1, gradient, direction);
    base.solve(direction, direction);
  }

  /** Replaces an output's part u of a vector by −Aᵀ(C⁻¹ + AD⁻¹Aᵀ)⁻¹Au. */
  private void absorb(Group group, int output, double[] vector) {
    int at = layout.at(output, 0);
    double intercept = layout.intercept() ? vector[layout.interceptAt(output)] : 0;
    double[] shares = new double[group.rows.size()];
    Arrays.setAll(shares, i -> group.rows.get(i).dot(vector, at) + intercept);
    Triangle.solve(group.factor, shares.length, shares);
    Arrays.fill(vector, at, at + layout.width(), 0);
    for (int i = 0; i < shares.length; i++) {
      Row row = group.rows.get(i);
      for (int k = 0; k < row.columns.length; k++) {
        vector[at + row.columns[k]] -= shares[i] * row.values[k];
      }
      if (layout.intercept()) {
        vector[layout.interceptAt(output)] -= shares[i];
      }
    }
  }

  /** Subtracts the mean of several outputs from each. */
  private void centre(double[] vector) {
    if (layout.outputs() == 1) {
      return;
    }
    double[] mean = new double[layout.width()];
    for (int at = 0; at < vector.length; at += mean.length) {
      KERNEL.addScaled(1.0 / layout.outputs(), vector, at, mean, 0, mean.length);
    }
    for (int at = 0; at < vector.length; at += mean.length) {
      KERNEL.addScaled(-1, mean, 0, vector, at, mean.length);
    }
  }
}
