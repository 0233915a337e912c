package dev.dashpot.linear.loss;

import static dev.dashpot.kernel.Kernels.KERNEL;
import static dev.dashpot.solver.internal.Checks.require;

import dev.dashpot.kernel.LossLoop;
import dev.dashpot.linear.rows.RowBlock;

/** log Σ e^z − z_y, as (top − z_y) + log1p(the others' e^(z − top)), where nothing cancels. */
public final class SoftmaxLoss implements ClassLoss {

  private final double[] classes;

  public SoftmaxLoss(double[] classes) {
    this.classes = classes;
  }

  @Override
  public boolean allowsClasses(int count) {
    return count >= 2;
  }

  @Override
  public LossFunction withClasses(double[] classes) {
    return new SoftmaxLoss(classes);
  }

  @Override
  public void check(LabelSummary labels) {
    require(
        !labels.hasOffsets(),
        "multinomial loss takes no offsets, for one that all classes share changes nothing");
    ClassLoss.super.check(labels);
  }

  @Override
  public int outputs() {
    return classes.length;
  }

  @Override
  public int classCount() {
    return classes.length;
  }

  @Override
  public int classOf(double label) {
    // A binary search whose steps are conditional moves, for a branch would be mispredicted.
    int first = 0;
    for (int left = classes.length; left > 1; left -= left / 2) {
      first += classes[first + left / 2] <= label ? left / 2 : 0;
    }
    return first;
  }

  /** Leaves z − top in the margins and its exponential in the slopes. */
  private void exponentiate(RowBlock rows, int first) {
    double[] top = rows.spare;
    System.arraycopy(rows.margins[first], 0, top, 0, rows.count);
    for (int k = 1; k < classes.length; k++) {
      double[] margins = rows.margins[first + k];
      for (int i = 0; i < rows.count; i++) {
        top[i] = Math.max(top[i], margins[i]);
      }
    }
    for (int k = 0; k < classes.length; k++) {
      KERNEL.addScaled(-1, top, 0, rows.margins[first + k], 0, rows.count);
      KERNEL.decay(rows.margins[first + k], rows.slopes[first + k], rows.count);
    }
  }

  @Override
  public void add(RowBlock rows, double[] sums, int at) {
    exponentiate(rows, 0);
    double[] excess = rows.spare;
    double[] factors = rows.scratch;
    double loss = 0;
    for (int i = 0; i < rows.count; i++) {
      int own = classOf(rows.labels[i]);
      double mine = rows.slopes[own][i];
      rows.slopes[own][i] = 0;
      double others = 0;
      for (int k = 0; k < classes.length; k++) {
        others += rows.slopes[k][i];
      }
      rows.slopes[own][i] = -others;
      excess[i] = Math.abs(others + (mine - 1));
      factors[i] = rows.weight(i) / (others + mine);
      loss -= rows.weight(i) * rows.margins[own][i];
    }
    for (int k = 0; k < classes.length; k++) {
      double[] slopes = rows.slopes[k];
      double total = 0;
      for (int i = 0; i < rows.count; i++) {
        slopes[i] *= factors[i];
        total += slopes[i];
      }
      sums[at + k * LossLoop.SUMS + LossLoop.SLOPE_LANES] += total;
    }
    KERNEL.log1p(excess, excess, rows.count);
    for (int i = 0; i < rows.count; i++) {
      loss += rows.weight(i) * excess[i];
    }
    sums[at + LossLoop.LOSS_LANES] += loss;
  }

  /** Leaves the probabilities. */
  @Override
  public void prepare(RowBlock rows, int first) {
    exponentiate(rows, first);
    for (int i = 0; i < rows.count; i++) {
      double total = 0;
      for (int k = first; k < first + classes.length; k++) {
        total += rows.slopes[k][i];
      }
      for (int k = first; k < first + classes.length; k++) {
        rows.margins[k][i] = rows.slopes[k][i] / total;
      }
      double[] own = rows.margins[first + classOf(rows.labels[i])];
      own[i] = Math.max(own[i], LEAST_CURVATURE);
    }
  }

  @Override
  public double curvature(RowBlock rows, int first, int k, int l, int i) {
    double p = rows.margins[first + k][i];
    return p * (k == l ? 1 - p : rows.margins[first + l][i]);
  }

  @Override
  public double lead(RowBlock rows, int direction, int other, int i) {
    return rows.margins[direction + classOf(rows.labels[i])][i]
        - rows.margins[direction + other][i];
  }

  @Override
  public void moveSlopes(
      RowBlock rows, int built, int now, int direction, double scale, int i, double[] out) {
    double own = rows.margins[direction + classOf(rows.labels[i])][i];
    double mean = 0;
    for (int k = 0; k < classes.length; k++) {
      mean += rows.margins[built + k][i] * (rows.margins[direction + k][i] - own);
    }
    out[0] = 0;
    out[1] = 0;
    for (int k = 0; k < classes.length; k++) {
      rows.slopes[k][i] =
          scale * rows.margins[built + k][i] * (rows.margins[direction + k][i] - own - mean);
      double move = Math.abs(rows.slopes[k][i]);
      double change = move == 0 ? 0 : move / rows.margins[now + k][i];
      out[0] += move * change;
      out[1] = Math.max(out[1], change);
    }
  }

  @Override
  public double[] nullIntercepts(LabelSummary labels) {
    return labels.logShares();
  }

  /** Returns the place of a row's greatest margin, the first of any tie. */
  private int top(double[] margins, int at) {
    int top = at;
    for (int k = at + 1; k < at + classes.length; k++) {
      top = margins[k] > margins[top] ? k : top;
    }
    return top;
  }

  @Override
  public double predict(double[] margins, int at) {
    return classes[top(margins, at) - at];
  }

  @Override
  public void toProbabilities(double[] margins, int at) {
    double top = margins[top(margins, at)];
    double total = 0;
    for (int k = at; k < at + classes.length; k++) {
      margins[k] = StrictMath.exp(margins[k] - top);
      total += margins[k];
    }
    for (int k = at; k < at + classes.length; k++) {
      margins[k] /= total;
    }
  }

  @Override
  public double logLoss(double[] margins, int at, double label) {
    int top = top(margins, at);
    double others = 0;
    for (int k = at; k < at + classes.length; k++) {
      others += k == top ? 0 : StrictMath.exp(margins[k] - margins[top]);
    }
    return margins[top] - margins[at + classOf(label)] + StrictMath.log1p(others);
  }
}
