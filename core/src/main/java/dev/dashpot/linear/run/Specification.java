package dev.dashpot.linear.run;

import dev.dashpot.linear.loss.LabelSummary;
import dev.dashpot.linear.loss.LossFunction;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Inputs;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.LocalRows;
import dev.dashpot.linear.rows.RowSource;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.solver.internal.Checks;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.threads.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that a {@code Problem} says. It is written only before that problem is made. */
public final class Specification implements Cloneable {
  /** The loss, before it is given its classes. */
  public final LossFunction loss;

  public final int columns;

  /** The rows are here, or else in {@link #partitions}. */
  public @Nullable Rows shard;

  public @Nullable RowSource partitions;
  public LabelSummary labels;
  public boolean intercept = true;
  public boolean balances;
  public boolean standardizes;
  public double l1;
  public double l2;
  public double @Nullable [] factors;

  /**
   * The caller's bounds, and bounds of 0 on the excluded columns. Both are null if there are none.
   */
  public double @Nullable [] lower;

  public double @Nullable [] upper;
  private double @Nullable [] givenLower;
  private double @Nullable [] givenUpper;
  private BitSet excluded = new BitSet();
  public List<String> names = List.of();

  public int threads = Runtime.getRuntime().availableProcessors();
  public Executor executor = Workers.DAEMONS;

  /** Whether the cells were scanned and found usable. Racing writes agree, so it needs no lock. */
  private boolean cellsAreUsable;

  public Specification(LossFunction loss, int columns, LabelSummary labels) {
    this.loss = loss;
    this.columns = columns;
    this.labels = labels;
  }

  public Specification copy() {
    try {
      return (Specification) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  public Specification penalised(double l1, double l2) {
    Specification copy = copy();
    copy.l1 = l1;
    copy.l2 = l2;
    return copy;
  }

  public void exclude(BitSet columns) {
    excluded = columns;
    bound(givenLower, givenUpper);
  }

  public void bound(double @Nullable [] least, double @Nullable [] most) {
    givenLower = least;
    givenUpper = most;
    lower = withExclusions(least, Double.NEGATIVE_INFINITY);
    upper = withExclusions(most, Double.POSITIVE_INFINITY);
  }

  private double @Nullable [] withExclusions(double @Nullable [] given, double none) {
    return excluded.isEmpty()
        ? given
        : IntStream.range(0, columns)
            .mapToDouble(j -> excluded.get(j) ? 0 : given == null ? none : given[j])
            .toArray();
  }

  public Layout layout() {
    return new Layout(columns, lossOnClasses().outputs(), intercept);
  }

  /** Throws if the loss cannot take the classes that have weight. */
  public LossFunction lossOnClasses() {
    return loss.withClasses(labels.classes);
  }

  /** {@code deviations} puts the penalties on the standardised scale. */
  public Regulariser regulariser(double @Nullable [] deviations) {
    double[] l1s = new double[columns + 1];
    double[] l2s = new double[columns + 1];
    for (int j = 0; j < columns; j++) {
      double factor = factors == null ? 1 : factors[j];
      double deviation = deviations == null ? 1 : deviations[j];
      l1s[j] = l1 * factor * deviation;
      l2s[j] = l2 * factor * deviation * deviation;
    }
    return new Regulariser(layout(), l1s, l2s, lower, upper);
  }

  /** Returns the nearest point within the bounds, which may be the same array. */
  public double[] withinBounds(double[] point) {
    if (lower == null || upper == null) {
      return point;
    }
    Layout layout = layout();
    double[] inside = point.clone();
    for (int k = 0; k < layout.outputs(); k++) {
      for (int j = 0, at = layout.at(k, 0); j < columns; j++, at++) {
        inside[at] = Math.max(lower[j], Math.min(upper[j], point[at]));
      }
    }
    return inside;
  }

  public Sweeper sweeper(RowSource rows, Workers workers, Limits limits) {
    return new Sweeper(layout(), lossOnClasses(), labels, rows, workers, limits, 1, null);
  }

  public Rows localShard(String feature) {
    if (shard == null) {
      String message = "a distributed problem does not take %s: each shard brings its own rows";
      throw Checks.refusal(message, feature);
    }
    return shard;
  }

  public void setShard(Rows rows) {
    shard = rows;
    labels = LabelSummary.take(loss, rows);
  }

  /** Returns the same problem with any balancing of the classes written into its weights. */
  public Specification weighed() {
    if (!balances) {
      return this;
    }
    Rows rows = localShard("balanced classes");
    double[] weights = new double[rows.labels.length];
    for (int row = 0; row < weights.length; row++) {
      double weight = rows.weights == null ? 1 : rows.weights[row];
      if (weight > 0) {
        int own = Arrays.binarySearch(labels.classes, rows.labels[row] + 0.0);
        weights[row] =
            weight * (labels.weight() / (labels.classes.length * labels.classWeights[own]));
      }
    }
    Specification copy = copy();
    copy.balances = false;
    copy.setShard(rows.withWeights(weights));
    return copy;
  }

  public Workers workers() {
    return new Workers(threads, executor);
  }

  public RowSource open(Workers workers) {
    return shard != null ? new LocalRows(shard, workers) : Objects.requireNonNull(partitions);
  }

  /** Throws for the first NaN, infinite or huge cell, if there is one. */
  void refuseBadCells() {
    if (shard != null && !cellsAreUsable) {
      Inputs.cells(shard.x, 0, shard.x.rows(), names);
      cellsAreUsable = true;
    }
  }

  public boolean isSmooth() {
    return l1 == 0 && lower == null;
  }
}
