package dev.dashpot.solver;

import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.Limits;

/**
 * The ends of a Hessian's spectrum, as Lanczos iteration sees them: from inside, so the true least
 * is no greater and the true greatest is no less.
 *
 * @param least an estimate of μ
 * @param greatest an estimate of L
 */
public record Spectrum(double least, double greatest) {
  /**
   * Estimates the spectrum at a point from differences of gradients, in at most about 100
   * evaluations. The start is seeded, so the result is repeatable.
   *
   * @throws IllegalArgumentException if the point has the wrong length, or the objective is not
   *     finite there
   */
  public static Spectrum at(Objective objective, double[] point) {
    Checks.length("the point", point, objective.dimension());
    Evaluator.Request request = new Evaluator.Request(Method.GD, MassKind.IDENTITY, null, true, 0);
    Evaluator evaluator = new PlainEvaluator(objective, request, Limits.NONE);
    Evaluation probe = new Evaluation(point.length);
    System.arraycopy(point, 0, probe.point, 0, point.length);
    evaluator.evaluate(probe);
    Checks.finite("the point", probe.value);
    return new Lanczos(evaluator, Mass.identity(), probe).estimate(100, 1e-4, true);
  }
}
