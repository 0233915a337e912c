package dev.dashpot.solver;

import static dev.dashpot.kernel.Kernels.KERNEL;

import dev.dashpot.algebra.Rounding;
import dev.dashpot.algebra.Vectors;
import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.MassSource.Proximal;
import dev.dashpot.solver.internal.StructuredObjective.Parts;
import dev.dashpot.threads.Slices;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Every momentum method: p ← keep·p − push·M⁻¹∇f(q + look·p), q ← q + Ts·p, one pass a step.
 *
 * <p>With an l1 penalty or bounds, the push is replaced by a proximal step in the metric of M, from
 * the point q + Ts·keep·p to which the mass would have coasted.
 */
final class MomentumSearch implements Search {

  private final Evaluator evaluator;
  private final Vectors vectors;
  private final @Nullable Proximal proximal;

  private final Tuning tuning;
  private final Secant secant;
  private final double[] position;
  private final double[] velocity;
  private final double[] solved;
  private final double[] landing;

  /** M⁻¹g, which under the identity is the gradient itself. */
  private double[] direction;

  private Evaluation here;
  private Evaluation next;
  private boolean tuned;
  private long clock;
  private int restarts;

  private double ceiling = Double.POSITIVE_INFINITY;

  MomentumSearch(Parts parts, Settings settings, int dimension) {
    evaluator = parts.evaluator();
    vectors = evaluator.vectors();
    proximal = parts.masses().proximal();

    tuning = new Tuning(parts, settings);
    secant = new Secant(tuning.learns() ? dimension : 0, vectors.workers());
    position = new double[dimension];
    velocity = new double[dimension];
    solved = new double[dimension];
    direction = solved;
    landing = new double[proximal == null ? 0 : dimension];
    here = new Evaluation(new double[dimension]);
    next = new Evaluation(new double[dimension]);
  }

  @Override
  public Evaluation begin(Evaluation probe) {
    here.copy(probe, vectors);
    rest(here.point);
    tuned = false;
    return here;
  }

  @Override
  public @Nullable Evaluation advance(Mass mass, boolean isNew) {
    if (isNew || !tuned) {
      tuned = true;
      tuning.estimate(mass, here);
      standStill(mass);
    }
    if (ceiling == Double.POSITIVE_INFINITY) {
      double firstDescent = KERNEL.dot(here.gradient, direction) / tuning.lipschitz;
      ceiling = here.value + tuning.overshoot() * (Math.abs(here.value) + firstDescent);
    }
    for (int failures = 0; failures < Tuning.MOST_RETREATS; failures++) {

      step();
      evaluator.evaluate(next);
      double curvature = Double.isFinite(next.value) ? measure(mass, next) : Double.NaN;
      boolean rose = !(next.value <= here.value + here.noise);
      if (rose && tuning.retreats(curvature, !Double.isFinite(next.value), bentDown(), failures)) {
        standStill(mass);
        continue;
      }
      if (next.value <= ceiling && tuning.learn(curvature, secant)) {
        rest(next.point);
        tuning.rested(secant);
      }
      Evaluation last = here;
      here = next;
      next = last;
      return here;
    }
    return null;
  }

  /** Returns whether the step rose by more than the slope at its end allows a convex function. */
  private boolean bentDown() {

    double most =
        here.noise + next.noise + (proximal == null ? 0 : proximal.change(here.point, next.point));
    for (int i = 0; i < position.length; i++) {
      most += next.gradient[i] * (next.point[i] - here.point[i]);
    }
    return next.value - here.value > most;
  }

  @Override
  public String algorithm() {
    return tuning.schedule.name();
  }

  @Override
  public Spectrum curvatures() {
    return tuning.used();
  }

  @Override
  public int restarts() {
    return restarts;
  }

  @Override
  public boolean hasDiverged() {
    return !(here.value <= ceiling);
  }

  @Override
  public boolean isFixed() {
    return !tuning.adapts;
  }

  private void standStill(Mass mass) {
    rest(here.point);
    secant.forget();

    measure(mass, here);
    tuning.rested(secant);
  }

  private void rest(double[] point) {
    System.arraycopy(point, 0, position, 0, position.length);
    Arrays.fill(velocity, 0);
    restarts += clock > 0 ? 1 : 0;
    clock = 0;
  }

  /** Solves for the direction at a probe, and returns the curvature met on the way there. */
  private double measure(Mass mass, Evaluation probe) {
    boolean identity = Mass.identity().equals(mass);
    direction = identity ? probe.gradient : solved;
    if (!identity) {
      mass.solve(probe.gradient, direction);
    }
    // Gradients resolve curvature far below the rounding of the value.
    double floor = Rounding.HALF * probe.noise;
    return tuning.learns() ? secant.advance(probe, direction, floor) : Double.NaN;
  }

  private void step() {
    Step step = tuning.stepper.at(clock);
    double look = tuning.stepper.look(clock + 1);
    double power = proximal != null ? proximalStep(proximal, step, look) : smoothStep(step, look);
    clock++;
    if (tuning.schedule.restartsAfter(clock, power) || !tuning.stepper.has(clock)) {
      vectors.addScaled(position, tuning.stepper.lead(clock), velocity, next.point);
      if (proximal != null) {
        proximal.confine(position, next.point);
      }
      rest(next.point);
    }
  }

  /** Returns gradient·p. */
  private double smoothStep(Step step, double look) {
    return new Slices() {
      @Override
      protected void over(int from, int to, double[] sums, int at) {
        sums[at] =
            KERNEL.momentum(
                step.keep(),
                step.push(),
                step.timeStep(),
                look,
                position,
                velocity,
                direction,
                next.point,
                from,
                to);
        if (direction != here.gradient) {
          sums[at] = KERNEL.dot(here.gradient, from, velocity, from, to - from);
        }
      }
    }.run(vectors.workers(), position.length)[0];
  }

  /** Returns the first-order change of the objective, which stands in for gradient·p. */
  private double proximalStep(Proximal proximal, Step step, double look) {
    double[] coasted = next.point;
    System.arraycopy(position, 0, coasted, 0, position.length);
    KERNEL.addScaled(step.timeStep() * step.keep(), velocity, coasted);
    proximal.step(coasted, here.gradient, step.timeStep() * step.push(), landing);
    double change = proximal.change(position, landing);
    for (int i = 0; i < position.length; i++) {
      velocity[i] = (landing[i] - position[i]) / step.timeStep();
      position[i] = landing[i];
    }
    vectors.addScaled(position, look, velocity, next.point);
    proximal.confine(position, next.point);
    return KERNEL.dot(here.gradient, velocity) + change / step.timeStep();
  }

  @Override
  public double[] position() {
    double[] iterate = position.clone();
    KERNEL.addScaled(tuning.stepper.lead(clock), velocity, iterate);
    return iterate;
  }

  @Override
  public double patience(int lastProgress, boolean swinging) {
    return tuning.period(swinging) + lastProgress;
  }
}
