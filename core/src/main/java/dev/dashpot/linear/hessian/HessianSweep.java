package dev.dashpot.linear.hessian;

import dev.dashpot.algebra.Panel;
import dev.dashpot.linear.loss.LossFunction;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Chunking;
import dev.dashpot.linear.rows.Coefficients;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.RowSweep;
import dev.dashpot.matrix.Matrix;

/**
 * A sweep that gathers the loss's Hessian on selected columns.
 *
 * <p>With one output that is Σ h·xxᵀ. Softmax's is a sum over pairs of classes k &lt; l of
 * p_k·p_l·(e_k − e_l)(e_k − e_l)ᵀ ⊗ xxᵀ. So either is made of <em>links</em>, each with a factor ≥
 * 0 for each row.
 */
public abstract class HessianSweep extends RowSweep {

  /** A row with less curvature is left out: its products would be subnormal, which is slow. */
  public static final double NEGLIGIBLE = 1e-200;

  /** Partial results may take 16 MB, or two doubles a row if that is more. */
  private static final long PARTIAL_CELLS = 1 << 21;

  /** Each partial result is fresh memory, which costs as much as a few panels of rows. */
  private static final int PANELS_IN_CHUNK = 8;

  public final Selection selection;
  private final LossFunction loss;
  private final Coefficients point;

  public HessianSweep(Sweeper sweeper, Selection selection, double[] point, int length) {
    super(sweeper.stride, sweeper.shift, length, 0);
    this.selection = selection;
    loss = sweeper.loss;
    this.point = Coefficients.of(sweeper.layout, point);
  }

  public static int links(int outputs) {
    return Math.max(1, outputs * (outputs - 1) / 2);
  }

  /** Adds the link between classes k and l, both 0 for one output. It may overwrite the factors. */
  public abstract void addLink(
      RowBlock rows, int link, int k, int l, double[] factors, double[] partial);

  public void prepare(RowBlock rows, Coefficients point) {
    if (!loss.isQuadratic()) {
      rows.computeMargins(point, loss.outputs());
      loss.prepare(rows, 0);
    }
  }

  public double factor(RowBlock rows, int k, int l, int i) {
    double factor = rows.weight(i) * loss.curvature(rows, 0, k, l, i);
    return factor < NEGLIGIBLE ? 0 : factor;
  }

  @Override
  public final void add(RowBlock rows, double[] partial) {
    prepare(rows, point);
    int outputs = loss.outputs();
    for (int k = 0, link = 0; k < outputs; k++) {
      for (int l = outputs == 1 ? 0 : k + 1; l < outputs; l++) {
        for (int i = 0; i < rows.count; i++) {
          rows.scratch[i] = factor(rows, k, l, i);
        }
        rows.checkpoint.run();
        addLink(rows, link++, k, l, rows.scratch, partial);
      }
    }
  }

  @Override
  public int blockRows(Matrix x) {
    return Panel.DEPTH;
  }

  @Override
  public int chunks(Matrix x) {
    long affordable = Math.max(PARTIAL_CELLS, 2L * x.rows()) / Math.max(1, length);
    long work = Chunking.work(x) / stride * links(loss.outputs());
    long panels = x.rows() / stride / Panel.DEPTH;
    long repaid = Math.min(panels, work / (length + 1)) / PANELS_IN_CHUNK;
    return Chunking.chunks(work, Math.min(affordable, Math.max(Math.min(2, panels), repaid)));
  }
}
