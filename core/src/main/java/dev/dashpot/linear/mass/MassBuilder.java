package dev.dashpot.linear.mass;

import dev.dashpot.linear.hessian.Gram;
import dev.dashpot.linear.hessian.GramSweep;
import dev.dashpot.linear.hessian.Selection;
import dev.dashpot.linear.newton.Factor;
import dev.dashpot.linear.newton.Subproblem;
import dev.dashpot.linear.pass.Moments;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Rows;
import dev.dashpot.solver.Mass;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds masses from the rows. It remembers what earlier builds taught: that a Gram product is too
 * coarse, that a sample is too small, or that a working set has grown too large.
 */
final class MassBuilder {
  /**
   * A full mass that costs fewer passes than this is built at once: a diagonal one seldom needs
   * fewer.
   */
  private static final double AFFORDABLE = 40;

  private static final double DEAREST_QR = 10_000;

  private final FitContext context;
  private final Sweeper sweeper;
  private final CostModel costs;
  private final double tolerance;
  private final boolean levels;
  private final boolean mayNarrow;

  /** The columns of every full mass, unless a working set chooses them. */
  private final Selection columns;

  private @Nullable DiagonalMass diagonal;
  private @Nullable WorkingSet workingSet;
  private @Nullable StiffRows stiffRows;
  private int widestStride;
  private boolean needsQr;
  private boolean outgrown;

  /** Which columns a full mass may cover. */
  enum Scope {
    ALL,
    /** With l1 or bounds on wide data, a working set; otherwise all. */
    WORKING_SET,
    /** Those that a dual point has to be solved for. Their mass reads all rows. */
    UNPENALISED
  }

  /** {@code mayReshape} allows a diagonal other than the Hessian's own. */
  MassBuilder(FitContext context, double tolerance, boolean mayReshape, Scope scope) {
    this.context = context;
    this.tolerance = tolerance;
    sweeper = context.sweeper();
    costs = context.costs();
    boolean smooth = context.regulariser().isSmooth();
    levels = mayReshape && smooth;

    IntStream all = IntStream.range(0, sweeper.layout.columns());
    if (scope == Scope.UNPENALISED) {
      all = all.filter(context::isUnpenalised);
    } else if (!costs.mayFactor(sweeper.layout.width())) {
      // Sparse formats number their columns with gaps, and those that are used may be few.
      all = all.filter(j -> !context.hessian().isVoid(j));
    }
    columns = new Selection(sweeper.layout, all.toArray());
    mayNarrow = scope == Scope.WORKING_SET && !smooth && columns.columnCount() > WorkingSet.NARROW;
    // A constant Hessian serves a whole path, which repays reading all rows for it.
    boolean reused = sweeper.isQuadratic() && context.cache().keeps();
    widestStride = scope == Scope.UNPENALISED || reused ? 1 : Integer.MAX_VALUE;
  }

  /** Returns the diagonal mass that was built last, if any. */
  @Nullable DiagonalMass lastDiagonal() {
    return diagonal;
  }

  /** Returns whether a mass by QR costs less than a run's default limit of passes. */
  boolean affordsQr(FullMass full) {
    return costs.buildByQr(full.selection.width()) <= DEAREST_QR;
  }

  /** Returns whether a full mass covers only a working set. */
  boolean narrows() {
    return mayNarrow;
  }

  /** Returns whether a full mass can be had, on all columns or on a working set. */
  boolean mayFactor() {
    return mayNarrow ? !outgrown : costs.mayFactor(columns.width());
  }

  boolean findsFullAffordable(double value) {
    return mayFactor() && (mayNarrow || price(value) <= AFFORDABLE);
  }

  /** Returns the cost of a full mass on all columns, in passes' worth. */
  double price(double value) {
    int width = columns.width();
    return costs.build(width, stride(width, value));
  }

  /** Returns whether a pass can bring the Hessian along. A path shares its passes instead. */
  boolean mayRideOnPass(double value) {
    int width = sweeper.layout.width();
    return !mayNarrow
        && columns.isAll()
        && !needsQr
        && !context.cache().keeps()
        && width <= GramSweep.WIDE
        && stride(width, value) == 1;
  }

  int stride(int width, double value) {
    return costs.stride(width, value, tolerance, widestStride);
  }

  int widestStride() {
    return widestStride;
  }

  void limitStride(int most) {
    widestStride = most;
  }

  void demandQr() {
    needsQr = true;
  }

  boolean mayFollowStiffRows() {
    Rows local = context.local();
    return stiffRows == null
        && local != null
        && local.x.isSparse()
        && sweeper.stride == 1
        && levels;
  }

  void followStiffRows(DiagonalMass plain) {
    stiffRows = new StiffRows(context, plain);
  }

  /** Returns the mass that goes with the last diagonal, if the stiffest rows are followed. */
  @Nullable Mass stiffMass() {
    return stiffRows == null ? null : stiffRows.mass();
  }

  /** Returns what columns outside the working set would gain. */
  double neglected(Evaluation probe, FullMass full) {
    return workingSet == null ? 0 : workingSet.neglected(probe, full.selection);
  }

  DiagonalMass diagonal(Evaluation probe) {
    Moments moments =
        stiffRows != null
            ? stiffRows.build(probe.point)
            : Moments.take(sweeper, probe.point, sweeper.layout.intercept());
    diagonal = DiagonalMass.of(sweeper, context.regulariser(), moments, levels);
    return diagonal;
  }

  /**
   * Builds a full mass, from {@code gram} if that will serve, or a diagonal one if the working set
   * has grown too large.
   */
  Preconditioner full(Evaluation probe, @Nullable Gram gram, double damping) {
    Selection selection = columns;
    if (mayNarrow) {
      if (workingSet == null) {
        workingSet = new WorkingSet(context, diagonal == null ? diagonal(probe) : diagonal);
      }
      selection =
          workingSet.choose(probe, costs.widestFull() - (sweeper.layout.intercept() ? 1 : 0));
      if (!costs.mayFactor(selection.width())) {
        outgrown = true;
        return diagonal(probe);
      }
    }
    FullMass built = gram != null && (mayNarrow || columns.isAll()) ? factor(gram, damping) : null;
    while (built == null) {
      int stride = stride(selection.width(), probe.value);
      built =
          needsQr
              ? byQr(selection, probe.point.clone(), stride, damping)
              : factor(
                  Gram.take(
                      sweeper, selection, probe.point, stride, costs.scatters(selection.width())),
                  damping);
    }
    return built;
  }

  private boolean isSmooth(Selection selection) {
    return IntStream.range(0, selection.width())
        .map(selection::column)
        .allMatch(context.regulariser()::isSmooth);
  }

  private @Nullable FullMass factor(Gram gram, double damping) {
    Selection selection = gram.selection();
    if (selection.isAll()) {
      context.cache().keepGram(gram);
    }
    double[] hessian = context.hessian().penalised(gram, damping);
    if (!isSmooth(selection)) {
      Subproblem subproblem =
          new Subproblem(sweeper, context.regulariser(), selection, hessian, null);
      return new FullMass(sweeper.loss, selection, gram.stride(), gram.point(), null, subproblem);
    }
    Factor factor = Factor.cholesky(hessian, selection.size(), sweeper.workers);
    needsQr = factor == null || !factor.isWellConditioned();
    return needsQr
        ? null
        : new FullMass(sweeper.loss, selection, gram.stride(), gram.point(), factor, null);
  }

  /** Columns that are dependent in a sample may not be so in the rest, so only all rows can say. */
  private @Nullable FullMass byQr(Selection selection, double[] point, int stride, double damping) {
    Factor factor = context.hessian().byQr(selection, point, stride, damping);
    if (stride > 1 && !factor.dependentColumns().isEmpty()) {
      widestStride = 1;
      needsQr = false;
      return null;
    }
    FullMass built =
        isSmooth(selection)
            ? new FullMass(sweeper.loss, selection, stride, point, factor, null)
            : new FullMass(
                sweeper.loss,
                selection,
                stride,
                point,
                null,
                new Subproblem(
                    sweeper,
                    context.regulariser(),
                    selection,
                    factor.squared(sweeper::checkLimits),
                    factor));
    built.hidesLightRows = context.hessian().hidesLightRows(factor, selection, point, damping);
    return built;
  }
}
