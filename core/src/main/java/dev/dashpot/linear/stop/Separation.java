package dev.dashpot.linear.stop;

import dev.dashpot.linear.hessian.QrSweep;
import dev.dashpot.linear.hessian.Selection;
import dev.dashpot.linear.loss.ClassLoss;
import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.FullMass;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Coefficients;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.linear.rows.RowBlock;
import dev.dashpot.linear.rows.RowSweep;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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

  /** A model's decrease this small, which still moves margins far, suggests separable rows. */
  private static final double SUSPICIOUS = 1e-9;

  /** At this share of the first value, or after so many steps, one more pass is worth spending. */
  private static final double NEARLY_DONE = 1e-6;

  private static final int MANY_STEPS = 100;

  /** Most fits have ended by this step. */
  private static final int FIRST_TEST = 32;

  private final FitContext context;
  private final Sweeper sweeper;
  private final boolean allOpen;

  /** Null once the optimum is known to be finite. */
  private @Nullable ClassLoss suspect;

  private double startValue = Double.NaN;
  private double nextSuspicion = Double.POSITIVE_INFINITY;
  private int steps;
  private int calls;
  private boolean signsSeen;
  private List<Integer> columns = List.of();

  Separation(FitContext context) {
    this.context = context;
    sweeper = context.sweeper();
    boolean any = false;
    boolean all = !sweeper.labels.hasOffsets();
    for (int j = 0; j < sweeper.layout.columns(); j++) {
      any |= context.isUnpenalised(j);
      all &=
          context.hessian().isVoid(j)
              || (context.regulariser().isOpen(j, 1) && context.regulariser().isOpen(j, -1));
    }
    suspect = any && sweeper.loss instanceof ClassLoss classifier ? classifier : null;
    allOpen = all;
  }

  private ClassLoss loss() {
    return Objects.requireNonNull(suspect);
  }

  boolean isPossible() {
    return suspect != null;
  }

  /** Returns the columns of the separating direction that was found, if one was. */
  List<Integer> columns() {
    return columns;
  }

  /**
   * Returns whether a forecast of the decrease is so small that only separation would explain a
   * failed proof.
   */
  boolean isPlausible(double decrease) {
    return isPossible() && decrease <= SUSPICIOUS * startValue;
  }

  /** The same, unless a test at about this decrease has found nothing. */
  boolean isSuspected(double decrease) {
    return isPlausible(decrease) && decrease <= nextSuspicion;
  }

  /** Tests a Newton step that was too long for a proof, and the point itself. */
  boolean isShownBy(FullMass mass, double[] step, double[] point, double decrease) {
    nextSuspicion = decrease / 10;
    return isPossible() && (isAlong(mass, step) || isReachedAt(mass, point));
  }

  /**
   * A feasible, interior dual point proves the optimum finite, but not for rows that rounding has
   * lost. Returns whether those separate.
   */
  boolean survives(DualPoint dual, FullMass mass, double[] point) {
    if (isPossible() && (mass.isFromQr() || dual.underflows()) && isReachedAt(mass, point)) {
      return true;
    }
    suspect = null;
    return false;
  }

  /**
   * A row on the wrong side costs at least log 2. Below that, the point itself is such a direction.
   */
  boolean isComplete(Evaluation probe) {
    startValue = Double.isNaN(startValue) ? probe.value : startValue;
    return isPossible()
        && allOpen
        && probe.value * sweeper.labels.weight() < 0.69 * sweeper.labels.lightest();
  }

  /**
   * Tests a Newton step that keeps moving rows which no longer matter. The step is first cleaned:
   * cut down to what leaves the resting rows exactly where they are. An outlier that is merely far
   * away leaves nothing of it.
   */
  private boolean isAlong(FullMass mass, double[] step) {
    double most = leads(step)[0];
    return most > 0 && separates(mass.selection, step, false, AT_REST * most, 0.01 * most);
  }

  /**
   * Tests the point itself, cut down to what moves no row that is still in doubt. Once the other
   * rows' curvature is lost to rounding, no step shows the way.
   */
  private boolean isReachedAt(FullMass mass, double[] point) {
    return leads(point)[0] > SURE && separates(mass.selection, point, true, SURE, 1);
  }

  private boolean separates(
      Selection selection, double[] direction, boolean isPoint, double resting, double least) {
    double[] selected = new double[selection.size()];
    selection.gather(direction, selected);
    IntPredicate closed =
        index -> !context.regulariser().isOpen(selection.column(index), selected[index]);
    double[] rest =
        sweeper.run(new RestingRows(sweeper, loss(), selection, direction, isPoint, resting));
    double[] flat = context.hessian().complete(rest, selection, closed, 0).flatPart(selected);
    Arrays.setAll(
        flat, i -> context.regulariser().isOpen(selection.column(i), flat[i]) ? flat[i] : 0);
    double[] cleaned = new double[direction.length];
    selection.scatter(flat, cleaned);
    double[] leads = leads(cleaned);
    if (!(leads[0] > least && leads[1] <= ROUNDING * leads[0])) {
      return false;
    }
    double[] reaches = context.reaches();
    columns =
        IntStream.range(0, cleaned.length)
            .filter(i -> Math.abs(cleaned[i]) * reaches[i % reaches.length] > ROUNDING * leads[0])
            .map(i -> i % reaches.length)
            .filter(j -> j < sweeper.layout.columns())
            .distinct()
            .sorted()
            .boxed()
            .toList();
    return true;
  }

  private double[] leads(double[] direction) {
    return sweeper.run(new Leads(sweeper, loss(), Coefficients.of(sweeper.layout, direction)));
  }

  /**
   * Tests whether some class's own coefficients rank all its rows above all others. It needs no
   * factor, and is tried at steps that double, so that it costs a small share of any run.
   */
  boolean isolatesAClass(double[] point) {
    if (!isPossible() || ++calls < FIRST_TEST || Integer.bitCount(calls) > 1) {
      return false;
    }
    Layout layout = sweeper.layout;
    double[] direction = new double[point.length];
    Arrays.setAll(
        direction, i -> context.regulariser().isOpen(i % layout.width(), point[i]) ? point[i] : 0);
    double[] ends =
        sweeper.run(new ClassRanges(sweeper, loss(), Coefficients.of(layout, direction)));
    double[] reaches = context.reaches();
    for (int k = 0; k < layout.outputs(); k++) {
      double rounding = 0;
      for (int j = 0; j < layout.width(); j++) {
        rounding += ROUNDING * reaches[j] * Math.abs(direction[layout.at(k, j)]);
      }
      // An intercept can put the boundary anywhere between the two.
      double room =
          layout.intercept()
              ? ends[2 * k] + ends[2 * k + 1]
              : Math.min(ends[2 * k], ends[2 * k + 1]);
      if (room > rounding) {
        int first = layout.at(k, 0);
        columns =
            IntStream.range(0, layout.columns())
                .filter(j -> direction[first + j] != 0)
                .boxed()
                .toList();
        return true;
      }
    }
    return false;
  }

  /**
   * The test for data too wide to factor, where the usual cause is a rare column seen in one class.
   */
  boolean hasOneSidedColumn(double decrease, boolean stalled) {
    if (!isPossible()
        || signsSeen
        || !(stalled || decrease <= NEARLY_DONE * startValue || ++steps > MANY_STEPS)) {
      return false;
    }
    double[] seen = sweeper.run(new Signs(sweeper, loss()));
    signsSeen = true;
    columns =
        IntStream.range(0, sweeper.layout.columns())
            .filter(j -> isOneSided(seen, j))
            .boxed()
            .toList();
    return !columns.isEmpty();
  }

  private boolean isOneSided(double[] seen, int column) {
    int classes = loss().classCount();
    double[] totals = new double[2];
    for (int cell = 0; cell < 2 * classes; cell++) {
      totals[cell & 1] += seen[2 * classes * column + cell];
    }
    for (int cell = loss().outputs() == 1 ? 2 : 0;
        cell < 2 * classes && totals[0] + totals[1] > 0;
        cell++) {
      // Moving one class's coefficient helps if all entries of one sign are its own, and none of
      // the other.
      int at = 2 * classes * column;
      if (seen[at + cell] == totals[cell & 1]
          && seen[at + (cell ^ 1)] == 0
          && context.regulariser().isOpen(column, (cell & 1) == 0 ? 1 : -1)) {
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
    public int length() {
      return 2;
    }

    @Override
    public void add(RowBlock rows, double[] partial) {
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
    public boolean adds() {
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
    public void prepare(RowBlock rows, Coefficients direction) {
      rows.computeMargins(direction, withOffsets ? loss.outputs() : 0);
    }

    @Override
    public double factor(RowBlock rows, int k, int l, int i) {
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
    public int length() {
      return Math.multiplyExact(2 * loss.classCount(), columns);
    }

    @Override
    public void add(RowBlock rows, double[] partial) {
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

  /** For each output, its own class's least margin, and the least of the other rows' negatives. */
  private static final class ClassRanges extends RowSweep {
    private static final long serialVersionUID = 1;
    private final ClassLoss loss;
    private final Coefficients direction;

    ClassRanges(Sweeper sweeper, ClassLoss loss, Coefficients direction) {
      super(sweeper.stride, sweeper.shift);
      this.loss = loss;
      this.direction = direction;
    }

    @Override
    public int length() {
      return 2 * loss.outputs();
    }

    @Override
    public void reset(double[] partial) {
      Arrays.fill(partial, Double.POSITIVE_INFINITY);
    }

    @Override
    public void add(RowBlock rows, double[] partial) {
      rows.computeMargins(direction, 0);
      for (int i = 0; i < rows.count; i++) {
        // A single output is that of the last class.
        int own = loss.classOf(rows.labels[i]) - (loss.classCount() - loss.outputs());
        for (int k = 0; k < loss.outputs(); k++) {
          int at = k == own ? 2 * k : 2 * k + 1;
          partial[at] = Math.min(partial[at], k == own ? rows.margins[k][i] : -rows.margins[k][i]);
        }
      }
    }

    @Override
    public boolean adds() {
      return false;
    }

    @Override
    public double[] merge(double[] first, double[] second) {
      Arrays.setAll(first, at -> Math.min(first[at], second[at]));
      return first;
    }
  }
}
