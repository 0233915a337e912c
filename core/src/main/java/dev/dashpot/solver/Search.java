package dev.dashpot.solver;

import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import org.jspecify.annotations.Nullable;

/** The state of one method in one run. The driver loop does all else. */
interface Search {
  /** Steps with the Hessian for a mass gain at once, or not at all. */
  int NEWTON_PATIENCE = 4;

  static Search of(Evaluator evaluator, Solver.Settings settings, int dimension) {
    if (evaluator.method() == Method.LBFGS) {
      return new LbfgsSearch(evaluator, dimension);
    }
    Search momentum = new MomentumSearch(evaluator, settings, dimension);
    Evaluator.Proximal proximal = evaluator.proximal();
    return settings.method == Method.AUTO && proximal != null
        ? new ProximalNewtonSearch(evaluator, proximal, momentum, dimension)
        : momentum;
  }

  /** Names what took the last step. */
  String algorithm();

  /** Returns whether it follows a fixed recurrence, which swings and may be unstable. */
  default boolean isFixed() {
    return false;
  }

  /** Forgets all history, and stands still at a copy of the probe, which it returns. */
  Evaluation begin(Evaluation probe);

  /**
   * Takes a step and returns its evaluation, valid until the next call, or null if it cannot move.
   * A search keeps no mass, so that one which is replaced can be freed before the next is built.
   */
  @Nullable Evaluation advance(Mass mass, boolean isNew);

  /** Returns a copy of the method's own iterate. */
  double[] position();

  /**
   * Returns how many steps without progress mean a stall, when the last progress was at this step.
   *
   * @param swinging whether the value has since been clearly above its least
   */
  double patience(int lastProgress, boolean swinging);
}
