package dev.dashpot.linear.hessian;

import dev.dashpot.algebra.Panel;
import dev.dashpot.algebra.Triangle;
import dev.dashpot.kernel.Kernel;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.RowBlock;
import java.util.Arrays;

/**
 * A triangle R with RᵀR the Hessian's sum, by QR factorisation of the weighted rows. It costs
 * several Gram products, but tells columns apart to 16 digits where a Gram product stops at 8.
 */
public class QrSweep extends HessianSweep {

  /** Not a power of two, so that columns do not compete for the same cache sets. */
  private static final int PITCH = Panel.DEPTH + Kernel.PADDING;

  private final int size;

  public QrSweep(Sweeper sweeper, Selection selection, double[] point) {
    super(sweeper, selection, point, Panel.length(selection.size()));
    size = selection.size();
  }

  @Override
  public void addLink(RowBlock rows, int link, int k, int l, double[] factors, double[] partial) {
    int width = selection.width();
    double[] row = rows.row(selection.rowLength());
    double[] columns = rows.columns(size * PITCH);
    Arrays.fill(columns, k * width * PITCH, size * PITCH, 0);
    for (int i = 0; i < rows.count; i++) {
      selection.copyRow(rows.x, i, row);
      double root = Math.sqrt(factors[i]);
      for (int j = 0; j < width; j++) {
        columns[(l * width + j) * PITCH + i] = -root * row[j];
        columns[(k * width + j) * PITCH + i] = root * row[j];
      }
    }
    Triangle.absorb(partial, size, k * width, columns, rows.count, PITCH, rows.checkpoint);
  }

  @Override
  public final boolean adds() {
    return false;
  }

  @Override
  public final double[] merge(double[] first, double[] second) {
    Triangle.absorbTriangle(first, size, second, () -> {});
    return first;
  }
}
