package dev.dashpot.solver.internal;

import dev.dashpot.solver.GapKind;
import dev.dashpot.solver.Mass;
import dev.dashpot.solver.MassKind;
import dev.dashpot.solver.Method;
import dev.dashpot.solver.Objective;
import dev.dashpot.solver.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run's view of an objective that knows its own curvature: it supplies the mass and bounds the
 * gap, so that the solver need know nothing of rows or losses.
 */
public interface Evaluator {
  /** An objective that can open such a view. */
  interface Source extends Objective {
    /**
     * Opens the view, without any pass.
     *
     * @param limits to be told each sweep's cost beforehand, and asked during any long work
     */
    Evaluator open(Request request, Limits limits);
  }

  /**
   * What the caller asked for.
   *
   * @param method may be {@code AUTO}
   * @param massKind is {@code AUTO} only if the method is
   * @param mass the caller's own, if any
   * @param fixedMass whether L or μ was given, so that the mass must not change
   * @param tolerance on the relative gap
   */
  record Request(
      Method method, MassKind massKind, @Nullable Mass mass, boolean fixedMass, double tolerance) {}

  /**
   * What is known of a point.
   *
   * @param status how the run ends here, or null if it goes on
   * @param gap relative
   * @param kind where the gap comes from
   * @param proved whether the gap holds even far from the optimum, and so may be reported of a run
   *     that has not converged
   * @param distance falls to 0 at the optimum, even where rounding hides the objective's decrease
   */
  record Verdict(
      @Nullable Status status, double gap, GapKind kind, boolean proved, double distance) {
    public static final Verdict UNKNOWN =
        new Verdict(
            null, Double.POSITIVE_INFINITY, GapKind.ESTIMATE, false, Double.POSITIVE_INFINITY);
  }

  /** A point in the view's coordinates, with the objective's value and smooth part's gradient. */
  final class Evaluation {
    public final double[] point;
    public final double[] gradient;
    public double value;

    /** The rounding error to expect in {@code value}. */
    public double noise;

    public Evaluation(int dimension) {
      point = new double[dimension];
      gradient = new double[dimension];
    }

    public void copy(Evaluation other) {
      System.arraycopy(other.point, 0, point, 0, point.length);
      System.arraycopy(other.gradient, 0, gradient, 0, gradient.length);
      value = other.value;
      noise = other.noise;
    }
  }

  /**
   * What a mass is called.
   *
   * @param id "identity", "diagonal", "full", "custom" or "none"
   * @param remark more for people to read, or ""
   */
  record MassName(String id, String remark) {
    public MassName(String id) {
      this(id, "");
    }
  }

  /** The part R of an objective that has no gradient: an l1 penalty and bounds. */
  interface Proximal {
    /**
     * Writes the x that minimises g·x + (x − from)ᵀM(x − from)/(2·size) + R(x), for the current M.
     */
    void step(double[] from, double[] gradient, double size, double[] out);

    /** Returns R(to) − R(from), for points within the bounds. */
    double change(double[] from, double[] to);

    /**
     * Moves a point within the bounds, and no further than 0 from the anchor's side of each kink.
     */
    void confine(double[] anchor, double[] point);
  }

  /** Returns the method to run, which is not {@code AUTO}. */
  Method method();

  /** Moves the start to the view's coordinates, and to a better place if that is cheap. */
  void enter(double[] point);

  /** Moves a point back to the objective's coordinates. */
  void leave(double[] point);

  /** Fills in everything at the probe's point. The value is not finite if the gradient is not. */
  void evaluate(Evaluation probe);

  /**
   * Applies the stopping rule to a point.
   *
   * @param stalled whether progress has ended; a null status then means that a better mass is ready
   */
  Verdict check(Evaluation probe, boolean stalled);

  /** Returns the gap that can be proved of a point without a pass. */
  default Verdict bound(Evaluation probe) {
    return Verdict.UNKNOWN;
  }

  /** Returns the mass for the next step: the same object, unless it was worth building another. */
  Mass mass(Evaluation probe);

  /** Returns whether the last mass was close to the Hessian when built, so that L ≈ μ ≈ 1. */
  boolean massIsHessian();

  /** Names the last mass. */
  MassName massName();

  /** Returns the objective's non-smooth part, if it has one. */
  @Nullable Proximal proximal();

  /** Returns what was found amiss. */
  List<String> warnings();
}
