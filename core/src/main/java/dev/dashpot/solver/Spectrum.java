package dev.dashpot.solver;

import dev.dashpot.solver.internal.Checks;
import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.Limits;
import dev.dashpot.solver.internal.StructuredObjective.Request;

/**
 * The ends of a Hessian's spectrum, as Lanczos iteration sees them: from inside, so the true least
 * is no greater and the true greatest is no less.
 *
 * @param least an estimate of μ
 * @param greatest an estimate of L
 */
public record Spectrum(double least, double greatest) {
  /** Enough for the ends of a condition number of some thousands. */
  private static final int MOST_STEPS = 100;

  /**
   * Estimates the spectrum at a point from differences of gradients, in at most about 100
   * evaluations. The start is seeded, so the result is repeatable.
   *
   * @throws IllegalArgumentException if the point has the wrong length, or the objective is not
   *     finite there
   */
  public static Spectrum at(Objective objective, double[] point) {
    Checks.length("the point", point.length, objective.dimension());
    Request request = new Request(false, MassKind.IDENTITY, null, true, 0);
    Evaluator f = PlainEvaluator.open(objective, request, Limits.NONE).evaluator();
    Evaluation probe = new Evaluation(point.clone());
    f.evaluate(probe);
    Checks.finite("the point", probe.value);
    return Lanczos.estimate(f, Mass.identity(), probe, MOST_STEPS, HessianProducts.ACCURACY, true);
  }
}
