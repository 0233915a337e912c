package dev.dashpot.linear.lasso;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Ranks;
import dev.dashpot.algebra.Rounding;
import dev.dashpot.algebra.UpdatedCholesky;
import dev.dashpot.kernel.Kernel;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.threads.Workers;
import java.util.Arrays;

/**
 * Minimises g·d + dᵀHd/2 and the penalties of anchor + d, by an active-set method (Nocedal and
 * Wright, section 16.5). Coefficients that violate their conditions are freed together. Newton
 * steps on the free ones stop at kinks and bounds, which pin them again. The factor is updated as
 * they come and go, and serves later calls for as long as H does.
 */
final class ActiveSet {
  /**
   * Fewer coefficients than this, or a quarter of those that are free, enter in one round. Many
   * more would leave again.
   */
  private static final int ENTERING = 16;

  /** A new factor takes about as long as one round does for each this many free coefficients. */
  private static final int ROWS_PER_ROUND = 64;

  /** Cells of the slope that one task sums: 4 KB of each row of H. */
  private static final int SLICE = 512;

  private final Workers workers;
  private final UpdatedCholesky factor;

  /** The indices in the factor's order, and the l2 that each has there. */
  private int[] members = {};

  private double[] ridges = {};
  private int refinements;

  ActiveSet(Workers workers) {
    this.workers = workers;
    factor = new UpdatedCholesky(workers);
  }

  /**
   * One quadratic problem.
   *
   * @param hessian whole rows, which may have cells to spare. It may grow between calls
   * @param size that of the rows' slopes, by which a violation is told from rounding
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Quadratic(
      double[][] hessian, double[] anchor, double[] gradient, Regulariser terms, double size) {}

  /**
   * Moves x to the minimum, until no violation is above {@code accuracy} of its l1, or rounding
   * ends progress.
   *
   * @param slope the gradient of the quadratic part at x, before and after
   */
  void minimise(Quadratic problem, double[] x, double[] slope, double accuracy) {
    Regulariser terms = problem.terms;
    for (int a = factor.size() - 1; a >= 0; a--) {
      if (terms.isPinned(members[a], x[members[a]])) {
        remove(a);
      }
    }
    double lastWorst = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 2 * x.length + ENTERING; round++) {
      workers.checkpoint();
      double[] excess = new double[x.length];
      for (int j = 0; j < x.length; j++) {
        double allowed =
            Math.max(
                accuracy * terms.l1(j),
                Rounding.SUM / 2 * Math.sqrt(problem.hessian[j][j]) * problem.size);
        double violation = terms.violation(j, x[j], slope[j] + terms.l2(j) * x[j]);
        excess[j] =
            violation > allowed ? violation / Math.sqrt(problem.hessian[j][j] + terms.l2(j)) : 0;
      }
      double worst = 0;
      for (int a = 0; a < factor.size(); a++) {
        worst = Math.max(worst, excess[members[a]]);
      }
      boolean stale = isStale(terms);
      int entered = enter(problem, x, excess);
      if (entered == 0 && !(worst > 0 && (stale || worst < lastWorst / 2))) {
        return;
      }
      refinements += entered == 0 && stale ? 1 : 0;
      lastWorst = entered == 0 ? worst : Double.POSITIVE_INFINITY;
      if (!descend(terms, x, slope)) {
        return;
      }
      slopeAt(problem, x, slope);
    }
  }

  /**
   * A factor with too much l2 still gives descent, so it is kept until its extra rounds have cost a
   * new one.
   */
  private boolean isStale(Regulariser terms) {
    boolean stale = false;
    boolean soft = false;
    for (int a = 0; a < factor.size(); a++) {
      stale |= ridges[a] != terms.l2(members[a]);
      soft |= ridges[a] < terms.l2(members[a]);
    }
    if (soft || (stale && refinements >= factor.size() / ROWS_PER_ROUND)) {
      factor.clear();
      refinements = 0;
    }
    return stale;
  }

  /** Adds to the factor all that is free, and the worst violators. Returns how many. */
  private int enter(Quadratic problem, double[] x, double[] excess) {
    int size = factor.size();
    int free = 0;
    int violating = 0;
    for (int j = 0; j < x.length; j++) {
      excess[j] = problem.terms.isPinned(j, x[j]) ? excess[j] : Double.POSITIVE_INFINITY;
    }
    for (int a = 0; a < size; a++) {
      excess[members[a]] = 0;
    }
    for (double score : excess) {
      free += score == Double.POSITIVE_INFINITY ? 1 : 0;
      violating += score > 0 ? 1 : 0;
    }
    int[] entering =
        Ranks.greatest(excess, Math.min(violating, free + Math.max(ENTERING, (size + free) / 4)));
    members = Arrays.copyOf(members, size + entering.length);
    ridges = Arrays.copyOf(ridges, members.length);
    double[][] rows = new double[entering.length][];
    for (int a = size; a < members.length; a++) {
      members[a] = entering[a - size];
      ridges[a] = problem.terms.l2(members[a]);
      double[] whole = problem.hessian[members[a]];
      double[] row = new double[Kernel.pitch(a)];
      for (int b = 0; b <= a; b++) {
        row[b] = whole[members[b]];
      }
      row[a] += ridges[a];
      rows[a - size] = row;
    }
    factor.append(rows);
    return entering.length;
  }

  /** Takes Newton steps until one pins nothing. Returns whether x has moved. */
  private boolean descend(Regulariser terms, double[] x, double[] slope) {
    double[] sides = new double[x.length];
    double[] pulls = new double[x.length];
    for (int a = 0; a < factor.size(); a++) {
      int j = members[a];
      double smooth = slope[j] + terms.l2(j) * x[j];
      sides[j] = Math.signum(x[j] != 0 ? x[j] : -smooth);
      pulls[j] = -smooth - terms.l1(j) * sides[j];
    }
    double[] reduced = new double[factor.size()];
    double[] stops = new double[factor.size()];
    // A share t of a Newton step leaves 1 − t of every pull, and striking out a row leaves the rows
    // before it alone.
    double left = 1;
    int firstChanged = 0;
    boolean moved = false;
    while (left > 0 && factor.size() > 0) {
      workers.checkpoint();
      int size = factor.size();
      for (int a = firstChanged; a < size; a++) {
        reduced[a] = pulls[members[a]];
      }
      factor.forward(reduced, firstChanged);
      double[] step = Arrays.copyOf(reduced, size);
      factor.backward(step);
      double length = left;
      for (int a = 0; a < size; a++) {
        int j = members[a];
        stops[a] = terms.confine(j, sides[j], Math.copySign(Double.POSITIVE_INFINITY, step[a]));
        length = step[a] == 0 ? length : Math.min(length, (stops[a] - x[j]) / step[a]);
      }
      if (!Double.isFinite(length + KERNEL.dot(step, step))) {
        factor.clear();
        return moved;
      }
      firstChanged = size;
      for (int a = size - 1; a >= 0; a--) {
        int j = members[a];
        boolean pinned = step[a] != 0 && (stops[a] - x[j]) / step[a] <= length;
        double value = pinned ? stops[a] : terms.confine(j, sides[j], x[j] + length * step[a]);
        moved |= value != x[j];
        x[j] = value;
        if (pinned) {
          remove(a);
          firstChanged = a;
        }
      }
      left -= length;
    }
    return moved;
  }

  private void remove(int removed) {
    factor.remove(removed);
    System.arraycopy(members, removed + 1, members, removed, members.length - removed - 1);
    System.arraycopy(ridges, removed + 1, ridges, removed, ridges.length - removed - 1);
  }

  /** Writes g + H(x − anchor), from scratch so that no rounding builds up. */
  void slopeAt(Quadratic problem, double[] x, double[] slope) {
    System.arraycopy(problem.gradient, 0, slope, 0, x.length);
    workers.run(
        (x.length + SLICE - 1) / SLICE,
        new Workers.Task() {
          @Override
          public void run(int slice, int worker) {
            int from = slice * SLICE;
            for (int j = 0; j < x.length; j++) {
              if (x[j] != problem.anchor[j]) {
                KERNEL.addScaled(
                    x[j] - problem.anchor[j],
                    problem.hessian[j],
                    from,
                    slope,
                    from,
                    Math.min(SLICE, x.length - from));
              }
            }
          }
        });
  }
}
