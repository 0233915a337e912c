package dev.dashpot.linear.newton;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Factor;
import dev.dashpot.algebra.Panel;
import dev.dashpot.algebra.Rounding;
import dev.dashpot.linear.hessian.Selection;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.storage.RowOrder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The proximal step in the metric of a full mass: it minimises g·d + dᵀMd/(2·size) + l1·|x + d|
 * within the bounds, and reads no rows.
 *
 * <p>Coordinate descent finds which coefficients to free, but crawls when columns are correlated.
 * So each sweep of it is followed by exact solves on the free ones, which stop at kinks and bounds.
 */
public final class Subproblem {
  /**
   * The Newton steps that one call may take, beyond two for each coefficient. Each costs about
   * count² operations. A call that runs out has still descended, and the next goes on from there.
   */
  private static final int SPARE_STEPS = 500;

  /** A step to a kink is this much longer, so that rounding cannot leave it short. */
  private static final double PAST = 1 + Rounding.GAP;

  private final Sweeper sweeper;
  private final Regulariser regulariser;
  private final int count;
  private final int stride;
  private final double[] matrix;
  private final @Nullable Factor root;
  private final int[] columns;
  private final FreeSet freeSet;
  private final double[] from;
  private final double[] x;

  /** x − from, which keeps the digits that x has no room for. */
  private final double[] moved;

  /** The gradient of the smooth part at x, times the step's size. */
  private final double[] slope;

  private final double[] move;
  private final double[] pushed;
  private double size;
  private double residual;
  private int stepsLeft;
  private boolean solved;

  /** Takes over the upper triangle of M, and its {@code root} from QR if there is one. */
  public Subproblem(
      Sweeper sweeper,
      Regulariser regulariser,
      Selection selection,
      double[] matrix,
      @Nullable Factor root) {
    this.sweeper = sweeper;
    this.regulariser = regulariser;
    this.root = root;
    this.matrix = matrix;
    count = selection.size();
    stride = Panel.stride(count);
    columns = new int[count];
    Arrays.setAll(columns, selection::column);
    freeSet = new FreeSet(sweeper, regulariser, selection, matrix, root);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        matrix[i * stride + j] = matrix[j * stride + i];
      }
    }
    from = new double[count];
    x = new double[count];
    moved = new double[count];
    slope = new double[count];
    move = new double[count];
    pushed = new double[count];
  }

  /**
   * Replaces {@code point} by the minimiser, and returns the model's decrease times the size.
   *
   * @param residual the slopes' size, by which a violation is told from the gradient's rounding
   */
  public double minimise(double[] point, double[] gradient, double size, double residual) {
    this.size = size;
    this.residual = residual;
    System.arraycopy(point, 0, from, 0, count);
    Arrays.fill(moved, 0);
    System.arraycopy(point, 0, x, 0, count);
    Arrays.setAll(slope, i -> size * gradient[i]);
    for (int i = 0; i < count; i++) {
      set(i, regulariser.clamp(columns[i], x[i]));
    }
    double gained = 0;
    solved = false;
    Set<Long> faces = new HashSet<>();
    stepsLeft = 2 * count + SPARE_STEPS;
    double freed = Double.POSITIVE_INFINITY;
    while (!solved && stepsLeft > 0) {
      // A column that nearly equals a free one gains next to nothing until both move together.
      double gain = solveFree();
      gained += gain;
      // Each round ends at the least point of its face, so only rounding leads back to one.
      freed = freed + gain > Rounding.SUM * gained && faces.add(face()) ? sweep() : 0;
      gained += freed;
      solved = !(freed > 0) && stepsLeft > 0;
    }
    System.arraycopy(x, 0, point, 0, count);
    return gained;
  }

  /** Returns the step of the last call, exactly. */
  public double[] step() {
    return moved;
  }

  /** Returns the root of a diagonal cell of M. */
  public double norm(int index) {
    return Math.sqrt(matrix[index * stride + index]);
  }

  /** Returns M·vector. */
  public double[] times(double[] vector) {
    double[] product = new double[count];
    Arrays.setAll(product, i -> KERNEL.dot(matrix, i * stride, vector, 0, count));
    return product;
  }

  /** Returns whether M has proved too coarse to be trusted. */
  public boolean isTooCoarse() {
    return freeSet.isTooCoarse();
  }

  /** Returns whether the last call found the minimiser, so that no greater decrease is possible. */
  public boolean isSolved() {
    return solved && !isTooCoarse();
  }

  /** Returns a hash of which coefficients are pinned where, and of the other ones' signs. */
  private long face() {
    long hash = 0;
    for (int i = 0; i < count; i++) {
      double state =
          regulariser.isPinned(columns[i], x[i]) ? x[i] : Math.copySign(Double.MAX_VALUE, x[i]);
      hash = Long.rotateLeft(hash * RowOrder.GOLDEN, Integer.SIZE) + Double.doubleToLongBits(state);
    }
    return hash;
  }

  private void set(int i, double value) {
    if (value != x[i]) {
      KERNEL.addScaled(value - from[i] - moved[i], matrix, i * stride, slope, 0, count);
      moved[i] = value - from[i];
      x[i] = value;
    }
  }

  /** Returns the first-order change of the model when one coefficient moves, to end at a value. */
  private double change(int i, double move, double value) {
    double longer = x[i] * value > 0 ? Math.signum(value) * move : Math.abs(value) - Math.abs(x[i]);
    return slope[i] * move + size * regulariser.l1(columns[i]) * longer;
  }

  /** Returns whether a coefficient is pinned, with no more than rounding to move it. */
  private boolean isHeld(int i) {
    return regulariser.isPinned(columns[i], x[i])
        && regulariser.violation(columns[i], x[i], slope[i] / size)
            <= Rounding.SUM / 2 * norm(i) * residual;
  }

  /** Coordinate descent on the pinned coefficients and, if any comes free, on all. */
  private double sweep() {
    double gained = 0;

    for (int turn = 0; turn < 2 && (turn == 0 || gained > 0); turn++) {
      for (int i = 0; i < count; i++) {
        if ((turn > 0 || regulariser.isPinned(columns[i], x[i])) && !isHeld(i)) {
          double curvature = matrix[i * stride + i];
          double value =
              regulariser.shrink(columns[i], x[i] - slope[i] / curvature, size / curvature);
          gained +=
              Math.max(
                  0,
                  -change(i, value - x[i], value)
                      - curvature * (value - x[i]) * (value - x[i]) / 2);
          set(i, value);
        }
      }
    }
    return gained;
  }

  /** Takes Newton steps on the free coefficients until one pins none. Returns the gain. */
  private double solveFree() {
    double gained = 0;
    double[] direction = new double[count];

    for (int steps = 0; steps <= count && stepsLeft > 0; steps++) {
      stepsLeft--;
      sweeper.checkLimits();
      freeSet.update(Layout.where(count, i -> !regulariser.isPinned(columns[i], x[i])));
      double slid = slide();
      if (slid > 0) {
        gained += slid;
        continue;
      }
      Arrays.setAll(
          direction, i -> -slope[i] - size * regulariser.l1(columns[i]) * Math.signum(x[i]));
      freeSet.solve(direction);
      double nearest = 1;
      for (int i : freeSet.indices()) {
        double stop = regulariser.confine(columns[i], x[i], x[i] + direction[i]);
        nearest =
            stop == x[i] + direction[i] ? nearest : Math.min(nearest, (stop - x[i]) / direction[i]);
      }
      // A projected search (Moré and Toraldo, 1991): a long step pins many at once, if it descends.
      // One to the nearest stop always does, though rounding may say otherwise.
      double gain = 0;
      double shortest = Math.max(nearest, 1.0 / count);
      for (double length = 1; length > shortest && !(gain > 0); length /= 2) {
        gain = tryStep(direction, length, false);
      }
      gain = gain > 0 ? gain : tryStep(direction, Math.min(1, nearest * PAST), nearest < 1);
      gained += Math.max(0, gain);
      if (nearest == 1) {
        break;
      }
    }
    return gained;
  }

  /**
   * A Newton step leaves flat directions alone, but l1 may fall along one. Follows the first such
   * to its kink, and returns the gain.
   */
  private double slide() {
    int[] free = freeSet.indices();
    for (double[] flat : freeSet.flatDirections()) {
      double[] direction = new double[count];
      double rate = 0;
      double size = 0;
      for (int a = 0; a < free.length; a++) {
        double term = regulariser.l1(columns[free[a]]) * Math.signum(x[free[a]]) * flat[a];
        rate += term;
        size += Math.abs(term);
      }
      double nearest = Double.POSITIVE_INFINITY;
      for (int a = 0; a < free.length && Math.abs(rate) > Rounding.HALF * size; a++) {
        int i = free[a];
        direction[i] = -Math.signum(rate) * flat[a];
        double stop =
            regulariser.confine(columns[i], x[i], direction[i] * Double.POSITIVE_INFINITY);
        nearest = direction[i] == 0 ? nearest : Math.min(nearest, (stop - x[i]) / direction[i]);
      }
      double gain = Double.isFinite(nearest) ? tryStep(direction, nearest * PAST, false) : 0;
      if (gain > 0) {
        return gain;
      }
    }
    return 0;
  }

  /** Returns the gain of a step that stops at kinks and bounds, taken if forced or gaining. */
  private double tryStep(double[] direction, double length, boolean forced) {
    Arrays.fill(pushed, 0);
    Arrays.fill(move, 0);
    double[] ends = x.clone();
    double change = 0;
    for (int i : freeSet.indices()) {
      double free = from[i] + (moved[i] + length * direction[i]);
      ends[i] = regulariser.confine(columns[i], x[i], free);
      move[i] = ends[i] == free ? length * direction[i] : ends[i] - from[i] - moved[i];
      change += change(i, move[i], ends[i]);
      if (root == null) {
        KERNEL.addScaled(move[i], matrix, i * stride, pushed, 0, count);
      }
    }
    change += (root == null ? KERNEL.dot(move, pushed) : root.addProduct(move, pushed)) / 2;
    if (change <= 0 || (forced && Double.isFinite(change))) {
      KERNEL.addScaled(1, pushed, slope);
      KERNEL.addScaled(1, move, moved);
      System.arraycopy(ends, 0, x, 0, count);
    }
    return -change;
  }

  /** Replaces a vector by M⁻¹ of it on the coefficients that were last free, and by 0 elsewhere. */
  public void solveOnFreeSet(double[] vector) {
    freeSet.solve(vector);
  }
}
