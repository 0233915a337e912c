package dev.dashpot.linear.stop;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.linear.hessian.Selection;
import dev.dashpot.linear.loss.ClassLoss;
import dev.dashpot.linear.mass.FitContext;
import dev.dashpot.linear.mass.FullMass;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds that a classifier has no finite optimum (Albert and Anderson, 1984): some direction, free
 * of penalties and bounds, raises some rows' own class and lowers none's.
 */
final class Separation {
  /** Rows that a Newton step moves by less than this share of the most are taken to be at rest. */
  private static final double AT_REST = 1e-5;

  /** A row whose own class leads by this much has a probability of 1 to half the digits. */
  private static final double SURE = -StrictMath.log(Rounding.HALF);

  /** A decrease of this share of the first value, with margins still moving far, is suspicious. */
  private static final double SUSPICIOUS = 1e-9;

  /** Most fits have ended by this step, and are spared the tests. */
  private static final int FIRST_TEST = 16;

  private final FitContext context;
  private final Sweeper sweeper;
  private final Layout layout;
  private final Regulariser regulariser;
  private final boolean allOpen;
  final boolean allPenalised;

  /** The columns of the separating direction, once one is found. */
  final BitSet columns = new BitSet();

  /** Null once the optimum is known to be finite. */
  private @Nullable ClassLoss suspect;

  private double startValue = Double.NaN;
  private int steps;
  private boolean signsSeen;

  Separation(FitContext context) {
    this.context = context;
    sweeper = context.sweeper();
    layout = sweeper.layout;
    regulariser = context.regulariser();
    boolean any = false;
    boolean all = !sweeper.labels.hasOffsets();
    for (int j = 0; j < layout.columns(); j++) {
      any |= context.isUnpenalised(j);
      all &= context.hessian().isVoid(j) || regulariser.isFree(j);
    }
    suspect = any && sweeper.loss instanceof ClassLoss classifier ? classifier : null;
    allOpen = all;
    allPenalised = !any;
  }

  boolean isPossible() {
    return suspect != null;
  }

  /** Returns whether a decrease is so small that only separation would explain a failed proof. */
  boolean isSuspected(double decrease) {
    return isPossible() && decrease <= SUSPICIOUS * startValue;
  }

  /** A row on the wrong side costs at least log 2. Below that, the point is such a direction. */
  boolean isComplete(Evaluation here) {
    startValue = Double.isNaN(startValue) ? here.value : startValue;
    double least = (StrictMath.log(2) - Rounding.HALF) * sweeper.labels.lightest();
    return isPossible() && allOpen && here.value * sweeper.labels.weight() < least;
  }

  /** Tests a Newton step that was too long for a proof, and the point itself. */
  boolean isShownBy(FullMass mass, double[] step, double[] point) {
    return separates(mass.selection, step, false) || separates(mass.selection, point, true);
  }

  /**
   * A feasible, interior dual point proves the optimum finite, but not for rows that rounding has
   * lost, and so no step shows. Returns whether those separate.
   */
  boolean survives(DualPoint dual, FullMass mass, double[] point) {
    boolean found = (mass.isFromQr || dual.underflows()) && separates(mass.selection, point, true);
    suspect = found ? suspect : null;
    return found;
  }

  /**
   * Cuts a step down to what leaves the resting rows exactly where they are, or a point to what
   * moves no row that is in doubt, and tests that. An outlier that is merely far leaves nothing.
   */
  private boolean separates(Selection selection, double[] vector, boolean isPoint) {
    ClassLoss loss = suspect;
    double most = loss == null ? 0 : ClassSweeps.leads(sweeper, loss, vector)[0];
    double resting = isPoint ? SURE : AT_REST * most;
    if (loss == null || !(most > resting)) {
      return false;
    }
    double[] selected = new double[selection.size()];
    selection.gather(vector, selected);
    IntPredicate closed = i -> !regulariser.isOpen(selection.column(i), selected[i]);
    double[] rest = ClassSweeps.resting(sweeper, loss, selection, vector, isPoint, resting);
    double[] flat = new double[vector.length];
    selection.scatter(
        context.hessian().complete(rest, selection, closed, 0).flatPart(selected), flat);
    double[] direction = openPart(flat);
    double[] leads = ClassSweeps.leads(sweeper, loss, direction);
    double rounding = Rounding.HALF * leads[0];
    boolean found = leads[0] > Math.min(1, resting) && leads[1] <= rounding;
    for (int i = 0; found && i < direction.length; i++) {
      if (Math.abs(direction[i]) * context.reaches()[i % layout.width()] > rounding) {
        columns.set(i % layout.width());
      }
    }
    return found;
  }

  /** Returns whether some row is beyond doubt, so that only a factor could rule separation out. */
  boolean mayHide(double[] point) {
    return suspect != null && ClassSweeps.leads(sweeper, suspect, point)[0] > SURE;
  }

  private double[] openPart(double[] vector) {
    double[] open = new double[vector.length];
    Arrays.setAll(open, i -> regulariser.isOpen(i % layout.width(), vector[i]) ? vector[i] : 0);
    return open;
  }

  /** The tests that need no factor. They come at steps that double, so they cost a small share. */
  boolean isShownWithoutFactor(double[] point, boolean mayFactor, boolean ending) {
    ClassLoss loss = suspect;
    boolean due = ++steps >= FIRST_TEST && Integer.bitCount(steps) == 1;
    return loss != null
        && ((due && isolatesAClass(loss, openPart(point)))
            || (!mayFactor && (due || ending) && !signsSeen && hasOneSidedColumn(loss)));
  }

  /** Tests whether some class's own coefficients rank all its rows above all others. */
  private boolean isolatesAClass(ClassLoss loss, double[] direction) {
    double[] ends = ClassSweeps.trespasses(sweeper, loss, direction);
    for (int k = 0; k < layout.outputs() && columns.isEmpty(); k++) {
      double rounding = 0;
      for (int j = 0; j < layout.width(); j++) {
        rounding += Rounding.HALF * context.reaches()[j] * Math.abs(direction[layout.at(k, j)]);
      }
      // An intercept can put the boundary anywhere between the two.
      double own = ends[2 * k];
      double overlap = layout.intercept() ? own + ends[2 * k + 1] : Math.max(own, ends[2 * k + 1]);
      for (int j = 0; overlap < -rounding && j < layout.columns(); j++) {
        columns.set(j, direction[layout.at(k, j)] != 0);
      }
    }
    return !columns.isEmpty();
  }

  /** On wide data, the usual cause is a rare column that is seen in one class. */
  private boolean hasOneSidedColumn(ClassLoss loss) {
    double[] seen = ClassSweeps.signs(sweeper, loss);
    signsSeen = true;
    int cells = 2 * loss.classCount();
    for (int j = 0, at = 0; j < layout.columns(); j++, at += cells) {
      double[] totals = new double[2];
      for (int cell = 0; cell < cells; cell++) {
        totals[cell & 1] += seen[at + cell];
      }
      // A class's coefficient may grow if it has all entries of that sign, and none of the other.
      for (int cell = cells - 2 * loss.outputs(); cell < cells; cell++) {
        if (totals[0] + totals[1] > 0
            && seen[at + cell] == totals[cell & 1]
            && seen[at + (cell ^ 1)] == 0
            && regulariser.isOpen(j, (cell & 1) == 0 ? 1 : -1)) {
          columns.set(j);
        }
      }
    }
    return !columns.isEmpty();
  }
}
