package dev.dashpot.linear.mass;

import dev.dashpot.linear.hessian.Gram;
import dev.dashpot.linear.hessian.PassWithGram;
import dev.dashpot.linear.pass.Sweeper;
import dev.dashpot.solver.Mass;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.Evaluator.MassName;
import dev.dashpot.solver.internal.Evaluator.Request;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Holds a run's mass, and has the {@link MassBuilder} replace it when the {@link ConvergenceRate}
 * says so.
 */
public final class MassPolicy {
  private final FitContext context;
  private final Sweeper sweeper;
  private final MassKind kind;
  private final MassBuilder builder;
  private final ConvergenceRate convergence;
  private final @Nullable Damping damping;

  private @Nullable Preconditioner current;

  /** It outlives its mass, which is let go before the next is built. */
  private MassName name = new MassName("none");

  /** Whether the next pass is to bring the Hessian along. */
  private boolean ordered;

  private @Nullable Gram delivered;

  private MassPolicy(
      FitContext context,
      MassKind kind,
      double tolerance,
      MassBuilder.Scope scope,
      boolean mayDamp) {
    this.context = context;
    this.kind = kind;
    sweeper = context.sweeper();
    builder = new MassBuilder(context, tolerance, kind == MassKind.AUTO, scope);
    convergence = new ConvergenceRate(context, tolerance);
    // It spares a working set its long subproblems. Elsewhere long steps are cheap, and often
    // right.
    damping = mayDamp && builder.narrows() && !sweeper.isQuadratic() ? new Damping(context) : null;
  }

  /**
   * Returns a run's own policy. A method that steps with no such mass gets a diagonal for its
   * forecasts.
   */
  public static MassPolicy forRun(FitContext context, Request request, double tolerance) {
    MassKind kind =
        request.massKind() == MassKind.IDENTITY ? MassKind.DIAGONAL : request.massKind();
    boolean auto = request.method() == Method.AUTO;
    return new MassPolicy(
        context,
        kind,
        tolerance,
        auto ? MassBuilder.Scope.WORKING_SET : MassBuilder.Scope.ALL,
        auto);
  }

  /** Returns a policy whose full masses serve only for proofs. */
  public static MassPolicy forProof(FitContext context, double tolerance) {
    return new MassPolicy(context, MassKind.FULL, tolerance, MassBuilder.Scope.WORKING_SET, false);
  }

  /** Returns a policy for proofs at any width: its masses cover the unpenalised columns alone. */
  public static MassPolicy forUnpenalised(FitContext context, double tolerance) {
    return new MassPolicy(context, MassKind.FULL, tolerance, MassBuilder.Scope.UNPENALISED, false);
  }

  /** Returns the diagonal mass that was built last, if any. */
  public @Nullable DiagonalMass lastDiagonal() {
    return builder.lastDiagonal();
  }

  /** Returns whether the mass is a full one with damping, which proves nothing. */
  public boolean isDamped() {
    return damping != null && damping.strength() > 0 && current instanceof FullMass;
  }

  public @Nullable Preconditioner held() {
    return current;
  }

  public MassName name() {
    return name;
  }

  public boolean mayFactor() {
    return builder.mayFactor();
  }

  public boolean findsFullAffordable(double value) {
    return builder.findsFullAffordable(value);
  }

  /** Returns the stride of the rows from which a full mass on all columns would be built. */
  public int stride(double value) {
    return builder.stride(sweeper.layout.width(), value);
  }

  private boolean startsFull(double value) {
    return kind == MassKind.FULL || (kind == MassKind.AUTO && findsFullAffordable(value));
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
  public Preconditioner current(Evaluation probe) {
    delivered =
        delivered != null && Arrays.equals(delivered.point(), probe.point) ? delivered : null;
    if (current != null && delivered == null) {
      return current;
    }
    return delivered != null || startsFull(probe.value)
        ? buildFull(probe)
        : hold(builder.diagonal(probe), probe);
  }

  /** Returns the model's decrease at a probe, and writes the step to its minimum. */
  public double measure(Evaluation probe, double[] step) {
    double credible = damping == null ? Double.POSITIVE_INFINITY : Damping.mostCredible(probe);
    double decrease = current(probe).newtonStep(probe, step, credible);
    while (current instanceof FullMass full) {
      if (full.isTooCoarse()) {
        builder.demandQr();
      } else if (damping == null || !(decrease > credible)) {
        break;
      } else if (Arrays.equals(full.builtAt, probe.point)) {
        damping.restrain(probe);
      }
      decrease = buildFull(probe).newtonStep(probe, step, credible);
    }
    convergence.measured(decrease);
    return decrease;
  }

  /** Returns what columns outside the working set would gain. */
  public double neglected(Evaluation probe) {
    return current instanceof FullMass full ? builder.neglected(probe, full) : 0;
  }

  /** Returns the mass for the step from a probe that has just been measured. */
  public Preconditioner next(Evaluation probe, double[] scratch) {
    if (current(probe) instanceof FullMass && damping != null && damping.arrive(probe)) {
      buildFull(probe);
      measure(probe, scratch);
    } else if (convergence.hasSteppedSinceBuild() && renews(probe)) {
      measure(probe, scratch);
    }
    if (current instanceof FullMass && damping != null) {
      damping.leave(probe, convergence.decrease());
    }
    ordered =
        current instanceof FullMass full
            && !isDamped()
            && convergence.willRepayRebuild(full, probe)
            && builder.mayRideOnPass(probe.value);
    convergence.stepped();
    return current(probe);
  }

  /** Returns the mass to step with, given the one that {@link #next} returned. */
  public Mass stiffened(Preconditioner held) {
    Mass stiff = builder.stiffMass();
    return stiff != null && held instanceof DiagonalMass ? stiff : held;
  }

  /** Builds another mass if that pays, and says whether it did. */
  private boolean renews(Evaluation probe) {
    if (wantsFull(probe)) {
      buildFull(probe);
      return true;
    }
    if (!(current instanceof DiagonalMass plain)) {
      return false;
    }
    if (builder.mayFollowStiffRows() && convergence.repaysStiffRows(probe.value)) {
      builder.followStiffRows(plain);
    } else if (!convergence.outdatesDiagonal(probe.value, builder.stiffMass() != null)) {
      return false;
    }
    hold(builder.diagonal(probe), probe);
    return true;
  }

  private boolean wantsFull(Evaluation probe) {
    if (!(current instanceof FullMass full)) {
      return kind == MassKind.AUTO
          && mayFactor()
          && convergence.repaysUpgrade(probe.value, builder.price(probe.value));
    }
    if (neglected(probe) > 0.1 * convergence.decrease()) {
      return true;
    }
    int widest =
        convergence.blamesSample(full, probe.value)
            ? Math.max(1, full.stride / 4)
            : builder.widestStride();
    if (!convergence.repaysRebuild(full, probe, widest)) {
      return false;
    }
    builder.limitStride(widest);
    return true;
  }

  /**
   * Builds a better mass at a probe, if there is one: a fresh one or, with {@code exact}, one of
   * all rows.
   */
  public boolean improve(Evaluation probe, boolean exact) {
    if (!mayImprove(probe, exact)) {
      // All that is left is to resolve what a Gram product has rounded away.
      if (!(exact
          && current instanceof FullMass full
          && !full.isFactored()
          && !full.isFromQr()
          && builder.affordsQr(full))) {
        return false;
      }
      builder.demandQr();
    }
    if (exact) {
      builder.limitStride(1);
    }
    if (damping != null) {
      damping.clear();
    }
    buildFull(probe);
    return true;
  }

  private boolean mayImprove(Evaluation probe, boolean exact) {
    if (!(current instanceof FullMass full)) {
      return kind != MassKind.DIAGONAL && mayFactor();
    }
    boolean fresh = sweeper.isQuadratic() || Arrays.equals(full.builtAt, probe.point);
    return !fresh || isDamped() || (full.stride > 1 && exact) || neglected(probe) != 0;
  }

  private Preconditioner buildFull(Evaluation probe) {
    Gram gram = delivered == null && current == null ? context.cache().takeGram() : delivered;
    delivered = null;
    // Let go of the old mass first, for it may be most of the memory in use.
    current = null;
    return hold(builder.full(probe, gram, damping == null ? 0 : damping.strength()), probe);
  }

  private Preconditioner hold(Preconditioner built, Evaluation probe) {
    current = built;
    name =
        stiffened(built).equals(built)
            ? built.name()
            : new MassName("diagonal", "and exact on the stiffest rows");
    convergence.built(probe.value);
    return built;
  }
}
