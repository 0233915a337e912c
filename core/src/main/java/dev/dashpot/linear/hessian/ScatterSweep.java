package dev.dashpot.linear.hessian;

import dev.dashpot.algebra.Panel;
import dev.dashpot.algebra.Triangle;
import dev.dashpot.kernel.Kernel;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.RowSweep;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.matrix.Matrix;
import java.util.Arrays;

/**
 * For v = (x, y), a triangle R with RᵀR = Σ s·(v − mean)(v − mean)ᵀ, followed by the mean and by Σ
 * s. Each block is centred on its own mean and joined by Chan's formula, so a column far from 0
 * keeps its digits, and a constant one is exactly constant.
 */
public final class ScatterSweep extends RowSweep {
  /** A block's rows, and one for the distance between means. */
  private static final int PITCH = Panel.DEPTH + Kernel.PADDING;

  public final int columns;
  private final int size;
  private final int meanAt;
  private final int weightAt;

  public ScatterSweep(int columns) {
    super(1, null, Panel.length(columns + 1) + columns + 2, 0);
    this.columns = columns;
    size = columns + 1;
    meanAt = Panel.length(size);
    weightAt = meanAt + size;
  }

  @Override
  public int blockRows(Matrix x) {
    return Panel.DEPTH;
  }

  @Override
  public boolean adds() {
    return false;
  }

  @Override
  public void add(RowBlock rows, double[] partial) {
    double[] row = rows.row(Panel.stride(size));
    double[] cells = rows.columns(size * PITCH);
    double[] roots = rows.scratch;
    double weight = 0;
    for (int i = 0; i < rows.count; i++) {
      rows.x.copyRow(i, row);
      row[columns] = rows.labels[i];
      for (int j = 0; j < size; j++) {
        cells[j * PITCH + i] = row[j];
      }
      roots[i] = Math.sqrt(rows.weight(i));
      weight += rows.weight(i);
    }
    for (int j = 0; j < size; j++) {
      int top = j * PITCH;
      double away = 0;
      for (int i = 0; i < rows.count; i++) {
        away += rows.weight(i) * (cells[top + i] - cells[top]);
      }
      double mean = cells[top] + away / weight;
      for (int i = 0; i < rows.count; i++) {
        cells[top + i] = roots[i] * (cells[top + i] - mean);
      }
      cells[top + rows.count] = joinMean(partial, j, mean, weight);
    }
    partial[weightAt] += weight;
    Triangle.absorb(partial, size, 0, cells, rows.count + 1, PITCH, rows.checkpoint);
  }

  /**
   * Moves a mean towards that of more rows, and returns the root of the scatter between the two.
   */
  private double joinMean(double[] partial, int column, double mean, double weight) {
    double share = weight / (partial[weightAt] + weight);
    double distance = mean - partial[meanAt + column];
    partial[meanAt + column] += share * distance;
    return Math.sqrt(partial[weightAt] * share) * distance;
  }

  @Override
  public double[] merge(double[] first, double[] second) {
    if (second[weightAt] > 0) {
      double[] between = new double[size];
      Arrays.setAll(between, j -> joinMean(first, j, second[meanAt + j], second[weightAt]));
      first[weightAt] += second[weightAt];
      Triangle.absorbTriangle(first, size, second, () -> {});
      Triangle.absorb(first, size, 0, between, 1, 1, () -> {});
    }
    return first;
  }

  /** Returns a pair of rows about the mean for each row of R, all of one weight. */
  public Rows standIns(double[] result) {
    int count = result[weightAt] > 0 ? 2 * size : 0;
    double reach = Math.sqrt(size / result[weightAt]);
    double[] x = new double[Math.multiplyExact(count, columns)];
    double[] labels = new double[count];
    for (int i = 0; i < count; i++) {
      int from = i / 2 * Panel.stride(size);
      double signed = i % 2 == 0 ? reach : -reach;
      for (int j = 0; j < columns; j++) {
        x[i * columns + j] = result[meanAt + j] + signed * result[from + j];
      }
      labels[i] = result[meanAt + columns] + signed * result[from + columns];
    }
    double[] weights = new double[count];
    Arrays.fill(weights, result[weightAt] / count);
    return new Rows(Matrix.dense(x, count, columns), labels, weights, null);
  }
}
