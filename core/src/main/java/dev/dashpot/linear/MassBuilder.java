package dev.dashpot.linear;

import dev.dashpot.solver.Mass;
import dev.dashpot.solver.internal.Landscape.Probe;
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

  private final Setting setting;
  private final Sweeper sweeper;
  private final CostModel costs;
  private final double tolerance;
  private final boolean levels;
  private final boolean mayNarrow;

  private @Nullable DiagonalCurvature diagonal;
  private @Nullable WorkingSet workingSet;
  private @Nullable StiffRows stiffRows;
  private int widestStride = Integer.MAX_VALUE;
  private boolean needsQr;
  private boolean outgrown;

  /** {@code mayReshape} allows a diagonal other than the Hessian's own. */
  MassBuilder(Setting setting, double tolerance, boolean mayReshape, boolean mayNarrow) {
    this.setting = setting;
    this.tolerance = tolerance;
    sweeper = setting.sweeper();
    costs = setting.costs();
    boolean smooth = setting.regulariser().isSmooth();
    levels = mayReshape && smooth;
    this.mayNarrow = mayNarrow && !smooth && sweeper.layout.columns() > WorkingSet.NARROW;
  }

  /** Returns whether a full mass covers only a working set. */
  boolean narrows() {
    return mayNarrow;
  }

  /** Returns whether a full mass can be had, on all columns or on a working set. */
  boolean mayFactor() {
    return mayNarrow ? !outgrown : costs.mayFactor(sweeper.layout.width());
  }

  boolean findsFullAffordable(double value) {
    return mayFactor() && (mayNarrow || price(value) <= AFFORDABLE);
  }

  /** Returns the cost of a full mass on all columns, in passes' worth. */
  double price(double value) {
    int width = sweeper.layout.width();
    return costs.build(width, stride(width, value));
  }

  /** Returns whether a pass can bring the Hessian along. A path shares its passes instead. */
  boolean mayRideOnPass(double value) {
    int width = sweeper.layout.width();
    return !mayNarrow
        && !needsQr
        && !setting.memory().keeps()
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
    Shard local = setting.local();
    return stiffRows == null
        && local != null
        && local.x.isSparse()
        && sweeper.stride == 1
        && levels;
  }

  void followStiffRows(DiagonalCurvature plain) {
    stiffRows = new StiffRows(setting, plain);
  }

  /** Returns the mass that goes with the last diagonal, if the stiffest rows are followed. */
  @Nullable Mass stiffMass() {
    return stiffRows == null ? null : stiffRows.mass();
  }

  /** Returns what columns outside the working set would gain. */
  double neglected(Probe probe, FullCurvature full) {
    return workingSet == null ? 0 : workingSet.neglected(probe, full.selection);
  }

  /** See {@link WorkingSet#covers}. */
  boolean covers(Probe probe, FullCurvature full, double decrease) {
    return workingSet == null || workingSet.covers(probe, full.selection, decrease);
  }

  DiagonalCurvature diagonal(Probe probe) {
    Moments moments =
        stiffRows != null
            ? stiffRows.build(probe.point)
            : Moments.take(sweeper, probe.point, sweeper.layout.intercept());
    diagonal = DiagonalCurvature.of(sweeper, setting.regulariser(), moments, levels);
    return diagonal;
  }

  /**
   * Builds a full mass, from {@code gram} if that will serve, or a diagonal one if the working set
   * has grown too large.
   */
  Curvature full(Probe probe, @Nullable Gram gram, double damping) {
    Selection selection = Selection.all(sweeper.layout);
    if (mayNarrow) {
      if (workingSet == null) {
        workingSet =
            new WorkingSet(
                sweeper.layout,
                setting.regulariser(),
                diagonal == null ? diagonal(probe) : diagonal);
      }
      selection =
          workingSet.choose(probe, costs.widestFull() - (sweeper.layout.intercept() ? 1 : 0));
      if (!costs.mayFactor(selection.width())) {
        outgrown = true;
        return diagonal(probe);
      }
    }
    FullCurvature built = gram != null && gram.selection().isAll() ? factor(gram, damping) : null;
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

  private @Nullable FullCurvature factor(Gram gram, double damping) {
    setting.memory().keepGram(gram);
    Selection selection = gram.selection();
    double[] hessian = setting.hessians().penalised(gram, damping);
    if (!setting.regulariser().isSmooth()) {
      Subproblem subproblem = new Subproblem(setting, selection, hessian, null);
      return new FullCurvature(selection, gram.stride(), gram.point(), null, subproblem);
    }
    Factor factor = Factor.cholesky(hessian, selection.size(), sweeper.workers);
    needsQr = factor == null || !factor.isWellConditioned();
    return needsQr ? null : new FullCurvature(selection, gram.stride(), gram.point(), factor, null);
  }

  /** Columns that are dependent in a sample may not be so in the rest, so only all rows can say. */
  private @Nullable FullCurvature byQr(
      Selection selection, double[] point, int stride, double damping) {
    Factor factor = setting.hessians().byQr(selection, point, stride, damping);
    if (stride > 1 && !factor.dependentColumns().isEmpty()) {
      widestStride = 1;
      needsQr = false;
      return null;
    }
    if (setting.regulariser().isSmooth()) {
      return new FullCurvature(selection, stride, point, factor, null);
    }
    Subproblem subproblem = new Subproblem(setting, selection, factor.squared(), factor);
    return new FullCurvature(selection, stride, point, null, subproblem);
  }
}
