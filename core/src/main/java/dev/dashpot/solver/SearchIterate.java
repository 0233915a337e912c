package dev.dashpot.solver;

import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import java.util.Arrays;

/**
 * The iterate of a {@link Search} at one step, which is evaluated off the budget if a listener
 * asks.
 */
final class SearchIterate implements Iterate {
  private final Search search;
  private final Evaluator evaluator;
  private final Budget budget;
  private final Evaluation here;
  private boolean evaluated;
  private double objective;
  private double gradientNorm;

  SearchIterate(Search search, Evaluator evaluator, Budget budget, Evaluation here) {
    this.search = search;
    this.evaluator = evaluator;
    this.budget = budget;
    this.here = here;
  }

  @Override
  public double[] position() {
    double[] position = search.position();
    if (Arrays.stream(position).allMatch(Double::isFinite)) {
      evaluator.leave(position);
    }
    return position;
  }

  @Override
  public double objective() {
    evaluate();
    return objective;
  }

  @Override
  public double gradientNorm() {
    evaluate();
    return gradientNorm;
  }

  private void evaluate() {
    if (evaluated) {
      return;
    }
    budget.pause();
    try {
      double[] point = search.position();
      Evaluation at = Arrays.equals(point, here.point) ? here : new Evaluation(point);
      if (at != here) {
        evaluator.observe(at);
      }
      objective = at.value;
      gradientNorm = evaluator.gradientNorm(at);
      evaluated = true;
    } finally {
      budget.resume();
    }
  }
}
