package dev.dashpot.solver;

import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.MassSource.Proximal;
import dev.dashpot.solver.internal.StructuredObjective.Parts;
import org.jspecify.annotations.Nullable;

/**
 * Proximal Newton (Lee, Sun and Saunders, 2014): minimise the model g·d + dᵀMd/(2·size) + R(x + d),
 * and take a share of d that a {@link LineSearch} finds. An old M overstates curvature that has
 * faded, so the size follows the last secant (Barzilai and Borwein, 1988).
 *
 * <p>Where the data is too wide for M to be the Hessian, such steps would be those of proximal
 * gradient descent. There it takes accelerated ones, with restarts.
 */
final class ProximalNewtonSearch implements Search, LineSearch.Line {
  private final Parts parts;
  private final Proximal proximal;
  private final Settings settings;
  private final double[] target;
  private Evaluation here;
  private Evaluation trial;

  /** Null while the steps are Newton's. */
  private @Nullable Search accelerated;

  /** R(target) − R(here), which by convexity bounds R's rate of change along the step. */
  private double change;

  private double descent;
  private double steepness;
  private double size = 1;

  ProximalNewtonSearch(Parts parts, Proximal proximal, Settings settings, int dimension) {
    this.parts = parts;
    this.proximal = proximal;
    this.settings = settings;
    target = new double[dimension];
    here = new Evaluation(new double[dimension]);
    trial = new Evaluation(new double[dimension]);
  }

  @Override
  public String algorithm() {
    return accelerated == null ? "proximal-newton" : accelerated.algorithm();
  }

  @Override
  public Spectrum curvatures() {
    return accelerated == null ? Search.super.curvatures() : accelerated.curvatures();
  }

  @Override
  public int restarts() {
    return accelerated == null ? 0 : accelerated.restarts();
  }

  @Override
  public boolean hasDiverged() {
    return accelerated != null && accelerated.hasDiverged();
  }

  @Override
  public Evaluation begin(Evaluation probe) {
    here.copy(probe, parts.evaluator().vectors());
    if (accelerated != null) {
      accelerated.begin(probe);
    }
    return here;
  }

  @Override
  public @Nullable Evaluation advance(Mass mass, boolean isNew) {
    if (parts.masses().isHessian()) {
      accelerated = null;
    } else {
      if (accelerated == null) {
        accelerated = new MomentumSearch(parts, settings, target.length);
        accelerated.begin(here);
      }
      Evaluation next = accelerated.advance(mass, isNew);
      if (next == null) {
        return null;
      }
      trial.copy(next, parts.evaluator().vectors());
      return accept();
    }
    // A size of 1 reuses the solution that the stopping test has found.
    size = isNew ? 1 : Math.max(1, Math.rint(size));
    proximal.step(here.point, here.gradient, size, target);
    change = proximal.change(here.point, target);
    descent = descentAt(here);
    double length = descent > 0 ? LineSearch.search(this, here, trial, descent, 1, 1) : Double.NaN;
    if (Double.isNaN(length)) {
      size = 1;
      return null;
    }
    size *= length / Math.max(1 - steepness, 0.5);
    return accept();
  }

  private Evaluation accept() {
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
  @Override
  public double moveTo(double length) {
    for (int i = 0; i < target.length; i++) {
      trial.point[i] =
          length == 1 ? target[i] : here.point[i] + length * (target[i] - here.point[i]);
    }
    parts.evaluator().evaluate(trial);
    steepness = descentAt(trial) / descent;
    return steepness;
  }

  @Override
  public double[] position() {
    return accelerated == null ? here.point.clone() : accelerated.position();
  }

  @Override
  public double patience(int lastProgress, boolean swinging) {
    return accelerated == null ? NEWTON_PATIENCE : accelerated.patience(lastProgress, swinging);
  }
}
