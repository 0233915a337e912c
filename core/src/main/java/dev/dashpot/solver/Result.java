package dev.dashpot.solver;

import dev.dashpot.solver.internal.StoppingTest.Verdict;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** How a run ended, and the best point that it evaluated. Immutable. */
public final class Result {
  /** What a run used. */
  record Effort(
      Method method,
      String algorithm,
      String mass,
      int iterations,
      double passes,
      double seconds,
      Spectrum curvatures,
      int restarts) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Dense(double[] point) implements Supplier<double[]> {
    @Override
    public double[] get() {
      return point.clone();
    }
  }

  private final Status status;
  private final Supplier<double[]> point;
  private final double objective;
  private final Verdict verdict;
  private final Effort effort;
  private final List<String> warnings;

  Result(
      Status status,
      Supplier<double[]> point,
      double objective,
      Verdict verdict,
      Effort effort,
      List<String> warnings) {
    this.status = status;
    this.point = point;
    this.objective = objective;
    this.verdict = verdict;
    this.effort = effort;
    this.warnings = List.copyOf(warnings);
  }

  /** Returns how the run ended. Only {@link Status#CONVERGED} promises anything of the point. */
  public Status status() {
    return status;
  }

  /** Returns a copy of the point. */
  public double[] point() {
    return point.get();
  }

  /** Returns the objective at the point. */
  public double objective() {
    return objective;
  }

  /**
   * Returns the relative gap (F − F*)/F*, as {@link #gapKind} knows it. For an exact fit it is
   * relative to the rounding level instead. A run that has not converged reports a gap only where
   * it has proved one, and otherwise infinity: an estimate from the curvature seen so far can be
   * far too low.
   */
  public double gap() {
    return verdict.gap();
  }

  /** Returns whether the gap is proved or estimated. */
  public GapKind gapKind() {
    return verdict.proved() ? GapKind.BOUND : GapKind.ESTIMATE;
  }

  /**
   * Returns the sweeps over the data, all counted: statistics, masses, estimates of L, rejected
   * steps and the proof of the gap. A sample of the rows counts in proportion. For a caller's own
   * objective it is the number of evaluations.
   */
  public double passes() {
    return effort.passes();
  }

  /** Returns the number of steps taken. */
  public int iterations() {
    return effort.iterations();
  }

  /** Returns the wall-clock time, set-up included. */
  public double seconds() {
    return effort.seconds();
  }

  /**
   * Names what took the last step: a {@link Method#id}, a {@link Schedule#name}, "cg", or
   * "proximal-newton", which {@code AUTO} runs with l1 or bounds wherever it can build the Hessian.
   */
  public String algorithm() {
    return effort.algorithm();
  }

  /**
   * Returns the method. For {@link Method#AUTO} it is what that came to, which with l1 or bounds is
   * {@link Method#RESTART}, whatever the {@link #algorithm}. It is {@code AUTO} itself only for a
   * method that has no constant.
   */
  public Method method() {
    return effort.method();
  }

  /** Returns the L that the run ended with, in the metric of its mass, or NaN if it used none. */
  public double lipschitz() {
    return effort.curvatures().greatest();
  }

  /** Returns the μ that the run ended with, or NaN if it used none. */
  public double mu() {
    return effort.curvatures().least();
  }

  /**
   * Describes the last mass used, for people to read: "identity", "diagonal", "full, …", "custom",
   * or "none" if the run ended before it had built one. The wording may change.
   */
  public String mass() {
    return effort.mass();
  }

  /** Returns the kind of the last mass: "identity", "diagonal", "full", "custom" or "none". */
  public String massId() {
    return effort.mass().split(",", 2)[0];
  }

  /** Returns what the run found amiss in the data, such as collinear columns, each with advice. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s after %.1f passes of %s (mass %s): objective %s, gap %.1e (%s)",
        status.id(),
        passes(),
        algorithm(),
        mass(),
        objective,
        gap(),
        gapKind().id());
  }
}
