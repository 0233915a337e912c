package dev.dashpot.linear.lasso;

import dev.dashpot.algebra.Panel;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.threads.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The Hessian on those columns of a working set that have moved, which grows as others do, and its
 * {@link ActiveSet}.
 */
final class ColumnGram {
  /** 32 MB for the matrix. */
  static final int LARGEST = 2048;

  /**
   * Columns that one task multiplies by all others, so that each of those is loaded once for them
   * all.
   */
  private static final int COLUMNS_IN_TASK = 4;

  private final Workers workers;
  private final double[] curvatures;
  private final List<Column> columns = new ArrayList<>();
  private double[][] hessian = {};
  private ActiveSet activeSet;

  ColumnGram(Workers workers, double[] curvatures) {
    this.workers = workers;
    this.curvatures = curvatures;
    activeSet = new ActiveSet(workers);
  }

  int size() {
    return columns.size();
  }

  /** Returns the root of a diagonal cell. */
  double norm(Column column) {
    return Math.sqrt(hessian[column.slot][column.slot]);
  }

  /** For when the curvatures have changed, or a column is to go. */
  void clear() {
    for (Column column : columns) {
      column.slot = -1;
    }
    columns.clear();
    activeSet = new ActiveSet(workers);
  }

  /**
   * Writes to {@code target} the minimum of the model over these places, and any others that it
   * holds.
   */
  void minimise(
      Column[] set,
      Regulariser terms,
      double[] point,
      double[] gradient,
      int[] moving,
      double accuracy,
      double size,
      double[] target) {
    include(
        Arrays.stream(moving).mapToObj(at -> set[at]).filter(column -> column.slot < 0).toList());
    int[] places = new int[size()];
    double[] anchor = new double[size()];
    double[] slopes = new double[size()];
    for (int a = 0; a < places.length; a++) {
      places[a] = columns.get(a).position;
      anchor[a] = point[places[a]];
      slopes[a] = gradient[places[a]];
    }
    double[] x = anchor.clone();
    activeSet.minimise(
        new ActiveSet.Quadratic(hessian, anchor, slopes, terms.select(places, 1, 1), size),
        x,
        slopes.clone(),
        accuracy);
    for (int a = 0; a < places.length; a++) {
      target[places[a]] = x[a];
    }
  }

  private void include(List<Column> added) {
    int old = size();
    int count = old + added.size();
    if (count > hessian.length) {
      double[][] grown = new double[count + count / 4][];
      Arrays.setAll(
          grown, a -> a < old ? Arrays.copyOf(hessian[a], grown.length) : new double[grown.length]);
      hessian = grown;
    }
    List<Column> all = new ArrayList<>(columns);
    all.addAll(added);
    if (old == 0 && added.stream().allMatch(column -> column.cells() != null)) {
      multiplyDense(all);
    } else {
      multiply(all, old, curvatures, hessian, workers);
    }
    for (Column column : added) {
      column.slot = columns.size();
      columns.add(column);
    }
  }

  /** Fills the rows and columns of a Hessian from {@code old} on. */
  static void multiply(
      List<Column> all, int old, double[] curvatures, double[][] hessian, Workers workers) {
    workers.run(
        (all.size() - old + COLUMNS_IN_TASK - 1) / COLUMNS_IN_TASK,
        (task, worker) -> {
          int from = old + task * COLUMNS_IN_TASK;
          int to = Math.min(all.size(), from + COLUMNS_IN_TASK);
          double[][] weighted = new double[to - from][curvatures.length];
          for (int a = from; a < to; a++) {
            all.get(a).add(1, curvatures, weighted[a - from]);
          }
          for (int b = 0; b < to; b++) {
            for (int a = Math.max(from, b); a < to; a++) {
              hessian[a][b] = all.get(b).dot(weighted[a - from]);
            }
          }
        });
    for (int b = 0; b < all.size(); b++) {
      for (int a = Math.max(old, b + 1); a < all.size(); a++) {
        hessian[b][a] = hessian[a][b];
      }
    }
  }

  /** A whole matrix of dense columns is several times quicker by panels. */
  private void multiplyDense(List<Column> all) {
    Panel panel = new Panel(all.size());
    double[] upper = new double[Panel.length(all.size())];
    double[] roots = Arrays.stream(curvatures).map(Math::sqrt).toArray();
    for (int top = 0; top < roots.length; top += Panel.DEPTH) {
      int depth = Math.min(Panel.DEPTH, roots.length - top);
      for (int a = 0; a < all.size(); a++) {
        panel.setColumn(a, Objects.requireNonNull(all.get(a).cells()), roots, top, depth);
      }
      panel.addProduct(depth, 1, 0, upper, 0, workers);
    }
    int stride = Panel.stride(all.size());
    for (int a = 0; a < all.size(); a++) {
      System.arraycopy(upper, a * stride + a, hessian[a], a, all.size() - a);
      for (int b = 0; b < a; b++) {
        hessian[a][b] = upper[b * stride + a];
      }
    }
  }
}
