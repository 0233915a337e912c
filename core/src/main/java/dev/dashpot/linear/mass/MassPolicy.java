package dev.dashpot.linear.mass;

import dev.dashpot.linear.hessian.Gram;
import dev.dashpot.linear.hessian.PassWithGram;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Holds a mass, and has the {@link MassBuilder} replace it when that repays. */
public final class MassPolicy {
  public final MassBuilder builder;

  /** The step to the minimum of the model that was measured last, if its mass was full. */
  public double[] step = new double[0];

  private final FitContext context;
  private final Sweeper sweeper;
  private final MassKind kind;
  private final ConvergenceRate convergence;
  private @Nullable Preconditioner held;

  /** It outlives its mass, which is let go before the next is built. */
  private String name = "none";

  /** Whether the next pass is to bring the Hessian along, and what the last one brought. */
  private boolean ordered;

  private @Nullable Gram delivered;

  public MassPolicy(FitContext context, MassKind kind, double tolerance, MassBuilder.Scope scope) {
    this.context = context;
    this.kind = kind;
    sweeper = context.sweeper();
    builder = new MassBuilder(context, tolerance, kind == MassKind.AUTO, scope);
    convergence = new ConvergenceRate(context, tolerance);
  }

  public @Nullable Preconditioner held() {
    return held;
  }

  public String name() {
    return name;
  }

  private boolean startsFull(double value) {
    return kind == MassKind.FULL || (kind == MassKind.AUTO && builder.findsFullAffordable(value));
  }

  /** Tells it roughly the first value, so that the first pass may bring the first mass. */
  public void expect(double value) {
    ordered = startsFull(value) && builder.mayRideOnPass(value);
  }

  /** Returns the mean loss at a point, and writes its gradient. */
  public double evaluate(double[] point, double[] gradient) {
    delivered = null;
    if (!ordered) {
      return context.cache().evaluate(sweeper, point, gradient);
    }
    ordered = false;
    boolean scatters = context.costs().scatters(sweeper.layout.width());
    PassWithGram.Outcome outcome = PassWithGram.take(sweeper, point, gradient, scatters);
    delivered = outcome.gram();
    return outcome.loss();
  }

  /** Returns the mass now held, building one if there is none or a pass has brought one. */
  public Preconditioner current(Evaluation here) {
    if (delivered != null && !Arrays.equals(delivered.point(), here.point)) {
      delivered = null;
    }
    if (held != null && delivered == null) {
      return held;
    }
    return build(here, delivered != null || startsFull(here.value));
  }

  /** Returns the model's decrease at a point. */
  public double measure(Evaluation here) {
    step = step.length == 0 ? new double[here.point.length] : step;
    double decrease = current(here).newtonStep(here, step);
    while (held instanceof FullMass full && full.isTooCoarse()) {
      builder.needsQr = true;
      decrease = build(here, true).newtonStep(here, step);
    }
    // F is never negative, so a model that falls by far more is wrong.
    boolean misled = !sweeper.isQuadratic() && decrease > 2 * here.value;
    if (misled && held instanceof FullMass && builder.mayNarrow && !builder.damps) {
      builder.damps = true;
      decrease = build(here, true).newtonStep(here, step);
    }
    convergence.measured(here.value, decrease);
    return decrease;
  }

  /** Returns what columns outside the working set would gain. */
  public double neglected(Evaluation here) {
    return held instanceof FullMass full ? builder.neglected(here, full) : 0;
  }

  /** Returns the mass for the step from a point that has just been measured. */
  public Preconditioner next(Evaluation here) {
    if (convergence.hasSteppedSinceBuild()) {
      boolean full = wantsFull(here);
      if (full || (held instanceof DiagonalMass && wantsDiagonal())) {
        build(here, full);
        measure(here);
      }
    }
    ordered =
        held instanceof FullMass full
            && !sweeper.isQuadratic()
            && convergence.decrease >= here.noise
            && convergence.repaysRebuild(full, 1, true)
            && builder.mayRideOnPass(here.value);
    convergence.stepped();
    return current(here);
  }

  private boolean wantsFull(Evaluation here) {
    if (!(held instanceof FullMass full)) {
      return kind == MassKind.AUTO
          && builder.mayFactor()
          && convergence.repaysFull(builder.price(here.value));
    }
    // No number of steps gains what the working set leaves out.
    if (neglected(here) > ConvergenceRate.FRESH * convergence.decrease) {
      return true;
    }
    // The sample may be to blame, so each is larger than the last (Byrd et al., 2012).
    int widest = Math.max(1, Math.min(builder.widestStride, builder.lastStride / 2));
    int stride = builder.stride(full.selection.width(), here.value, widest);
    boolean repays =
        convergence.decrease >= here.noise
            && (full.stride > 1 || !sweeper.isQuadratic())
            && convergence.repaysRebuild(full, stride, false);
    builder.widestStride = repays ? widest : builder.widestStride;
    return repays;
  }

  private boolean wantsDiagonal() {
    if (builder.mayFollowClasses() && !builder.followsStiffRows) {
      double price = context.costs().buildKronecker();
      if (builder.followsClasses) {
        return convergence.repaysDiagonal(price);
      }
      builder.followsClasses = convergence.repaysKronecker(price);
      if (builder.followsClasses) {
        return true;
      }
    }
    if (builder.followsStiffRows) {
      return convergence.repaysOtherStiffRows();
    }
    builder.followsStiffRows = builder.mayFollowStiffRows() && convergence.repaysStiffRows();
    return builder.followsStiffRows || convergence.repaysDiagonal(0);
  }

  /**
   * For a proof or a stalled run, which the present mass has failed. Builds a better one, if there
   * is any: a fresh one or, with {@code exact}, one of all rows, and at last one by QR.
   */
  public boolean improve(Evaluation here, boolean exact) {
    if (!(held instanceof FullMass full)) {
      if (kind == MassKind.DIAGONAL || !builder.mayFactor()) {
        // The stiffest rows, chosen anew, are all that data too wide to factor can have.
        builder.followsStiffRows = builder.mayFollowStiffRows();
        if (builder.followsStiffRows) {
          build(here, false);
        }
        return builder.followsStiffRows;
      }
    } else if ((sweeper.isQuadratic() || Arrays.equals(full.builtAt, here.point))
        && !(exact && full.stride > 1)
        && neglected(here) == 0) {
      if (!exact || full.isFactored() || full.isFromQr || !builder.affordsQr(full)) {
        return false;
      }
      builder.needsQr = true;
    }
    builder.widestStride = exact ? 1 : builder.widestStride;
    build(here, true);
    return true;
  }

  private Preconditioner build(Evaluation here, boolean full) {
    Gram gram = delivered == null && held == null ? context.cache().gram : delivered;
    delivered = null;
    // Let go of the old mass first, for it may be most of the memory in use.
    held = null;
    Preconditioner built = full ? builder.full(here, gram) : builder.diagonal(here);
    held = built;
    name = builder.name(built);
    convergence.built(here.value);
    return built;
  }
}
