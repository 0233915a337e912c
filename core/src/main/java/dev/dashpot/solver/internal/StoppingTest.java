package dev.dashpot.solver.internal;

import dev.dashpot.solver.Status;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import org.jspecify.annotations.Nullable;

/** Says when one run ends. */
public interface StoppingTest {
  /**
   * What is known of a point.
   *
   * @param status how the run ends here, or null if it goes on
   * @param gap relative
   * @param proved whether the gap is a bound, which holds even far from the optimum
   * @param distance falls to 0 at the optimum, even where rounding hides the objective's decrease
   */
  record Verdict(@Nullable Status status, double gap, boolean proved, double distance) {
    public static final Verdict UNKNOWN =
        new Verdict(null, Double.POSITIVE_INFINITY, false, Double.POSITIVE_INFINITY);
  }

  /** Once progress has {@code stalled}, a null status means that a better mass is ready. */
  Verdict check(Evaluation here, boolean stalled);

  /** Returns the gap that can be proved of a point without a pass. */
  default Verdict bound(Evaluation here) {
    return Verdict.UNKNOWN;
  }
}
