package dev.dashpot.linear;

import dev.dashpot.solver.internal.Landscape.Probe;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds that a classifier has no finite optimum: some direction, free of penalties and bounds,
 * raises some rows' own class and lowers none's.
 */
final class Separation {
  /** Rows that a Newton step moves by less than this share of the most are taken to be at rest. */
  private static final double AT_REST = 1e-5;

  /** A row whose own class leads by this much is no longer in doubt. */
  private static final double SURE = 15;

  /** What rounding may leave of a movement that is really 0. */
  private static final double ROUNDING = 1e-8;

  private final Setting setting;
  private final Sweeper sweeper;
  private final ClassLoss loss;
  private final boolean anyOpen;
  private final boolean allOpen;
  private @Nullable Boolean oneSidedColumn;

  Separation(Setting setting, ClassLoss loss, boolean hasOffsets) {
    this.setting = setting;
    this.loss = loss;
    sweeper = setting.sweeper();
    boolean any = false;
    boolean all = !hasOffsets;
    for (int j = 0; j < sweeper.layout.columns(); j++) {
      if (!setting.hessians().isVoid(j)) {
        any |= setting.regulariser().isOpen(j, 1) || setting.regulariser().isOpen(j, -1);
        all &= setting.regulariser().isOpen(j, 1) && setting.regulariser().isOpen(j, -1);
      }
    }
    anyOpen = any;
    allOpen = all;
  }

  boolean isPossible() {
    return anyOpen;
  }

  /**
   * A row on the wrong side costs at least log 2. Below that, the point itself is such a direction.
   */
  boolean isComplete(Probe probe) {
    return anyOpen
        && allOpen
        && probe.value * sweeper.census.weight() < 0.69 * sweeper.census.lightest();
  }

  /**
   * Tests a Newton step that keeps moving rows which no longer matter. The step is first cleaned:
   * cut down to what leaves the resting rows exactly where they are. An outlier that is merely far
   * away leaves nothing of it.
   */
  boolean isAlong(FullCurvature mass, double[] step) {
    double most = leads(step)[0];
    return most > 0 && separates(mass.selection, step, false, AT_REST * most, 0.01 * most);
  }

  /**
   * Tests the point itself, cut down to what moves no row that is still in doubt. Once the other
   * rows' curvature is lost to rounding, no step shows the way.
   */
  boolean isReachedAt(FullCurvature mass, double[] point) {
    return leads(point)[0] > SURE && separates(mass.selection, point, true, SURE, 1);
  }

  private boolean separates(
      Selection selection, double[] direction, boolean isPoint, double resting, double least) {
    double[] selected = new double[selection.size()];
    selection.gather(direction, selected);
    IntPredicate closed =
        index -> !setting.regulariser().isOpen(selection.column(index), selected[index]);
    double[] rest =
        sweeper.run(new RestingRows(sweeper, loss, selection, direction, isPoint, resting));
    double[] flat = setting.hessians().complete(rest, selection, closed, 0).flatPart(selected);
    Arrays.setAll(
        flat, i -> setting.regulariser().isOpen(selection.column(i), flat[i]) ? flat[i] : 0);
    double[] cleaned = new double[direction.length];
    selection.scatter(flat, cleaned);
    double[] leads = leads(cleaned);
    return leads[0] > least && leads[1] <= ROUNDING * leads[0];
  }

  private double[] leads(double[] direction) {
    return sweeper.run(new Leads(sweeper, loss, Coefficients.of(sweeper.layout, direction)));
  }

  /**
   * The test for data too wide to factor, where the usual cause is a rare column seen in one class.
   */
  boolean hasOneSidedColumn() {
    if (oneSidedColumn == null) {
      double[] seen = sweeper.run(new Signs(sweeper, loss));
      oneSidedColumn =
          IntStream.range(0, sweeper.layout.columns()).anyMatch(j -> isOneSided(seen, j));
    }
    return oneSidedColumn;
  }

  private boolean isOneSided(double[] seen, int column) {
    int classes = loss.classCount();
    double[] totals = new double[2];
    for (int cell = 0; cell < 2 * classes; cell++) {
      totals[cell & 1] += seen[2 * classes * column + cell];
    }
    for (int cell = loss.outputs() == 1 ? 2 : 0;
        cell < 2 * classes && totals[0] + totals[1] > 0;
        cell++) {
      // Moving one class's coefficient helps if all entries of one sign are its own, and none of
      // the other.
      int at = 2 * classes * column;
      if (seen[at + cell] == totals[cell & 1]
          && seen[at + (cell ^ 1)] == 0
          && setting.regulariser().isOpen(column, (cell & 1) == 0 ? 1 : -1)) {
        return true;
      }
    }
    return false;
  }

  /** The most that a direction raises, and lowers, any row's own class against another. */
  private static final class Leads extends RowSweep {
    private static final long serialVersionUID = 1;
    private final ClassLoss loss;
    private final Coefficients direction;

    Leads(Sweeper sweeper, ClassLoss loss, Coefficients direction) {
      super(sweeper.stride, sweeper.shift);
      this.loss = loss;
      this.direction = direction;
    }

    @Override
    int length() {
      return 2;
    }

    @Override
    void add(RowBlock rows, double[] partial) {
      rows.computeMargins(direction, 0);
      for (int i = 0; i < rows.count; i++) {
        for (int other = 0; other < loss.classCount(); other++) {
          double lead = loss.lead(rows, 0, other, i);
          partial[0] = Math.max(partial[0], lead);
          partial[1] = Math.max(partial[1], -lead);
        }
      }
    }

    @Override
    boolean adds() {
      return false;
    }

    @Override
    public double[] merge(double[] first, double[] second) {
      first[0] = Math.max(first[0], second[0]);
      first[1] = Math.max(first[1], second[1]);
      return first;
    }
  }

  /**
   * The triangle of the contests, between a row's own class and another, that a direction does not
   * advance.
   */
  private static final class RestingRows extends QrSweep {
    private static final long serialVersionUID = 1;
    private final ClassLoss loss;
    private final boolean withOffsets;
    private final double threshold;

    RestingRows(
        Sweeper sweeper,
        ClassLoss loss,
        Selection selection,
        double[] direction,
        boolean withOffsets,
        double threshold) {
      super(sweeper, selection, direction);
      this.withOffsets = withOffsets;
      this.loss = loss;
      this.threshold = threshold;
    }

    @Override
    void prepare(RowBlock rows, Coefficients direction) {
      rows.computeMargins(direction, withOffsets ? loss.outputs() : 0);
    }

    @Override
    double factor(RowBlock rows, int k, int l, int i) {
      int own = loss.classOf(rows.labels[i]);
      int other = k == l ? 1 - own : own == k ? l : own == l ? k : -1;
      return other >= 0 && loss.lead(rows, 0, other, i) <= threshold ? 1 : 0;
    }
  }

  /** For each column and class, the number of positive entries and of negative ones. */
  private static final class Signs extends RowSweep {
    private static final long serialVersionUID = 1;
    private final ClassLoss loss;
    private final int columns;

    Signs(Sweeper sweeper, ClassLoss loss) {
      super(sweeper.stride, sweeper.shift);
      this.loss = loss;
      columns = sweeper.layout.columns();
    }

    @Override
    int length() {
      return Math.multiplyExact(2 * loss.classCount(), columns);
    }

    @Override
    void add(RowBlock rows, double[] partial) {
      for (int i = 0; i < rows.count; i++) {
        int own = loss.classOf(rows.labels[i]);
        for (int k = rows.x.listEntries(i) - 1; k >= 0; k--) {
          double value = rows.x.entryValues()[k];
          partial[2 * (loss.classCount() * rows.x.entryColumns()[k] + own) + (value < 0 ? 1 : 0)] +=
              value == 0 ? 0 : 1;
        }
      }
    }
  }
}
