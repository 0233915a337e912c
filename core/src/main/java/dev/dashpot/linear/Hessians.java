package dev.dashpot.linear;

import dev.dashpot.kernel.Panel;
import dev.dashpot.kernel.Triangle;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Turns the loss's Hessian into a factored mass: adds the penalty, and fills what is flat by
 * design.
 */
final class Hessians {
  private final Sweeper sweeper;
  private final Regulariser regulariser;
  private final Survey survey;

  Hessians(Sweeper sweeper, Regulariser regulariser, Survey survey) {
    this.sweeper = sweeper;
    this.regulariser = regulariser;
    this.survey = survey;
  }

  /**
   * Returns whether a column is all zeros once shifted. It has no gradient, so any mass will do.
   */
  boolean isVoid(int column) {
    return column < sweeper.layout.columns()
        && survey.isConstant(column)
        && survey.reach(column, sweeper.shift(column)) == 0;
  }

  private double added(int column, double damping) {
    double reach =
        column < sweeper.layout.columns() ? survey.reach(column, sweeper.shift(column)) : 1;
    double l2 = regulariser.l2(column);
    return l2 == 0 && isVoid(column) ? 1 : l2 + damping * reach * reach;
  }

  /**
   * Softmax does not change when all classes move alike. Steps never go that way, so curvature
   * along it changes none of them, and makes the matrix invertible.
   */
  private boolean needsGauge(int column) {
    return sweeper.layout.outputs() > 1 && regulariser.isSmooth(column);
  }

  /**
   * Returns the whole objective's Hessian with any {@link Damping}, in the Gram product's array.
   */
  double[] penalised(Gram gram, double damping) {
    Selection selection = gram.selection();
    double[] cells = gram.cells();
    int stride = Panel.stride(selection.size());
    int width = selection.width();
    int outputs = sweeper.layout.outputs();
    for (int slot = 0; slot < width; slot++) {
      int column = selection.column(slot);
      double gauge = 0;
      for (int i = slot; needsGauge(column) && i < selection.size(); i += width) {
        gauge += cells[i * stride + i] / (outputs * outputs);
      }
      for (int i = slot; i < selection.size(); i += width) {
        cells[i * stride + i] += added(column, damping);
        for (int j = i; j < selection.size(); j += width) {
          cells[i * stride + j] += gauge;
        }
      }
    }
    return cells;
  }

  /** Factors the same Hessian by QR, in one more sweep. */
  Factor byQr(Selection selection, double[] point, int stride, double damping) {
    Sweeper sample = sweeper.sampled(stride);
    double[] r = sample.run(new QrSweep(sample, selection, point));
    double root = Math.sqrt(sample.scale());
    Arrays.setAll(r, i -> r[i] * root);
    return complete(r, selection, index -> false, damping);
  }

  /**
   * Adds penalties and gauge to a triangle, makes the {@code fixed} indices independent, and finds
   * its rank.
   */
  Factor complete(double[] r, Selection selection, IntPredicate fixed, double damping) {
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
    Triangle.absorbTriangle(r, size, extra);
    if (sweeper.layout.outputs() > 1) {
      Arrays.fill(extra, 0);
      for (int i = 0; i < size; i++) {
        int slot = i % width;
        extra[slot * stride + i] =
            !needsGauge(selection.column(i)) ? 0 : norms[slot] > 0 ? norms[slot] : 1;
      }
      Triangle.absorbTriangle(r, size, extra);
    }
    return Factor.revealRank(r, size, hidden);
  }
}
