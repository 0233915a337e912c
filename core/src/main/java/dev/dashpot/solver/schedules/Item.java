package dev.dashpot.solver.schedules;

import dev.dashpot.solver.Schedule;
import dev.dashpot.solver.Step;
import java.util.Iterator;
import java.util.stream.Stream;

/**
 * The information-theoretic exact method of Taylor and Drori (2022), with σ = μ/L and A₀ = 0:
 *
 * <pre>
 * A′ = ((1 + σ)A + 2 + 2√((1 + A)(1 + σA))) / (1 − σ)²
 * τ = 1 − A/((1 − σ)A′)        δ = ((1 − σ)²A′ − (1 + σ)A) / (2(1 + σ + σA))
 * y = x + τ(z − x)
 * x′ = y − ∇f(y)/L             z′ = (1 − σδ)z + σδ·y − δ∇f(y)/L
 * </pre>
 *
 * <p>The iterate is z, and ‖z − x*‖² ≤ R²/(1 + σA), which no first-order method betters.
 */
final class Item implements Schedule {
  /**
   * One step's numbers. With z − x = p/b and q = x + a·(z − x), the three sequences are one
   * position and one velocity. A overflows in a long run, so it is held as u = 1/(1 + A) and w =
   * A/(1 + A).
   */
  static final class Term {
    private final double sigma;
    final double u;
    final double w;
    private final double growth;
    private final double tau;

    /** δ − 1, and c = (1 − τ)(1 − σδ), in forms that do not cancel as σ nears 1. */
    private final double beyond;

    private final double c;
    final double a;
    final double b;

    private Term(double sigma, double u, double w, double lastBeyond) {
      this.sigma = sigma;
      this.u = u;
      this.w = w;
      double slack = 1 - sigma;
      double root = Math.sqrt(u + sigma * w);
      growth = ((1 + sigma) * w + 2 * u + 2 * root) / (slack * slack);
      double rest = w / (slack * growth);
      double ratio = (u + root * w / (1 + root)) / (root * root + sigma * u);
      tau = 1 - rest;
      beyond = slack * ratio;
      c = rest * slack * (1 - sigma * ratio);
      a = tau - c / beyond;
      b = a + 1 / lastBeyond;
    }

    /** At σ = 1 the scale b of the velocity would be infinite. */
    static Stream<Term> all(double sigma) {
      Term first = new Term(Math.min(sigma, Math.nextDown(1.0)), 1, 0, Double.POSITIVE_INFINITY);
      return Stream.iterate(first, Term::next);
    }

    static Term at(long k, double sigma) {
      return all(sigma).skip(k).findFirst().orElseThrow();
    }

    private Term next() {
      return new Term(sigma, u / (u + growth), growth / (u + growth), beyond);
    }

    Step step(double lipschitz) {
      double nextB = next().b;
      return new Step(c * nextB / b, (tau - a) / b, beyond * nextB / lipschitz, 1);
    }
  }

  @Override
  public Iterator<Step> steps(double lipschitz, double mu) {
    return Term.all(mu / lipschitz).map(term -> term.step(lipschitz)).iterator();
  }

  @Override
  public Iterator<Double> leads(double lipschitz, double mu) {
    return Term.all(mu / lipschitz).map(term -> (1 - term.a) / term.b).iterator();
  }

  @Override
  public String name() {
    return "item";
  }

  @Override
  public boolean hasProximalForm() {
    return false;
  }

  @Override
  public double bound(long k, Instance problem) {
    double sigma = problem.mu() / problem.lipschitz();
    Term term = Term.at(k, sigma);
    return ClosedForm.energy(problem) / 2 * term.u / (term.u + sigma * term.w);
  }
}
