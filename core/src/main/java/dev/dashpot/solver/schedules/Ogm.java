package dev.dashpot.solver.schedules;

import dev.dashpot.solver.Schedule;
import dev.dashpot.solver.Step;
import dev.dashpot.solver.schedules.Item.Term;
import java.util.Iterator;

/**
 * The optimized gradient method of Kim and Fessler (2016), with t₀ = 1:
 *
 * <pre>
 * x′ = y − ∇f(y)/L             t′ = (1 + √(1 + 4t²))/2
 * y′ = x′ + (x′ − x)(t − 1)/t′ + (x′ − y)·t/t′
 * </pre>
 *
 * <p>That is {@link Item} at μ = 0, with x for its iterate, and f(x′) − f* ≤ L·R²/(4t²). No run
 * knows its last step, so the paper's longer last one is left out.
 */
final class Ogm implements Schedule {
  @Override
  public Iterator<Step> steps(double lipschitz, double mu) {
    return Term.all(0).map(term -> term.step(lipschitz)).iterator();
  }

  @Override
  public Iterator<Double> leads(double lipschitz, double mu) {
    return Term.all(0).map(term -> -term.a / term.b).iterator();
  }

  @Override
  public String name() {
    return "ogm";
  }

  @Override
  public boolean needsMu() {
    return false;
  }

  @Override
  public boolean hasProximalForm() {
    return false;
  }

  @Override
  public double bound(long k, Instance problem) {
    Term term = Term.at(k, 0);
    return k == 0 ? problem.excess() : ClosedForm.energy(problem) * term.u / term.w;
  }
}
