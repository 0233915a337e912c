package dev.dashpot.solver;

import dev.dashpot.algebra.Vectors;
import dev.dashpot.solver.internal.Evaluator;
import dev.dashpot.solver.internal.Evaluator.Evaluation;
import dev.dashpot.solver.internal.StructuredObjective.Parts;
import org.jspecify.annotations.Nullable;

/**
 * Conjugate gradients (Hestenes and Stiefel, 1952) on a quadratic with Hessian H:
 *
 * <pre>
 * α = g·d / dᵀHd        x ← x − α·d        g ← g − α·Hd
 * d ← M⁻¹g + β·d, with the β that makes it conjugate to the last d
 * </pre>
 *
 * <p>The one pass of a step evaluates a trial point x − t·d, where t is the last α, and the change
 * of the gradient gives Hd. So g is renewed from the data at each step, and only points that were
 * really evaluated are tested or returned.
 */
final class ConjugateGradientSearch implements Search {
  static final String NAME = "cg";

  /** Trial points do not fall at every step, nor does the gradient's norm. */
  private static final int PATIENCE = 10;

  private final Evaluator evaluator;
  private final Vectors vectors;

  /** x and g. */
  private final Evaluation iterate;

  private final double[] direction;
  private final double[] solved;

  /** −t·Hd, and its product with d. */
  private final double[] change;

  private double bend;
  private Evaluation here;
  private Evaluation trial;

  /** The last α, or 0 at rest. */
  private double length;

  private int restarts;

  ConjugateGradientSearch(Parts parts, int dimension) {
    evaluator = parts.evaluator();
    vectors = evaluator.vectors();
    direction = new double[dimension];
    solved = new double[dimension];
    change = new double[dimension];
    iterate = new Evaluation(new double[dimension]);
    here = new Evaluation(new double[dimension]);
    trial = new Evaluation(new double[dimension]);
  }

  @Override
  public Evaluation begin(Evaluation probe) {
    here.copy(probe, vectors);
    rest();
    return here;
  }

  private void rest() {
    iterate.copy(here, vectors);
    restarts += length == 0 ? 0 : 1;
    length = 0;
  }

  @Override
  public @Nullable Evaluation advance(Mass mass, boolean isNew) {
    if (isNew) {
      rest();
    }
    mass.solve(iterate.gradient, solved);
    double beta = length == 0 ? 0 : -vectors.dot(solved, change) / bend;
    vectors.scale(beta, direction, 0, direction, 0, direction.length);
    double descent = vectors.addScaledAndDot(direction, 1, solved, direction, iterate.gradient);
    // The step that would take a sum of squares to 0 is a length free of units.
    double toZero = 2 * Math.abs(here.value) / descent;
    double guess =
        length != 0 ? Math.abs(length) : toZero > 0 && Double.isFinite(toZero) ? toZero : 1;
    vectors.addScaled(iterate.point, -guess, direction, trial.point);
    evaluator.evaluate(trial);
    if (!Double.isFinite(trial.value)) {
      return null;
    }
    bend = vectors.addScaledAndDot(trial.gradient, -1, iterate.gradient, change, direction);
    Evaluation last = here;
    here = trial;
    trial = last;
    if (bend < 0) {
      double share = -descent / bend;
      length = share * guess;
      vectors.addScaled(iterate.point, -length, direction, iterate.point);
      vectors.addScaled(iterate.gradient, share, change, iterate.gradient);
    } else {
      // Rounding hides the curvature, as it does at the minimum.
      rest();
    }
    return here;
  }

  @Override
  public String algorithm() {
    return NAME;
  }

  @Override
  public int restarts() {
    return restarts;
  }

  @Override
  public double[] position() {
    return iterate.point.clone();
  }

  @Override
  public double patience(int lastProgress, boolean swinging) {
    return PATIENCE + lastProgress / 2.0;
  }
}
