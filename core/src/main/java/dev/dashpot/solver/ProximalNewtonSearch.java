package dev.dashpot.solver;

import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.Evaluator.Proximal;
import org.jspecify.annotations.Nullable;

/**
 * Proximal Newton (Lee, Sun and Saunders, 2014): minimise the model g·d + dᵀMd/2 + R(x + d), and
 * take a share of d that a {@link LineSearch} finds.
 *
 * <p>Where the data is too wide for M to be the Hessian, such steps would be those of proximal
 * gradient descent. There it takes accelerated ones, with restarts.
 */
final class ProximalNewtonSearch implements Search {
  private final Evaluator evaluator;
  private final Proximal proximal;
  private final Search accelerated;
  private final double[] target;
  private Evaluation here;
  private Evaluation trial;
  private boolean newton = true;

  /** R(target) − R(here), which by convexity bounds R's rate of change along the step. */
  private double change;

  private double descent;

  ProximalNewtonSearch(Evaluator evaluator, Proximal proximal, Search accelerated, int dimension) {
    this.evaluator = evaluator;
    this.proximal = proximal;
    this.accelerated = accelerated;
    target = new double[dimension];
    here = new Evaluation(dimension);
    trial = new Evaluation(dimension);
  }

  @Override
  public String algorithm() {
    return newton ? "proximal-newton" : accelerated.algorithm();
  }

  @Override
  public Evaluation begin(Evaluation probe) {
    here.copy(probe);
    accelerated.begin(probe);
    return here;
  }

  @Override
  public @Nullable Evaluation advance(Mass mass, boolean isNew) {
    if (newton && !evaluator.massIsHessian()) {
      accelerated.begin(here);
    }
    newton = evaluator.massIsHessian();
    if (!newton) {
      Evaluation next = accelerated.advance(mass, isNew);
      here.copy(next == null ? here : next);
      return next;
    }
    proximal.step(here.point, here.gradient, 1, target);
    change = proximal.change(here.point, target);
    descent = descentAt(here);
    if (!(descent > 0)
        || Double.isNaN(LineSearch.search(this::moveTo, here, trial, descent, 1, 1))) {
      return null;
    }
    Evaluation last = here;
    here = trial;
    trial = last;
    return here;
  }

  private double descentAt(Evaluation at) {
    double slope = change;
    for (int i = 0; i < target.length; i++) {
      slope += at.gradient[i] * (target[i] - here.point[i]);
    }
    return -slope;
  }

  /** A whole step lands on kinks and bounds exactly. */
  private double moveTo(double length) {
    for (int i = 0; i < target.length; i++) {
      trial.point[i] =
          length == 1 ? target[i] : here.point[i] + length * (target[i] - here.point[i]);
    }
    evaluator.evaluate(trial);
    return descentAt(trial) / descent;
  }

  @Override
  public double[] position() {
    return newton ? here.point.clone() : accelerated.position();
  }

  @Override
  public double patience(int lastProgress, boolean swinging) {
    return newton ? NEWTON_PATIENCE : accelerated.patience(lastProgress, swinging);
  }
}
