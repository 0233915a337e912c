package dev.dashpot.linear.hessian;

import dev.dashpot.linear.loss.LossFunction;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Coefficients;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.RowSweep;
import dev.dashpot.matrix.Matrix;
import java.util.Arrays;

/**
 * Gathers the two factors of A ⊗ B, which stands in for the Hessian of many classes at the price of
 * one class's.
 */
public final class KroneckerSweep extends RowSweep {
  /**
   * The factors.
   *
   * @param classes A: the rows' mean Hessian in their margins, over their mean curvature
   * @param columns B: the upper triangle of the mean of curvature·xxᵀ, at the stride of {@link
   *     Panel#stride}
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Factors(double[][] classes, double[] columns) {}

  private final LossFunction loss;
  private final Coefficients point;
  private final GramSweep gram;

  private KroneckerSweep(Sweeper sweeper, double[] point, GramSweep gram) {
    super(sweeper.stride, sweeper.shift, gram.length, 0);
    loss = sweeper.loss;
    this.point = Coefficients.of(sweeper.layout, point);
    this.gram = gram;
  }

  public static Factors take(Sweeper sweeper, double[] point, boolean scatters) {
    Layout layout = sweeper.layout;
    int outputs = layout.outputs();
    Selection one =
        new Selection(new Layout(layout.columns(), 1, layout.intercept()), layout.allColumns());
    GramSweep gram = new GramSweep(sweeper, one, point, scatters, outputs * outputs);
    double[] sums = sweeper.run(new KroneckerSweep(sweeper, point, gram));
    double trace = 0;
    for (int k = 0; k < outputs; k++) {
      trace += sums[k * outputs + k];
    }
    double scale = (outputs - 1) / Math.max(trace, Double.MIN_NORMAL);
    double[][] classes = new double[outputs][outputs];
    for (int k = 0; k < outputs; k++) {
      for (int l = k; l < outputs; l++) {
        classes[k][l] = (k == l ? scale : -scale) * sums[k * outputs + l];
        classes[l][k] = classes[k][l];
      }
    }
    return new Factors(
        classes,
        gram.assemble(Arrays.copyOfRange(sums, outputs * outputs, gram.length), sweeper.scale()));
  }

  @Override
  public void add(RowBlock rows, double[] partial) {
    int outputs = loss.outputs();
    rows.computeMargins(point, outputs);
    loss.prepare(rows, 0);
    for (int k = 0; k < outputs; k++) {
      for (int l = k; l < outputs; l++) {
        double sum = 0;
        for (int i = 0; i < rows.count; i++) {
          sum += rows.weight(i) * loss.curvature(rows, 0, k, l, i);
        }
        partial[k * outputs + l] += sum;
      }
    }
    for (int i = 0; i < rows.count; i++) {
      double factor = rows.weight(i) * loss.meanCurvature(rows, i);
      rows.scratch[i] = factor < HessianSweep.NEGLIGIBLE ? 0 : factor;
    }
    rows.checkpoint.run();
    gram.addLink(rows, 0, 0, 0, rows.scratch, partial);
  }

  @Override
  public int blockRows(Matrix x) {
    return gram.blockRows(x);
  }

  @Override
  public int chunks(Matrix x) {
    return gram.chunks(x);
  }
}
