package dev.dashpot.linear.newton;

import dev.dashpot.algebra.Factor;
import dev.dashpot.algebra.Panel;
import dev.dashpot.algebra.Triangle;
import dev.dashpot.linear.hessian.Gram;
import dev.dashpot.linear.hessian.QrSweep;
import dev.dashpot.linear.hessian.Selection;
import dev.dashpot.linear.pass.ColumnRanges;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.RowBlock;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Turns the loss's Hessian into a mass: adds the penalty, and fills what is flat by design. */
public final class PenalisedHessian {
  private final Sweeper sweeper;
  private final Regulariser regulariser;
  private final ColumnRanges ranges;

  public PenalisedHessian(Sweeper sweeper, Regulariser regulariser, ColumnRanges ranges) {
    this.sweeper = sweeper;
    this.regulariser = regulariser;
    this.ranges = ranges;
  }

  /** Returns whether a column is all zeros once shifted, so that any mass will do for it. */
  public boolean isVoid(int column) {
    return column < sweeper.layout.columns()
        && ranges.isConstant(column)
        && ranges.reach(column, sweeper.shift(column)) == 0;
  }

  /** Damping leaves the unpenalised coefficients alone, which a dual point is solved for. */
  private double added(int column, double damping) {
    boolean open = regulariser.isOpen(column, 1) || regulariser.isOpen(column, -1);
    double reach = open ? 0 : ranges.reach(column, sweeper.shift(column));
    double l2 = regulariser.l2(column);
    return l2 == 0 && isVoid(column) ? 1 : l2 + damping * reach * reach;
  }

  /**
   * Softmax does not change when all classes move alike. Steps never go that way, so curvature
   * along it changes none of them, and makes the matrix invertible.
   */
  private boolean isFlatOverClasses(int column) {
    return sweeper.layout.outputs() > 1 && regulariser.isSmooth(column);
  }

  /** Returns the whole objective's Hessian with any damping, in the Gram product's array. */
  public double[] penalised(Gram gram, double damping) {
    Selection selection = gram.selection();
    double[] cells = gram.cells();
    int stride = Panel.stride(selection.size());
    int width = selection.width();
    int outputs = sweeper.layout.outputs();
    for (int slot = 0; slot < width; slot++) {
      int column = selection.column(slot);
      double filling = 0;
      for (int i = slot; isFlatOverClasses(column) && i < selection.size(); i += width) {
        filling += cells[i * stride + i] / (outputs * outputs);
      }
      for (int i = slot; i < selection.size(); i += width) {
        cells[i * stride + i] += added(column, damping);
        for (int j = i; j < selection.size(); j += width) {
          cells[i * stride + j] += filling;
        }
      }
    }
    return cells;
  }

  /** Factors the same Hessian by QR, in one more sweep. */
  public Factor byQr(Selection selection, double[] point, int stride, double damping) {
    Sweeper sample = sweeper.sampled(stride);
    return complete(
        sample.run(new QrSweep(sample, selection, point)), sample.scale(), selection, damping);
  }

  /**
   * Returns whether the weights alone make columns dependent in a factor. Its rank is found at the
   * rounding level of the heaviest rows, so this takes another sweep, with all rows alike.
   */
  public boolean hidesLightRows(
      Factor factor, Selection selection, double[] point, double damping) {
    if (factor.dependentColumns().isEmpty() || !sweeper.labels.isWeighted()) {
      return false;
    }
    double[] r = sweeper.run(unweighted(sweeper, selection, point));
    Factor even = complete(r, 1 / sweeper.rows(), selection, damping);
    return even.dependentColumns().size() < factor.dependentColumns().size();
  }

  private static QrSweep unweighted(Sweeper sweeper, Selection selection, double[] point) {
    return new QrSweep(sweeper, selection, point) {
      @Override
      public double factor(RowBlock rows, int k, int l, int i) {
        return super.factor(rows, k, l, i) / rows.weight(i);
      }
    };
  }

  private Factor complete(double[] sums, double scale, Selection selection, double damping) {
    double root = Math.sqrt(scale);
    Arrays.setAll(sums, i -> sums[i] * root);
    return complete(sums, selection, index -> false, damping);
  }

  /** Adds penalties and filling to a triangle, holds {@code fixed} indices, and finds its rank. */
  public Factor complete(double[] r, Selection selection, IntPredicate fixed, double damping) {
    int size = selection.size();
    int width = selection.width();
    int stride = Panel.stride(size);
    double[] norms = new double[width];
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        norms[j % width] += r[i * stride + j] * r[i * stride + j] / sweeper.layout.outputs();
      }
    }
    Arrays.setAll(norms, slot -> Math.sqrt(norms[slot]));
    double[] extra = new double[Panel.length(size)];
    double[] hidden = new double[size];
    for (int i = 0; i < size; i++) {
      int column = selection.column(i);
      extra[i * stride + i] =
          fixed.test(i) ? 1 + norms[i % width] : Math.sqrt(added(column, damping));
      boolean shifted = column < sweeper.layout.columns() && !isVoid(column);
      hidden[i] = shifted ? Math.abs(sweeper.shift(column)) * norms[width - 1] : 0;
    }
    Triangle.absorbTriangle(r, size, extra, sweeper::checkLimits);
    if (sweeper.layout.outputs() > 1) {
      Arrays.fill(extra, 0);
      for (int i = 0; i < size; i++) {
        int slot = i % width;
        extra[slot * stride + i] =
            !isFlatOverClasses(selection.column(i)) ? 0 : norms[slot] > 0 ? norms[slot] : 1;
      }
      Triangle.absorbTriangle(r, size, extra, sweeper::checkLimits);
    }
    return Factor.revealRank(r, size, hidden, sweeper::checkLimits);
  }
}
