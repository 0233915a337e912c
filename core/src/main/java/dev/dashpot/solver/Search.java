package dev.dashpot.solver;

import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.MassSource.Proximal;
import dev.dashpot.solver.internal.StructuredObjective.Parts;
import org.jspecify.annotations.Nullable;

/** The state of one method in one run. The driver loop does all else. */
interface Search {
  /** Steps with the Hessian for a mass, and trials along a line, gain at once or not at all. */
  int NEWTON_PATIENCE = 4;

  static Search of(Parts parts, Settings settings, int dimension) {
    if (settings.schedule == null) {
      return settings.conjugates
          ? new ConjugateGradientSearch(parts, dimension)
          : new LbfgsSearch(parts, dimension);
    }
    Proximal proximal = parts.masses().proximal();
    return settings.auto && proximal != null
        ? new ProximalNewtonSearch(parts, proximal, settings, dimension)
        : new MomentumSearch(parts, settings, dimension);
  }

  /** Names what took the last step. */
  String algorithm();

  /** Returns the μ and L of the last step, each NaN if it used none. */
  default Spectrum curvatures() {
    return new Spectrum(Double.NaN, Double.NaN);
  }

  /** Returns how often the velocity has been taken away. */
  default int restarts() {
    return 0;
  }

  /** Returns whether the last step went so far that the run is lost. */
  default boolean hasDiverged() {
    return false;
  }

  /** Returns whether it follows a fixed recurrence, which swings and may be unstable. */
  default boolean isFixed() {
    return false;
  }

  /** Forgets all history, and stands still at a copy of the probe, which it returns. */
  Evaluation begin(Evaluation probe);

  /**
   * Takes a step and returns its evaluation, which the next call leaves alone, or null if it cannot
   * move. A search keeps no mass, so that one which is replaced can be freed before the next is
   * built.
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
