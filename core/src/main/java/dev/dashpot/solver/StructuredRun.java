package dev.dashpot.solver;

import dev.dashpot.solver.internal.StoppingTest.Verdict;
import dev.dashpot.solver.internal.StructuredMethod;
import org.jspecify.annotations.Nullable;

/** Drives a {@link StructuredMethod}, with the limits and the listener of any other run. */
final class StructuredRun implements Iterate {
  private final Settings settings;
  private final Budget budget;
  private final StructuredMethod method;

  /** The points that it has reported. */
  int points;

  StructuredRun(Settings settings, Budget budget, StructuredMethod method) {
    this.settings = settings;
    this.budget = budget;
    this.method = method;
  }

  /** Returns null if the general methods have to go on, or to evaluate the start. */
  @Nullable Result finish() {
    try {
      while (true) {
        budget.check();
        Verdict verdict = method.advance();
        if (verdict.status() == Status.STALLED) {
          return null;
        }
        budget.endSetUp();
        points++;
        Listener listener = settings.listener;
        boolean proceed =
            listener == null
                || listener.proceed(new Iteration(effort(), method.value(), verdict.gap(), this));
        if (verdict.status() != null) {
          return result(verdict.status(), verdict);
        }
        if (!proceed) {
          return result(Status.CANCELLED, Verdict.UNKNOWN);
        }
      }
    } catch (Halt halt) {
      return Double.isNaN(method.value()) ? null : result(halt.status, Verdict.UNKNOWN);
    }
  }

  private Result result(Status status, Verdict verdict) {
    return new Result(status, method.point(), method.value(), verdict, effort(), method.warnings());
  }

  private Result.Effort effort() {
    return new Result.Effort(
        settings.runs,
        method.algorithm(),
        method.mass(),
        Math.max(0, points - 1),
        budget.passes(),
        budget.seconds(),
        new Spectrum(Double.NaN, Double.NaN),
        0);
  }

  @Override
  public double[] position() {
    return method.point().get();
  }

  @Override
  public double objective() {
    return method.value();
  }

  @Override
  public double gradientNorm() {
    budget.pause();
    try {
      return method.gradientNorm();
    } finally {
      budget.resume();
    }
  }
}
