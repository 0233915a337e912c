package dev.dashpot.linear;

import dev.dashpot.solver.Mass;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.internal.Landscape.Probe;
import dev.dashpot.solver.internal.Landscape.Request;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Holds a run's mass, and has the {@link MassBuilder} replace it when the {@link Pace} says so. */
final class MassPolicy {
  private final Setting setting;
  private final Sweeper sweeper;
  private final MassKind kind;
  private final MassBuilder builder;
  private final Pace pace;
  private final @Nullable Damping damping;

  private @Nullable Curvature current;

  /** It outlives its mass, which is let go before the next is built. */
  private String name = "none";

  /** Whether the next pass is to bring the Hessian along. */
  private boolean ordered;

  private @Nullable Gram delivered;

  private MassPolicy(
      Setting setting, MassKind kind, double tolerance, boolean mayNarrow, boolean mayDamp) {
    this.setting = setting;
    this.kind = kind;
    sweeper = setting.sweeper();
    builder = new MassBuilder(setting, tolerance, kind == MassKind.AUTO, mayNarrow);
    pace = new Pace(setting, tolerance);
    // It spares a working set its long subproblems. Elsewhere long steps are cheap, and often
    // right.
    damping = mayDamp && builder.narrows() && !sweeper.isQuadratic() ? new Damping(setting) : null;
  }

  /** Returns a run's own policy. A method that steps with no such mass is judged by a diagonal. */
  static MassPolicy forRun(Setting setting, Request request, double tolerance) {
    MassKind kind =
        request.massKind() == MassKind.IDENTITY ? MassKind.DIAGONAL : request.massKind();
    boolean auto = request.method() == Method.AUTO;
    return new MassPolicy(setting, kind, tolerance, auto, auto);
  }

  /** Returns a policy whose full masses serve only to judge. */
  static MassPolicy forProof(Setting setting, double tolerance) {
    return new MassPolicy(setting, MassKind.FULL, tolerance, true, false);
  }

  /** Returns whether the mass is a full one with damping, which proves nothing. */
  boolean isDamped() {
    return damping != null && damping.strength() > 0 && current instanceof FullCurvature;
  }

  @Nullable Curvature held() {
    return current;
  }

  String name() {
    return name;
  }

  /** See {@link Pace#shareLeft}. */
  double shareLeft(double value) {
    return pace.shareLeft(value);
  }

  boolean mayFactor() {
    return builder.mayFactor();
  }

  boolean findsFullAffordable(double value) {
    return builder.findsFullAffordable(value);
  }

  /** Returns the stride of the rows from which a full mass on all columns would be built. */
  int stride(double value) {
    return builder.stride(sweeper.layout.width(), value);
  }

  private boolean startsFull(double value) {
    return kind == MassKind.FULL || (kind == MassKind.AUTO && findsFullAffordable(value));
  }

  /** Tells it roughly the first value, so that the first pass may bring the first mass. */
  void expect(double value) {
    ordered = startsFull(value) && builder.mayRideOnPass(value);
  }

  /** Returns the mean loss at a point, and writes its gradient. */
  double evaluate(double[] point, double[] gradient) {
    delivered = null;
    if (!ordered) {
      return setting.memory().evaluate(sweeper, point, gradient);
    }
    ordered = false;
    boolean scatters = setting.costs().scatters(sweeper.layout.width());
    PassWithGram.Outcome outcome = PassWithGram.take(sweeper, point, gradient, scatters);
    delivered = outcome.gram();
    return outcome.loss();
  }

  /** Returns the mass now held, building one if there is none or a pass has brought one. */
  Curvature current(Probe probe) {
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
  double measure(Probe probe, double[] step) {
    double credible = damping == null ? Double.POSITIVE_INFINITY : Damping.mostCredible(probe);
    double decrease = current(probe).newtonStep(probe, step, credible);
    while (current instanceof FullCurvature full) {
      if (full.isTooCoarse()) {
        builder.demandQr();
      } else if (damping == null || !(decrease > credible)) {
        break;
      } else if (Arrays.equals(full.builtAt, probe.point)) {
        damping.restrain(probe);
      }
      decrease = buildFull(probe).newtonStep(probe, step, credible);
    }
    pace.measured(decrease);
    return decrease;
  }

  /** Returns what columns outside the working set would gain. */
  double neglected(Probe probe) {
    return current instanceof FullCurvature full ? builder.neglected(probe, full) : 0;
  }

  /** Returns whether no column outside the working set can come free in a step of this decrease. */
  boolean covers(Probe probe, double decrease) {
    return current instanceof FullCurvature full && builder.covers(probe, full, decrease);
  }

  /** Returns the mass for the step from a probe that has just been measured. */
  Curvature next(Probe probe, double[] scratch) {
    if (current(probe) instanceof FullCurvature && damping != null && damping.arrive(probe)) {
      buildFull(probe);
      measure(probe, scratch);
    } else if (pace.hasSteppedSinceBuild() && renews(probe)) {
      measure(probe, scratch);
    }
    if (current instanceof FullCurvature && damping != null) {
      damping.leave(probe, pace.decrease());
    }
    ordered =
        current instanceof FullCurvature full
            && !isDamped()
            && pace.willRepayRebuild(full, probe)
            && builder.mayRideOnPass(probe.value);
    pace.stepped();
    return current(probe);
  }

  /** Returns the mass to step with, given the one that {@link #next} returned. */
  Mass stiffened(Curvature held) {
    Mass stiff = builder.stiffMass();
    return stiff != null && held instanceof DiagonalCurvature ? stiff : held;
  }

  /** Builds another mass if that pays, and says whether it did. */
  private boolean renews(Probe probe) {
    if (wantsFull(probe)) {
      buildFull(probe);
      return true;
    }
    if (!(current instanceof DiagonalCurvature plain)) {
      return false;
    }
    if (builder.mayFollowStiffRows() && pace.repaysStiffRows(probe.value)) {
      builder.followStiffRows(plain);
    } else if (!pace.outdatesDiagonal(probe.value, builder.stiffMass() != null)) {
      return false;
    }
    hold(builder.diagonal(probe), probe);
    return true;
  }

  private boolean wantsFull(Probe probe) {
    if (!(current instanceof FullCurvature full)) {
      return kind == MassKind.AUTO
          && mayFactor()
          && pace.repaysUpgrade(probe.value, builder.price(probe.value));
    }
    if (neglected(probe) > 0.1 * pace.decrease()) {
      return true;
    }
    int widest =
        pace.blamesSample(full, probe.value)
            ? Math.max(1, full.stride / 4)
            : builder.widestStride();
    if (!pace.repaysRebuild(full, probe, widest)) {
      return false;
    }
    builder.limitStride(widest);
    return true;
  }

  /**
   * Builds a better mass at a probe, if there is one: a fresh one or, with {@code exact}, one of
   * all rows.
   */
  boolean improve(Probe probe, boolean exact) {
    if (!mayImprove(probe, exact)) {
      return false;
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

  private boolean mayImprove(Probe probe, boolean exact) {
    if (!(current instanceof FullCurvature full)) {
      return kind != MassKind.DIAGONAL && mayFactor();
    }
    boolean fresh = sweeper.isQuadratic() || Arrays.equals(full.builtAt, probe.point);
    return !fresh || isDamped() || (full.stride > 1 && exact) || neglected(probe) != 0;
  }

  private Curvature buildFull(Probe probe) {
    Gram gram = delivered == null && current == null ? setting.memory().takeGram() : delivered;
    delivered = null;
    // Let go of the old mass first, for it may be most of the memory in use.
    current = null;
    return hold(builder.full(probe, gram, damping == null ? 0 : damping.strength()), probe);
  }

  private Curvature hold(Curvature built, Probe probe) {
    current = built;
    name =
        stiffened(built).equals(built) ? built.name() : "diagonal, and exact on the stiffest rows";
    pace.built(probe.value);
    return built;
  }
}
