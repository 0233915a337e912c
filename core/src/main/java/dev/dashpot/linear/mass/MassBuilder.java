package dev.dashpot.linear.mass;

import dev.dashpot.algebra.Factor;
import dev.dashpot.linear.hessian.Gram;
import dev.dashpot.linear.hessian.GramSweep;
import dev.dashpot.linear.hessian.Selection;
import dev.dashpot.linear.newton.Regulariser;
import dev.dashpot.linear.pass.Moments;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.linear.rows.Layout;
import dev.dashpot.solver.Mass;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Builds masses from the rows. It remembers what earlier builds taught: that a Gram product is too
 * coarse, that a sample is too small, or that a working set has grown too large.
 */
public final class MassBuilder {
  /** A full mass that costs fewer passes is built at once: a diagonal one seldom needs fewer. */
  private static final double AFFORDABLE = 40;

  /** A mass by QR may cost as many passes as a run is allowed by default. */
  private static final double DEAREST_QR = 10_000;

  private final FitContext context;
  private final Sweeper sweeper;
  private final CostModel costs;
  private final double tolerance;
  private final boolean levels;
  final boolean mayNarrow;

  /** The columns of every full mass, unless a working set chooses them. */
  private final Selection columns;

  private @Nullable DiagonalMass diagonal;
  private @Nullable WorkingSet workingSet;
  private @Nullable StiffRows stiffRows;
  private @Nullable KroneckerMass kronecker;
  private boolean outgrown;
  int widestStride;
  int lastStride = Integer.MAX_VALUE;
  boolean needsQr;
  boolean followsStiffRows;
  boolean followsClasses;

  /** Whether a step has been misled by rows that have lost their curvature. */
  boolean damps;

  /** Which columns a full mass may cover. */
  public enum Scope {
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

    // Sparse formats number their columns with gaps, and those that are used may be few.
    boolean all = costs.mayFactor(sweeper.layout.width());
    int[] indices = sweeper.layout.allColumns();
    int count = 0;
    for (int j : indices) {
      indices[count] = j;
      boolean chosen =
          scope == Scope.UNPENALISED
              ? context.isUnpenalised(j)
              : all || !context.hessian().isVoid(j);
      count += chosen ? 1 : 0;
    }
    columns = new Selection(sweeper.layout, Arrays.copyOf(indices, count));
    mayNarrow = scope == Scope.WORKING_SET && !smooth && count > WorkingSet.NARROW;
    // A constant Hessian serves a whole path, which repays reading all rows for it.
    boolean reused = sweeper.isQuadratic() && context.cache().keeps;
    widestStride = scope == Scope.UNPENALISED || reused ? 1 : Integer.MAX_VALUE;
  }

  /** Returns the diagonal mass that was built last, if any. */
  public @Nullable DiagonalMass lastDiagonal() {
    return diagonal;
  }

  boolean affordsQr(FullMass full) {
    return costs.buildByQr(full.selection.width()) <= DEAREST_QR;
  }

  /** Returns whether a full mass can be had, on all columns or on a working set. */
  public boolean mayFactor() {
    return mayNarrow ? !outgrown : costs.mayFactor(columns.width());
  }

  public boolean findsFullAffordable(double value) {
    return mayFactor() && (mayNarrow || price(value) <= AFFORDABLE);
  }

  /**
   * Returns the cost of a full mass on all columns, in passes' worth. Kinks and bounds double it,
   * for its steps need more factors.
   */
  double price(double value) {
    int width = columns.width();
    return costs.build(width, stride(width, value)) * (context.regulariser().isSmooth() ? 1 : 2);
  }

  /** Returns whether a pass can bring the Hessian along. A path shares its passes instead. */
  boolean mayRideOnPass(double value) {
    int width = sweeper.layout.width();
    return !mayNarrow
        && columns.isAll()
        && !needsQr
        && !context.cache().keeps
        && width <= GramSweep.WIDE
        && stride(width, value) == 1;
  }

  public int stride(int width, double value) {
    return stride(width, value, widestStride);
  }

  int stride(int width, double value, int widest) {
    return costs.stride(width, value, tolerance, widest);
  }

  boolean mayFollowStiffRows() {
    return context.local() != null && sweeper.stride == 1 && levels && StiffRows.suit(sweeper);
  }

  boolean mayFollowClasses() {
    return levels && costs.mayFactorByClass();
  }

  /** Returns the mass to step with: that given, or what has been built beside a diagonal one. */
  public Mass refined(Preconditioner mass) {
    return !(mass instanceof DiagonalMass)
        ? mass
        : kronecker != null ? kronecker : stiffRows != null ? stiffRows.mass : mass;
  }

  String name(Preconditioner mass) {
    Mass refined = refined(mass);
    return refined.equals(mass)
        ? mass.name()
        : refined instanceof KroneckerMass
            ? "diagonal, and a Kronecker product for the steps"
            : "diagonal, and exact on the stiffest rows";
  }

  /** Returns what columns outside the working set would gain. */
  double neglected(Evaluation probe, FullMass full) {
    return workingSet == null ? 0 : workingSet.neglected(probe, full.selection);
  }

  DiagonalMass diagonal(Evaluation probe) {
    kronecker = null;
    if (followsClasses) {
      kronecker = KroneckerMass.of(context, probe.point, costs.kroneckerStride());
    }
    if (followsStiffRows && stiffRows == null) {
      stiffRows = new StiffRows(context, Objects.requireNonNull(diagonal));
    }
    Moments moments =
        stiffRows != null
            ? stiffRows.build(probe.point)
            : Moments.take(sweeper, probe.point, sweeper.layout.intercept());
    diagonal = DiagonalMass.of(sweeper, context.regulariser(), moments, levels);
    return diagonal;
  }

  /** Builds a full mass, from {@code gram} if that serves, or a diagonal if it is too wide. */
  Preconditioner full(Evaluation probe, @Nullable Gram gram) {
    kronecker = null;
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
    double damping = damps && workingSet != null ? workingSet.damping(probe) : 0;
    FullMass built = gram != null && (mayNarrow || columns.isAll()) ? factor(gram, damping) : null;
    while (built == null) {
      int stride = stride(selection.width(), probe.value);
      lastStride = stride;
      boolean scatters = costs.scatters(selection.width());
      built =
          needsQr
              ? byQr(selection, probe.point.clone(), stride, damping)
              : factor(Gram.take(sweeper, selection, probe.point, stride, scatters), damping);
    }
    return built;
  }

  private boolean isSmooth(Selection selection) {
    Regulariser terms = context.regulariser();
    return terms.isSmooth()
        || Layout.where(selection.width(), i -> !terms.isSmooth(selection.column(i))).length == 0;
  }

  private @Nullable FullMass factor(Gram gram, double damping) {
    Selection selection = gram.selection();
    if (selection.isAll()) {
      context.cache().gram = context.cache().keeps ? gram.copy() : null;
    }
    double[] hessian = context.hessian().penalised(gram, damping);
    if (!isSmooth(selection)) {
      return new FullMass(context, selection, gram.stride(), gram.point(), null, hessian);
    }
    Factor factor = Factor.cholesky(hessian, selection.size(), sweeper.workers);
    needsQr = factor == null || !factor.isWellConditioned();
    return needsQr
        ? null
        : new FullMass(context, selection, gram.stride(), gram.point(), factor, null);
  }

  /** Columns that are dependent in a sample may not be so in the rest, so only all rows can say. */
  private @Nullable FullMass byQr(Selection selection, double[] point, int stride, double damping) {
    Factor factor = context.hessian().byQr(selection, point, stride, damping);
    if (stride > 1 && !factor.dependentColumns().isEmpty()) {
      widestStride = 1;
      needsQr = false;
      return null;
    }
    double[] kinked = isSmooth(selection) ? null : factor.squared(sweeper::checkLimits);
    FullMass built = new FullMass(context, selection, stride, point, factor, kinked);
    built.hidesLightRows = context.hessian().hidesLightRows(factor, selection, point, damping);
    return built;
  }
}
