package dev.dashpot.solver;

import dev.dashpot.algebra.Vectors;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.StructuredObjective.Parts;
import org.jspecify.annotations.Nullable;

/**
 * L-BFGS (Liu and Nocedal, 1989): x ← x − t·H∇f(x), where H is M⁻¹ corrected by the latest secants,
 * and a {@link LineSearch} finds t.
 *
 * <p>Where f proves quadratic along a step, the minimum on that line and its gradient follow by
 * interpolation, at no pass. The next step leaves from there, which gives the rate of conjugate
 * gradients. Only points that were really evaluated are ever tested or returned.
 */
final class LbfgsSearch implements Search, LineSearch.Line {

  /** An interpolated gradient inherits this multiple of the last one's error. */
  private static final double LONGEST_SLIDE = 0.9;

  private final Parts parts;
  private final Vectors vectors;
  private final LbfgsMemory memory;
  private final double[] direction;
  private final Evaluation base;
  private Evaluation here;
  private Evaluation trial;
  private double descent;
  private double steepness;

  LbfgsSearch(Parts parts, int dimension) {
    this.parts = parts;
    vectors = parts.evaluator().vectors();
    memory = new LbfgsMemory(dimension, vectors);
    direction = new double[dimension];
    base = new Evaluation(new double[dimension]);
    here = new Evaluation(new double[dimension]);
    trial = new Evaluation(new double[dimension]);
  }

  @Override
  public String algorithm() {
    return Method.LBFGS.id();
  }

  @Override
  public Evaluation begin(Evaluation probe) {
    here.copy(probe, vectors);
    forget();
    return here;
  }

  private void forget() {
    base.copy(here, vectors);
    memory.clear();
  }

  @Override
  public @Nullable Evaluation advance(Mass mass, boolean isNew) {
    if (isNew && parts.masses().isHessian()) {
      forget();
    }
    while (!search(mass)) {
      if (memory.isEmpty()) {
        return null;
      }

      forget();
    }
    Evaluation last = here;
    here = trial;
    trial = last;
    return here;
  }

  private boolean search(Mass mass) {
    descent = memory.solve(mass, base.gradient, direction);
    if (!(descent > 0 && Double.isFinite(descent))) {
      return false;
    }
    // With no secant yet, the step that would take f to 0 is a length free of units.
    double toZero = 2 * Math.abs(base.value) / descent;
    double first = memory.isEmpty() && toZero > 0 && toZero < 1 ? toZero : 1;
    double length = LineSearch.search(this, base, trial, descent, first, Double.POSITIVE_INFINITY);
    if (Double.isNaN(length)) {
      return false;
    }
    double expected = length * descent;
    boolean quadratic =
        LineSearch.isQuadratic(
            (base.value - trial.value) / expected, steepness, base.noise / expected);
    boolean curved = memory.add(base, trial);
    base.copy(trial, vectors);
    if (curved && quadratic) {
      memory.slide(base, Math.min(LONGEST_SLIDE, steepness / (1 - steepness)));
    }
    return true;
  }

  @Override
  public double moveTo(double length) {
    vectors.addScaled(base.point, -length, direction, trial.point);
    parts.evaluator().evaluate(trial);
    steepness = vectors.dot(trial.gradient, direction) / descent;
    return steepness;
  }

  @Override
  public double[] position() {
    return here.point.clone();
  }

  @Override
  public double patience(int lastProgress, boolean swinging) {
    return parts.masses().isHessian() ? NEWTON_PATIENCE : LbfgsMemory.PAIRS + lastProgress / 2.0;
  }
}
