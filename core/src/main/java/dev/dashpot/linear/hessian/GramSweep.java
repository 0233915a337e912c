package dev.dashpot.linear.hessian;

import dev.dashpot.algebra.Panel;
import dev.dashpot.kernel.Kernel;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.matrix.Matrix;

/** Each link's Σ factor·xxᵀ, as the upper triangles of matrices that lie one after another. */
public final class GramSweep extends HessianSweep {

  /** From this width, a partial result is 2 MB and no longer stays in a core's cache. */
  public static final int WIDE = 512;

  public final boolean scatters;
  private final int width;
  private final int offset;

  /** Scattered links of several classes need no padding, and there may be a great many. */
  private final int linkStride;

  private final int linkLength;

  /**
   * With {@code scatters}, each row's few entries are multiplied in pairs rather than packed. The
   * first {@code offset} cells of a partial result are left to another sweep.
   */
  public GramSweep(
      Sweeper sweeper, Selection selection, double[] point, boolean scatters, int offset) {
    super(
        sweeper,
        selection,
        point,
        offset
            + Math.multiplyExact(
                links(selection.layout.outputs()), linkLength(selection, scatters)));
    this.scatters = scatters;
    width = selection.width();
    this.offset = offset;
    linkStride = scatters && selection.layout.outputs() > 1 ? width : Panel.stride(width);
    linkLength = linkLength(selection, scatters);
  }

  private static int linkLength(Selection selection, boolean scatters) {
    int width = selection.width();
    return scatters && selection.layout.outputs() > 1 ? width * width : Panel.length(width);
  }

  /** Where few partial results fit in memory, threads do better to share each block's tiles. */
  @Override
  public int chunks(Matrix x) {
    int chunks = super.chunks(x);
    return !scatters && chunks <= 2 && width > WIDE ? 1 : chunks;
  }

  @Override
  public void addLink(RowBlock rows, int link, int k, int l, double[] factors, double[] partial) {
    int at = offset + link * linkLength;
    if (scatters) {
      for (int i = 0; i < rows.count; i++) {
        int length = selection.listEntries(rows.x, i);
        int[] slots = rows.x.entryColumns();
        Panel.addSparse(slots, rows.x.entryValues(), length, factors[i], partial, at, linkStride);
      }
      return;
    }
    Panel panel = rows.panel(width);
    for (int i = 0; i < rows.count; i++) {
      factors[i] = Math.sqrt(factors[i]);
    }
    if (selection.isAll() && (rows.x.isSparse() || width <= Kernel.STRIP)) {
      rows.x.scatterTo(panel, factors);
    } else {
      double[] row = rows.row(selection.rowLength());
      for (int i = 0; i < rows.count; i++) {
        selection.copyRow(rows.x, i, row);
        panel.set(i, row, 0, factors[i], 0);
      }
    }
    panel.addProduct(rows.count, 1, 0, partial, at, rows.workers);
  }

  /** Returns the Hessian's upper triangle, times {@code scale}. It may reuse the merged links. */
  double[] assemble(double[] links, double scale) {
    int outputs = selection.layout.outputs();

    if (outputs == 1) {
      for (int i = 0; i < links.length; i++) {
        links[i] *= scale;
      }
      return links;
    }
    int stride = Panel.stride(selection.size());
    double[] hessian = new double[Panel.length(selection.size())];
    for (int k = 0, at = 0; k < outputs; k++) {
      for (int l = k + 1; l < outputs; l++, at += linkLength) {
        for (int i = 0; i < width; i++) {
          for (int j = 0; j < width; j++) {
            double cell = scale * links[at + Math.min(i, j) * linkStride + Math.max(i, j)];
            hessian[(k * width + i) * stride + k * width + j] += cell;
            hessian[(l * width + i) * stride + l * width + j] += cell;
            hessian[(k * width + i) * stride + l * width + j] = -cell;
          }
        }
      }
    }
    return hessian;
  }
}
